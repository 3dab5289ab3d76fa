import { Parser } from "htmlparser2";

export interface PageLinks {
  ids: Set<string>;
  /** Every `href` and `src`, as written. */
  urls: Set<string>;
}

export function scanLinks(html: string): PageLinks {
  const ids = new Set<string>();
  const urls = new Set<string>();
  new Parser({
    onattribute(name, value) {
      if (name === "id") ids.add(value);
      else if (name === "href" || name === "src") urls.add(value);
    },
  }).end(html);
  return { ids, urls };
}
