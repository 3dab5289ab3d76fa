import type { Hit } from "./pagefind.ts";

export function renderHit({ url, excerpt, meta }: Hit): HTMLLIElement {
  const link = element("a", element("small", meta.trail ?? ""), element("strong", meta.title));
  link.href = url;
  return element("li", link, element("p", ...markedText(excerpt)));
}

/** Keeps an excerpt's text and its marks. Nothing in it can become any other element. */
function markedText(excerpt: string): (Node | string)[] {
  const decoder = document.createElement("textarea");
  return excerpt.split(/<\/?mark>/).map((piece, index) => {
    decoder.innerHTML = piece.replaceAll("<", "&lt;");
    return index % 2 ? element("mark", decoder.value) : decoder.value;
  });
}

function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const node = document.createElement(tag);
  node.append(...children);
  return node;
}
