import type { Match, Pagefind } from "./pagefind.ts";

/** Pagefind wants every word to occur, and these are how a question is asked, not what about. */
const filler = /(?<=^|\s)(how|what|why|do|does|can|i|my|to|a|an|the|all|typescript)(?=\s|$)/gi;

/** Operators made of dots, which the index leaves out lest every sentence's last word count twice. */
const operatorNames = new Map([
  ["?.", "optional chaining"],
  ["...", "spread"],
]);

export async function findMatches(pagefind: Pagefind, query: string): Promise<Match[]> {
  const find = async (words: string): Promise<Match[]> =>
    words ? (await pagefind.search(words)).results : [];

  const code = /^(?:error )?(?:ts ?)?\(?(\d{4,5})\)?$/i.exec(query)?.[1];
  if (code) {
    // Unquoted, Pagefind settles for any word that starts with "ts". Quoted, it does not rank.
    const isShown = (await find(`"TS${code}"`)).length > 0;
    return find(isShown ? `TS${code}` : `"${code}"`);
  }

  const matches = await find(operatorNames.get(query) ?? query);
  return matches.length > 0 ? matches : find(query.replace(filler, "").replace(/\?$/, "").trim());
}
