import { spawn } from "node:child_process";
import { readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { ENVIRONMENT, inTurns, measure, median, ROOT, TINKY, type Cost } from "./measure.ts";
import {
  CONTENT,
  createBaseline,
  createSite,
  editOneSnippet,
  forgetCaches,
  standalone,
  verdictsOn,
  type Subject,
} from "./sites.ts";

export interface Row {
  work: string;
  ours: string;
  baseline: string;
  result: string;
  target: string;
  isMet: boolean;
}

const SAVES = 15;
const seconds = (cost: Cost): string => `${cost.seconds.toFixed(2)} s`;
const megabytes = (cost: Cost): string => `${Math.round(cost.megabytes)} MB`;
const tinky = (site: string, ...args: string[]): Promise<Cost> =>
  measure(site, [TINKY, "check", CONTENT, ...args]);
const build = (site: string): Promise<Cost> =>
  measure(site, [join(ROOT, "node_modules/astro/bin/astro.mjs"), "build"]);

function coldBuild(site: string): Promise<Cost> {
  forgetCaches(site);
  return build(site);
}

function atMost(work: string, ours: string, baseline: string, ratio: number, limit: number): Row {
  return {
    work,
    ours,
    baseline,
    result: `${ratio.toFixed(2)}×`,
    target: `at most ${limit}×`,
    isMet: ratio <= limit,
  };
}

function faster(work: string, ours: Cost, baseline: Cost, factor: number): Row {
  const ratio = baseline.seconds / ours.seconds;
  return {
    work,
    ours: seconds(ours),
    baseline: seconds(baseline),
    result: `${ratio.toFixed(1)}× as fast`,
    target: `at least ${factor}×`,
    isMet: ratio >= factor,
  };
}

export async function checkRows(subject: Subject, runs: number): Promise<Row[]> {
  const site = createSite(subject, "tinky");
  const snippets = (await verdictsOn(site)).documents.flatMap((document) =>
    document.blocks
      .filter(({ treatment }) => treatment === "snippet")
      .map((block) => [standalone(document, block), block.language!.replace(/^m/, "")]),
  );
  writeFileSync(join(site, "snippets.json"), JSON.stringify(snippets));
  await tinky(site);
  const { stock, six, seven, warm } = await inTurns(runs, {
    stock: () => measure(site, [join(ROOT, "bench/stock-twoslash.ts"), "snippets.json"]),
    six: () => tinky(site, "--no-cache"),
    seven: () => tinky(site, "--no-cache", "--compiler", "7"),
    warm: () => tinky(site),
  });
  return [
    faster("Cold check, against stock Twoslash", six, stock, 2),
    faster("The same with `--compiler 7`", seven, stock, 4),
    atMost(
      "Check with nothing changed, against cold",
      seconds(warm),
      seconds(six),
      warm.seconds / six.seconds,
      0.2,
    ),
  ];
}

export async function watchRows(subject: Subject): Promise<Row[]> {
  const site = createSite(subject, "tinky");
  const child = spawn(process.execPath, [TINKY, "check", CONTENT, "--watch"], {
    cwd: site,
    env: ENVIRONMENT,
    stdio: ["ignore", "pipe", "ignore"],
  });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const verdict = async (): Promise<void> => {
    const { value } = await lines.next();
    if (!/ 0 problems$/.test(String(value))) throw new Error(`The watcher said: ${value}`);
  };
  const times: number[] = [];
  try {
    await verdict();
    while (times.length < SAVES) {
      await sleep(500);
      const saved = performance.now();
      editOneSnippet(site, subject);
      await verdict();
      times.push(performance.now() - saved);
    }
  } finally {
    child.kill();
  }
  const middle = Math.round(median(times));
  return [
    {
      work: "Save to verdict in `--watch`",
      ours: `${middle} ms`,
      baseline: "",
      result: "",
      target: "under 300 ms",
      isMet: middle < 300,
    },
  ];
}

/** The mean size of the pages that hold the content. */
function pageKilobytes(site: string): number {
  const slugs = readdirSync(join(site, CONTENT), { recursive: true, encoding: "utf8" }).filter(
    (name) => name.endsWith(".mdx"),
  );
  const sizes = slugs.map(
    (name) => statSync(join(site, "dist", name.replace(/(^index)?\.mdx$/, ""), "index.html")).size,
  );
  return sizes.reduce((sum, size) => sum + size) / sizes.length / 1000;
}

export async function buildRows(subject: Subject, runs: number): Promise<Row[]> {
  const site = createSite(subject, "tinky");
  const result = await verdictsOn(site);
  const [stockSite, plainSite] = (["twoslash", "shiki"] as const).map((flavour) =>
    createBaseline(subject, flavour, site, result),
  ) as [string, string];
  const { ours, stock } = await inTurns(runs, {
    ours: () => coldBuild(site),
    stock: () => coldBuild(stockSite),
  });
  const [ourPage, stockPage] = [pageKilobytes(site), pageKilobytes(stockSite)];
  await coldBuild(plainSite);
  const rebuild = (which: string) => (): Promise<Cost> => {
    editOneSnippet(which, subject);
    return build(which);
  };
  const { again, plain } = await inTurns(runs, { again: rebuild(site), plain: rebuild(plainSite) });
  return [
    atMost(
      "Cold build with both compilers, against stock `@shikijs/twoslash`",
      seconds(ours),
      seconds(stock),
      ours.seconds / stock.seconds,
      0.7,
    ),
    atMost(
      "Its peak memory, all processes",
      megabytes(ours),
      megabytes(stock),
      ours.megabytes / stock.megabytes,
      0.7,
    ),
    atMost(
      "Build after one edit, against plain Shiki",
      seconds(again),
      seconds(plain),
      again.seconds / plain.seconds,
      1.3,
    ),
    atMost(
      "Mean HTML of a page, against stock",
      `${Math.round(ourPage)} kB`,
      `${Math.round(stockPage)} kB`,
      ourPage / stockPage,
      0.35,
    ),
  ];
}

export async function scaleRows(small: number, runs: number): Promise<Row[]> {
  const [few, many] = [createSite(small, "tinky"), createSite(small * 10, "tinky")];
  const checks = await inTurns(runs, {
    few: () => tinky(few, "--no-cache"),
    many: () => tinky(many, "--no-cache"),
  });
  const builds = await inTurns(runs, { few: () => coldBuild(few), many: () => coldBuild(many) });
  const ratio = (work: string, costs: typeof checks): Row =>
    atMost(
      work,
      seconds(costs.many),
      seconds(costs.few),
      costs.many.seconds / costs.few.seconds,
      11,
    );
  return [
    ratio("Cold check", checks),
    {
      work: "Its peak memory, all processes",
      ours: megabytes(checks.many),
      baseline: megabytes(checks.few),
      result: "",
      target: "under 2 GB",
      isMet: checks.many.megabytes < 2000,
    },
    ratio("Cold build", builds),
  ];
}
