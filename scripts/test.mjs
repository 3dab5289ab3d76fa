// @ts-check
// Everything that `npm test` runs, the quickest first.

import { findBrowser } from "./browser.mjs";
import { fail, succeeds } from "./commands.mjs";

const env = { TINKY_BROWSER: await findBrowser() };

for (const script of ["format:check", "lint", "typecheck", "test:node", "build", "test:browser"]) {
  if (!succeeds("npm", ["run", script], env)) fail(`\`npm run ${script}\` failed.`);
}
