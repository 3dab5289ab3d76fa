import { serve } from "./server.ts";

await serve("dist", { port: Number(process.argv[2]) });
