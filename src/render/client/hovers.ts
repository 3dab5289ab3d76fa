import type { Hover } from "../hover-table.ts";

const tables = new WeakMap<Element, Hover[]>();

export const tokenSelector = ".tinky-block [data-h]";

/** Looks a token up in the hover table of the document that its block came from. */
export function hoverOf(token: HTMLElement): Hover | undefined {
  const id = token.closest<HTMLElement>(".tinky-block")?.dataset.hovers;
  const script = document.querySelector(`[data-tinky-hovers="${id}"]`);
  if (!script) return undefined;
  if (!tables.has(script)) tables.set(script, JSON.parse(script.textContent));
  return tables.get(script)?.[Number(token.dataset.h)];
}
