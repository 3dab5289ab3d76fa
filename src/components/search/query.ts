import type { Match, Pagefind } from "./pagefind.ts";

/** Pagefind wants every word to occur, and these are how a question is asked, not what about. */
const filler = /(?<=^|\s)(how|what|why|do|does|can|i|my|to|a|an|the|all|typescript)(?=\s|$)/gi;

/** Operators made of dots, which the index leaves out lest every sentence's last word count twice. */
const operatorNames = new Map([
  ["?.", "optional chaining"],
  ["...", "spread"],
]);

/** The matches of the first reading of the query that has any. */
export async function findMatches(pagefind: Pagefind, query: string): Promise<Match[]> {
  for (const reading of readingsOf(query).filter(Boolean)) {
    const { results } = await pagefind.search(reading);
    if (results.length > 0) return results;
  }
  return [];
}

function readingsOf(query: string): string[] {
  // In quotes, or Pagefind would settle for any word that starts with "ts".
  const code = /^(?:error )?(?:ts ?)?\(?(\d{4,5})\)?$/i.exec(query)?.[1];
  if (code) return [`"TS${code}"`, `"${code}"`];
  return [operatorNames.get(query) ?? query, query.replace(filler, "").replace(/\?$/, "").trim()];
}
