import { withBase } from "../../site/base.ts";

export interface Hit {
  url: string;
  /** Escaped HTML, with `<mark>` around the words that matched. */
  excerpt: string;
  meta: { title: string; trail?: string };
}

export interface Match {
  data(): Promise<Hit>;
}

export interface Pagefind {
  options(options: object): Promise<void>;
  search(query: string): Promise<{ results: Match[] }>;
}

let loading: Promise<Pagefind> | undefined;
let failures = 0;

/** Fetches Pagefind the first time it is wanted, and again after a failure. */
export function loadPagefind(): Promise<Pagefind> {
  return (loading ??= start().catch((error: unknown) => {
    loading = undefined;
    failures += 1;
    throw error;
  }));
}

async function start(): Promise<Pagefind> {
  // A browser remembers that an import failed, so a retry needs a URL of its own.
  const url = withBase(`/pagefind/pagefind.js${failures ? `?retry=${failures}` : ""}`);
  const pagefind: Pagefind = await import(/* @vite-ignore */ url);
  await pagefind.options({
    baseUrl: withBase("/"),
    excerptLength: 24,
    ranking: { termSimilarity: 9, pageLength: 0.5, metaWeights: { title: 5, trail: 0.5 } },
  });
  return pagefind;
}
