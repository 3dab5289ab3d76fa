// npm run bench -- [check] [watch] [build] [scale] [--only handbook|corpus] [--runs 3]

import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { availableParallelism, cpus, totalmem } from "node:os";
import { parseArgs } from "node:util";
import { ROOT, SCRATCH } from "./measure.ts";
import { buildRows, checkRows, scaleRows, watchRows, type Row } from "./rows.ts";

const CORPUS = 450;
const { values, positionals } = parseArgs({
  options: { runs: { type: "string", default: "3" }, only: { type: "string" } },
  allowPositionals: true,
});
const runs = Number(values.runs);

async function printRows(part: string, measure: () => Promise<Row[]>): Promise<void> {
  if (positionals.length > 0 && !positionals.includes(part)) return;
  for (const { work, ours, baseline, result, target, isMet } of await measure()) {
    console.log(
      `| ${work} | ${ours} | ${baseline} | ${result} | ${target}: ${isMet ? "met" : "**missed**"} |`,
    );
  }
}

function printHead(title: string): void {
  console.log(
    `\n### ${title}\n\n| Work | Tinky | Baseline | Ratio | Target |\n| --- | --- | --- | --- | --- |`,
  );
}

execFileSync(process.execPath, ["scripts/build-package.mjs"], { cwd: ROOT, stdio: "inherit" });
console.log(
  `${availableParallelism()} cores of ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}. Medians of ${runs}.`,
);
for (const subject of ["handbook", CORPUS] as const) {
  if (values.only && values.only !== (subject === CORPUS ? "corpus" : subject)) continue;
  printHead(subject === CORPUS ? `${CORPUS} generated snippets` : "The handbook");
  await printRows("check", () => checkRows(subject, runs));
  await printRows("watch", () => watchRows(subject));
  await printRows("build", () => buildRows(subject, runs));
}
await printRows("scale", () => {
  printHead(`${CORPUS * 10} generated snippets, against ${CORPUS}`);
  return scaleRows(CORPUS, runs);
});
rmSync(SCRATCH, { recursive: true, force: true });
