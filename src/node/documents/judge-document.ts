import { shift } from "../../checker/text.ts";
import { isJavaScript, languageOf } from "../fence-options.ts";
import type { Court } from "../court.ts";
import type { BlockResult, DocumentResult } from "../results.ts";
import { judgeExercises } from "./exercises.ts";
import { assemble, resolveSetups, treatmentOf } from "./layout.ts";
import { Ledger } from "./ledger.ts";
import { MAY_HOLD_CLAIM, type Fence, type ParsedDocument } from "./parse.ts";

/** Judges every fence of a document, and puts each problem at its place. */
export async function judgeDocument(
  document: ParsedDocument,
  court: Court,
  cwd: string,
): Promise<DocumentResult> {
  const ledger = new Ledger(document);
  const setups = resolveSetups(document.fences);

  async function judgeFence(fence: Fence): Promise<void> {
    const language = languageOf(fence.lang);
    const mustLook =
      language &&
      (fence.options.nocheck || isJavaScript(language)) &&
      MAY_HOLD_CLAIM.test(fence.code);
    const claims = mustLook ? await court.locateClaims(fence.code, language) : [];
    const block = ledger.blockOf(fence);
    block.treatment = treatmentOf(fence, claims.length > 0);
    const { setup = [], complaints = [] } = setups.get(fence) ?? {};
    for (const message of complaints) ledger.atFence(fence, "invalid-fence", message);

    if (block.treatment === "nocheck") {
      for (const { start } of claims)
        ledger.inFence(
          fence,
          start,
          "unchecked",
          "A `nocheck` block is not compiled, so it may hold no claim. Remove `nocheck`, or the claim.",
        );
    } else if (block.treatment === "config") {
      block.compilers = ["6"];
      for (const { start, kind, message } of (await court.judgeConfig(fence.code)).problems)
        ledger.inFence(fence, start, kind, message);
    } else if (block.treatment === "snippet" && !fence.options.role) {
      const assembly = assemble(document, cwd, setup, fence);
      const ruling = await court.judgeSnippet(assembly.snippet, fence.options.compiler);
      const own = -assembly.snippet.setup.length;
      Object.assign(block, {
        language,
        setup: assembly.snippet.setup,
        claims: ruling.claims.map((claim) => ({
          ...shift(claim, own),
          body: shift(claim.body, own),
        })),
        errors: ruling.errors.map((error) => shift(error, own)),
        compilers: ruling.compilers,
        view: ruling.view,
      } satisfies Partial<BlockResult>);
      // With its set-up missing, a snippet's other problems would only be noise.
      const lacksSetup = complaints.some((message) => message.startsWith("`with="));
      if (!lacksSetup) ledger.record(assembly, ruling.problems);
    }
  }

  const [exercises] = await Promise.all([
    judgeExercises({
      document,
      court,
      cwd,
      ledger,
      setupOf: (fence) => setups.get(fence)?.setup ?? [],
    }),
    ...document.fences.map(judgeFence),
  ]);
  const { path, file, text } = document.source;
  return { path, file, text, exercises, ...ledger.close() };
}
