import { existsSync, readFileSync } from "node:fs";
import { decode, type BrokenLink } from "./find-broken.ts";

/** One line for each place where a broken link was written, or else for the first page it is on. */
export function describeBrokenLinks(links: BrokenLink[], root: URL, base: string): string[] {
  const written = (url: string): string =>
    url.startsWith(`${base}/`) ? url.slice(base.length) : url;
  const groups = Map.groupBy(links, ({ url }) => decode(written(url)));
  return [...groups].flatMap(([url, group]) => {
    const located = group.flatMap(({ page, reason }) =>
      placesOf(url, page, root).map((place) => `${place}: broken link ${url}: ${reason}`),
    );
    if (located.length > 0) return located;
    const { page, reason } = group[0]!;
    const others = group.length > 1 ? ` (and ${group.length - 1} more)` : "";
    return [`page ${page}${others}: broken link ${url}: ${reason}`];
  });
}

function placesOf(url: string, page: string, root: URL): string[] {
  const stem = `src/content/docs${page.replace(/\/$/, "")}`;
  const file = [".mdx", ".md", "/index.mdx", "/index.md"]
    .map((ending) => stem + ending)
    .find((candidate) => existsSync(new URL(candidate, root)));
  if (!file) return [];

  // The whole of a Markdown destination, a link definition or an attribute's value.
  const destination = new RegExp(`(\\]\\(<?|\\]:\\s*|=["'])${escape(url)}([\\s)>"']|$)`);
  return readFileSync(new URL(file, root), "utf8")
    .split("\n")
    .flatMap((line, index) => (destination.test(line) ? [`${file}:${index + 1}`] : []));
}

function escape(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}
