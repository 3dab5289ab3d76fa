// Each document here is a test. A line that must be reported ends in `✗ kind`, and may go on with
// `: words` that the message must hold. No other line may be reported.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { before, describe, test } from "node:test";
import { check, ROOT } from "../support/command.ts";

const FOLDER = "test/claims";
const documents = readdirSync(join(ROOT, FOLDER)).filter((name) => /\.mdx?$/.test(name));

function expectations(name) {
  return readFileSync(join(ROOT, FOLDER, name), "utf8")
    .split("\n")
    .flatMap((text, index) => {
      // A line with no room for a comment is marked from the next one, with `✗↑`.
      const [, above, kind, words = ""] = /✗(↑?) ([\w-]+)(?:: (.*))?$/.exec(text) ?? [];
      return kind ? [{ line: index + (above ? 0 : 1), kind, words }] : [];
    });
}

for (const compiler of ["6", "7", "all"]) {
  describe(`with --compiler ${compiler}`, () => {
    let report;
    before(async () => (report = await check(ROOT, FOLDER, "--compiler", compiler, "--no-cache")));

    for (const name of documents) {
      test(name, () => {
        const found = report.problems.filter(({ file }) => file === `${FOLDER}/${name}`);
        const expected = expectations(name);
        const meets = (problem, { line, kind, words }) =>
          problem.line === line && problem.kind === kind && problem.message.includes(words);
        assert.deepEqual(
          {
            missed: expected
              .filter((one) => !found.some((problem) => meets(problem, one)))
              .map((one) => JSON.stringify(one)),
            unexpected: found
              .filter((problem) => !expected.some((one) => meets(problem, one)))
              .map(({ line, kind, message }) => `${line} ${kind}: ${message}`),
          },
          { missed: [], unexpected: [] },
        );
        assert.equal(found.length, expected.length, "each problem is reported once");
      });
    }
  });
}
