import { createChecker } from "../../src/node/checker.ts";

const checker = createChecker({ compiler: "all" });
const result = await checker.check(["src/content/docs"]);
checker.close();
console.log(JSON.stringify(result));
