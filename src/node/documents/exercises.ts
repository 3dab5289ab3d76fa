import { gradeAttempt, testsStart } from "../../checker/exercise.ts";
import type { SnippetProblem, Span } from "../../checker/model.ts";
import { shift } from "../../checker/text.ts";
import { sliceView } from "../../checker/view/slice.ts";
import type { Court, Ruling } from "../court.ts";
import { languageOf } from "../fence-options.ts";
import type { DocumentResult, ExerciseResult, ExerciseRole } from "../results.ts";
import { assemble, type Assembly } from "./layout.ts";
import type { Ledger } from "./ledger.ts";
import type { ExerciseTag, Fence, ParsedDocument } from "./parse.ts";

interface Context {
  document: ParsedDocument;
  court: Court;
  cwd: string;
  ledger: Ledger;
  setupOf(fence: Fence): Fence[];
}

interface Graded {
  assembly: Assembly;
  ruling: Ruling;
  faults: SnippetProblem[];
}

/** Proves of each exercise that its solution passes, and that its starter and wrong answers fail. */
export async function judgeExercises(context: Context): Promise<ExerciseResult[]> {
  const fences = context.document.fences.filter(({ options }) => options.role);
  const tags = [...new Set(fences.map(({ exercise }) => exercise!))];
  const results = await Promise.all(
    tags.map((tag) =>
      judgeExercise(
        context,
        tag,
        fences.filter(({ exercise }) => exercise === tag),
      ),
    ),
  );
  return results.filter((result) => result !== undefined);
}

function whatIsAmiss(tag: ExerciseTag, fences: Fence[]): string | undefined {
  if (!tag.id || !tag.title) return 'An exercise needs `id="…"` and `title="…"`.';
  for (const role of ["starter", "tests", "solution"]) {
    const count = fences.filter(({ options }) => options.role === role).length;
    if (count !== 1) return `An exercise needs one \`${role}\` fence, and this has ${count}.`;
  }
  if (
    fences.some(({ lang, options }) => !languageOf(lang) || options.nocheck || options.compiler)
  ) {
    return "The fences of an exercise are TypeScript or JavaScript, with no `nocheck` or `compiler=`.";
  }
  if (fences.some(({ options }) => options.role !== "starter" && options.with.length > 0)) {
    return "Put `with=` on the starter: it applies to the whole exercise.";
  }
  return undefined;
}

async function judgeExercise(
  context: Context,
  tag: ExerciseTag,
  fences: Fence[],
): Promise<ExerciseResult | undefined> {
  const { document, court, cwd, ledger } = context;
  const amiss = whatIsAmiss(tag, fences);
  if (amiss) return void ledger.atLine(tag.line, "invalid-exercise", amiss);
  const withRole = (role: ExerciseRole): Fence[] =>
    fences.filter(({ options }) => options.role === role);
  const [starter, tests, solution] = [
    withRole("starter")[0]!,
    withRole("tests")[0]!,
    withRole("solution")[0]!,
  ];
  const testCount = (await court.locateClaims(tests.code, languageOf(tests.lang)!)).length;
  if (testCount === 0) ledger.atFence(tests, "invalid-exercise", "These tests hold no claim.");

  const grade = async (answer: Fence): Promise<Graded> => {
    const assembly = assemble(document, cwd, context.setupOf(starter), answer, tests);
    // Readers are graded by TypeScript 6, so that is what has to turn a wrong answer down.
    const ruling = await court.judgeSnippet(
      assembly.snippet,
      answer === solution ? undefined : "6",
    );
    const attempt = { setup: assembly.snippet.setup, answer: answer.code, tests: tests.code };
    const faults = gradeAttempt(attempt, ruling, testCount);
    fillBlock(
      ledger,
      answer,
      { assembly, ruling, faults },
      attempt.setup.length,
      answer === solution,
    );
    if (answer === solution)
      fillBlock(ledger, tests, { assembly, ruling, faults }, testsStart(attempt), true);
    return { assembly, ruling, faults };
  };
  const failing = [starter, ...withRole("wrong")];
  const [solved, ...failed] = await Promise.all([solution, ...failing].map(grade));
  ledger.record(solved!.assembly, solved!.faults);
  failing.forEach((fence, index) => {
    const what = fence === starter ? "The starter already passes" : "This wrong answer passes";
    if (failed[index]!.faults.length === 0)
      ledger.atFence(fence, "invalid-exercise", `${what} the tests.`);
  });
  const block = (fence: Fence): ExerciseResult["starter"] => ledger.blockOf(fence);
  return {
    id: tag.id!,
    title: tag.title!,
    level: tag.level,
    line: tag.line,
    starter: block(starter),
    tests: block(tests),
    solution: block(solution),
    wrong: withRole("wrong").map(block),
  };
}

/** Gives a fence its own part of the verdict on answer and tests together. */
function fillBlock(
  ledger: Ledger,
  fence: Fence,
  { assembly, ruling }: Graded,
  start: number,
  isProved: boolean,
): void {
  const own = <S extends Span>(spans: S[]): S[] =>
    isProved
      ? spans
          .filter((span) => span.start >= start && span.start <= start + fence.code.length)
          .map((span) => shift(span, -start))
      : [];
  const block = ledger.blockOf(fence);
  block.language = assembly.snippet.language;
  block.setup = assembly.snippet.setup;
  block.compilers = ruling.compilers;
  block.claims = own(ruling.claims).map((claim) => ({ ...claim, body: shift(claim.body, -start) }));
  block.errors = own(ruling.errors);
  block.view =
    ruling.view &&
    sliceView(ruling.view, fence.options.role === "tests" ? "tests" : "answer", isProved);
}

/** Progress is stored under an exercise's id, so no two may share one. */
export function withRepeatedIdsReported(documents: DocumentResult[]): DocumentResult[] {
  const seen = new Map<string, string>();
  return documents.map((document) => {
    const { file } = document;
    const problems = [...document.problems];
    for (const { id, line } of document.exercises) {
      const first = seen.get(id);
      const message = `The exercise at ${first} already has the id \`${id}\`.`;
      if (first) problems.push({ file, line, column: 1, kind: "invalid-exercise", message });
      else seen.set(id, `${file}:${line}`);
    }
    return { ...document, problems: problems.sort((a, b) => a.line - b.line) };
  });
}
