// The baseline for `tinky check`: stock Twoslash over the snippets in a JSON file.

import { readFileSync } from "node:fs";
import { createTwoslasher } from "twoslash";

const snippets = JSON.parse(readFileSync(process.argv[2]!, "utf8")) as [
  code: string,
  language: string,
][];
const twoslash = createTwoslasher({ handbookOptions: { noErrorValidation: true } });
let refused = 0;
for (const [code, language] of snippets) {
  try {
    twoslash(code, language);
  } catch {
    refused++;
  }
}
if (refused > snippets.length / 50)
  throw new Error(`Twoslash refused ${refused} snippets, so this is no fair baseline.`);
