import { realpathSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { AstroConfig } from "astro";
import { createChecker } from "../node/checker.ts";
import type { CheckResult, DocumentResult } from "../node/results.ts";
import type { TinkyOptions } from "./options.ts";

export interface Verdict extends CheckResult {
  documentAt(path: string): DocumentResult | undefined;
}

/** The checker's verdict on a whole site. */
export interface Judge {
  /** Starts a check unless one has started since the last `expire`. */
  verdict(): Promise<Verdict>;
  expire(): void;
  close(): void;
}

/** Vite names a file by its real path, the content layer by the path it was found under. */
function canonical(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

function withLookup(result: CheckResult): Verdict {
  const byPath = new Map(result.documents.map((document) => [document.path, document]));
  const byRealPath = new Map(
    result.documents.map((document) => [canonical(document.path), document]),
  );
  return { ...result, documentAt: (path) => byPath.get(path) ?? byRealPath.get(canonical(path)) };
}

export function createJudge(config: AstroConfig, { paths, ...options }: TinkyOptions): Judge {
  const checker = createChecker({ ...options, cwd: fileURLToPath(config.root), views: true });
  let current: Promise<Verdict> | undefined;

  async function check(): Promise<Verdict> {
    return withLookup(await checker.check(paths ?? [fileURLToPath(config.srcDir)]));
  }

  return {
    verdict: () => (current ??= check()),
    expire() {
      current = undefined;
    },
    close: () => checker.close(),
  };
}
