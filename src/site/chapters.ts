import { getCollection, type CollectionEntry } from "astro:content";
import { partOf, type Part } from "./parts.ts";

export type Chapter = CollectionEntry<"docs">;

/** A part's pages in the sidebar's order. */
export async function chaptersOf(part: Part): Promise<Chapter[]> {
  const chapters = await getCollection(
    "docs",
    ({ id, data }) => partOf(id) === part && !data.draft,
  );
  const order = ({ data }: Chapter): number => data.sidebar.order ?? Number.MAX_SAFE_INTEGER;
  return chapters.sort((a, b) => order(a) - order(b) || a.id.localeCompare(b.id));
}

/** What a chapter's ids start with when it shares a page with the rest of its part. */
export function scopeOf(chapter: Chapter): string {
  return chapter.id.slice(chapter.id.indexOf("/") + 1).replaceAll("/", "-");
}
