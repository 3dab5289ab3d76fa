import type {
  CompilerName,
  Language,
  Snippet,
  SnippetProblem,
  Span,
  Verdict,
} from "../checker/model.ts";
import { settleRun } from "../checker/run/settle.ts";
import type { RunEvent, RunProgram } from "../checker/run/program.ts";
import { lineStart } from "../checker/text.ts";
import type { DocumentCache } from "./cache/document-cache.ts";
import type { JudgePool } from "./judges/pool.ts";
import type { Job, Outcome } from "./judges/protocol.ts";
import type { ShownError } from "./results.ts";
import type { Runner } from "./run/runner.ts";

/** A settled verdict, from all the compilers that were asked. */
export interface Ruling extends Verdict {
  errors: ShownError[];
  compilers: CompilerName[];
}

export interface CourtOptions {
  pool: JudgePool;
  runner: Runner;
  cache: DocumentCache;
  compiler: CompilerName | "all";
  /** Wraps the work on each snippet, to count it. */
  track<T>(work: Promise<T>): Promise<T>;
}

/** Code that may give another result next time is run every time. */
const MAY_VARY =
  /\b(now|Temporal|random\w*|getRandomValues|generateKey|performance|DateTimeFormat|WeakRef)\b|\bnew Date\b(?!\(["\d])|(?<!new )\bDate\(/;
/** The other ways for a run to end may be the machine's doing. */
const OWN_ENDS = ["finished", "threw", "claimed-throw"];

/** Gets one document's snippets compiled and run, from the cache where it can. */
export class Court {
  private readonly options: CourtOptions;

  constructor(options: CourtOptions) {
    this.options = options;
  }

  async locateClaims(code: string, language: Language): Promise<Span[]> {
    const outcome = await this.compile({ task: "locate", code, language });
    // A text that cannot even be scanned may hold a claim anywhere.
    return outcome.claims ?? [{ start: 0, end: 0 }];
  }

  async judgeConfig(code: string): Promise<Verdict> {
    return (await this.compile({ task: "config", code })).six!;
  }

  judgeSnippet(snippet: Snippet, limitedTo?: CompilerName): Promise<Ruling> {
    return this.options.track(this.rule(snippet, limitedTo));
  }

  private async rule(snippet: Snippet, limitedTo?: CompilerName): Promise<Ruling> {
    const { compiler } = this.options;
    const mode =
      limitedTo === "7" ? "7-alone" : (limitedTo ?? (compiler === "all" ? "both" : compiler));
    const outcome = await this.compile({ task: "snippet", snippet, mode });
    const settle = async (verdict?: Verdict): Promise<Verdict | undefined> =>
      verdict?.run ? settleRun(verdict, await this.run(verdict.run, snippet.importRoots)) : verdict;
    const [six, seven] = await Promise.all([settle(outcome.six), settle(outcome.seven)]);
    if (six && seven) return combine(snippet, six, seven);
    return { ...(six ?? seven)!, compilers: mode === "6" ? ["6"] : ["7"] };
  }

  private compile(job: Job): Promise<Outcome> {
    return this.options.cache.remember(job, () => this.options.pool.submit(job));
  }

  private run(program: RunProgram, importRoots: string[]): Promise<RunEvent[]> {
    const { modules, entries, packages, expectations } = program;
    return this.options.cache.remember(
      { modules, entries, packages, expectations, importRoots },
      async () => {
        const { events, dependencies, localCode } = await this.options.runner.run(
          program,
          importRoots,
        );
        const code = [localCode, ...modules.map((module) => module.code)];
        const isSteady =
          events.some((event) => event.type === "end" && OWN_ENDS.includes(event.cause)) &&
          // A race between timers that was lost on a busy machine deserves another try.
          !(
            events.some(isFailure) &&
            code.some((text) => /\bset(Timeout|Interval)\b|AbortSignal/.test(text))
          ) &&
          !code.some((text) => MAY_VARY.test(text));
        return { value: events, dependencies, isSteady };
      },
    );
  }
}

function isFailure(event: RunEvent): boolean {
  return event.type === "failed" || (event.type === "end" && event.cause !== "finished");
}

/** 6's verdict, with what only 7 objects to and the codes that 7 gives instead. */
function combine({ setup, code }: Snippet, six: Verdict, seven: Verdict): Ruling {
  const text = setup + code;
  const onlyIn7 = seven.problems
    .filter(
      ({ start, kind }) =>
        !six.problems.some(
          (one) => one.kind === kind && lineStart(text, one.start) === lineStart(text, start),
        ),
    )
    .map((problem): SnippetProblem => ({
      ...problem,
      message: `With TypeScript 7: ${problem.message}\nIf the two compilers really differ here, put \`compiler=6\` or \`compiler=7\` on the fence.`,
    }));
  const errors = six.errors.map((error): ShownError => {
    const onLine = seven.errors.filter(
      ({ start }) => lineStart(text, start) === lineStart(text, error.start),
    );
    const partner =
      onLine.find(({ code }) => code === error.code) ??
      onLine.find(({ start }) => start === error.start) ??
      onLine[0];
    return partner && partner.code !== error.code ? { ...error, codeIn7: partner.code } : error;
  });
  return {
    ...six,
    claims: six.claims.map((claim, index) =>
      seven.claims[index]?.status === "holds" ? claim : { ...claim, status: "fails" },
    ),
    errors,
    problems: [...six.problems, ...onlyIn7].sort((a, b) => a.start - b.start),
    compilers: ["6", "7"],
  };
}
