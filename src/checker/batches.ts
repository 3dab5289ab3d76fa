import type { Compilation, Compiler } from "./compiler.ts";
import { correctLiterals, examine } from "./examine.ts";
import type { Findings } from "./findings.ts";
import type { Plan } from "./plan.ts";
import { addProbes, guessLiterals, type Literals, type Probed } from "./probed.ts";

export interface BatchHooks {
  /** Called before the work on each snippet, and with nothing before work that several share. */
  onWork?(plan?: Plan): void;
  /** A chance to ask more of the program while it is open. */
  extend?(probed: Probed, compilation: Compilation, findings: Findings): void;
}

interface Job {
  plan: Plan;
  literals: Literals;
}

/** Wider than need be: a match in a string or a comment only costs a program. */
const REACHES_OUT =
  /\b(global|module)\s*(\/\*[^]*?\*\/\s*|\/\/.*\s*)*[{"']|\/\/\/\s*<|\bas\s+namespace\b|@jsx|@import/;
/** The compiler reports that it hit one of its limits only once, and then caches the stump. */
const STRAIN_CODES = new Set([2321, 2589, 2590, 2799, 2800, 2859]);

/**
 * Snippets with equal keys can share a program. They must have the same options, and the same
 * imports, since a package may declare globals. One that may declare its own has no key.
 */
function batchKey({ text, files, options, imports, snippet }: Plan): string | undefined {
  const isAllModules =
    options["moduleDetection"] === "force" &&
    files.every(({ name }) => /(?<!\.d)\.(ts|tsx|mts|cts)$/.test(name));
  if (!isAllModules || REACHES_OUT.test(text)) return undefined;
  const names = imports.some((name) => name.startsWith(".")) ? files.map(({ name }) => name) : [];
  const readsDisk = "jsx" in options || imports.length > 0;
  return JSON.stringify([
    options,
    [...new Set(imports)].sort(),
    names,
    readsDisk && snippet.importRoots,
  ]);
}

function intoBatches(jobs: Job[]): Job[][] {
  const batches = new Map<unknown, Job[]>();
  for (const job of jobs) {
    const key = batchKey(job.plan) ?? job;
    batches.set(key, batches.get(key) ?? []);
    batches.get(key)!.push(job);
  }
  return [...batches.values()];
}

/** Examines every plan, in as few programs as leave each verdict what it would be alone. */
export function examineAll(
  plans: Plan[],
  compiler: Compiler,
  hooks: BatchHooks,
): Map<Plan, Findings> {
  const results = new Map<Plan, Findings>();
  const queue = intoBatches(plans.map((plan) => ({ plan, literals: guessLiterals(plan) })));
  for (let batch; (batch = queue.pop());) {
    queue.push(
      ...examineBatch(batch, compiler, hooks, results).filter((again) => again.length > 0),
    );
  }
  return results;
}

/** Returns the batches that have to be compiled again. */
function examineBatch(
  batch: Job[],
  compiler: Compiler,
  hooks: BatchHooks,
  results: Map<Plan, Findings>,
): Job[][] {
  const isAlone = batch.length === 1;
  const all = batch.map(({ plan, literals }, index) => addProbes(plan, index, literals));
  const misread: Job[] = [];
  let compilation: Compilation | undefined;
  let done = 0;
  const splitHere = (): Job[][] => [misread, batch.slice(done + 1), [batch[done]!]];
  try {
    hooks.onWork?.();
    compilation = compiler.open(
      all.map(({ unit }) => unit),
      batch[0]!.plan.options,
    );
    for (const probed of all) {
      const { plan } = probed;
      hooks.onWork?.(plan);
      const literals = correctLiterals(probed, compilation);
      if (literals) misread.push({ plan, literals });
      else {
        const findings = examine(probed, compilation, compiler);
        if (!isAlone && isTainting(findings)) return splitHere();
        hooks.extend?.(probed, compilation, findings);
        results.set(plan, findings);
      }
      done++;
    }
    return [misread];
  } catch (error) {
    if (!isAlone)
      return compilation
        ? splitHere()
        : [batch.slice(0, batch.length >> 1), batch.slice(batch.length >> 1)];
    results.set(batch[0]!.plan, {
      errors: [],
      typeFailures: new Map(),
      problems: [],
      nodes: [],
      crash: String(error),
    });
    return [];
  } finally {
    compilation?.close();
  }
}

function isTainting({ errors, problems, typeFailures }: Findings): boolean {
  return (
    problems.length > 0 ||
    errors.some(({ code }) => STRAIN_CODES.has(code)) ||
    [...typeFailures.values()].some(({ kind }) => kind === "invalid-claim" || kind === "limit")
  );
}
