import { loadPagefind } from "./pagefind.ts";
import { findMatches } from "./query.ts";
import { renderHit } from "./result.ts";

const pageSize = 8;
const unavailable = import.meta.env.DEV
  ? "Search needs the index that `npm run build` makes."
  : "The search index could not be loaded. Check your connection, then type again.";

export class SiteSearch extends HTMLElement {
  #dialog = this.querySelector("dialog")!;
  #input = this.querySelector("input")!;
  #status = this.querySelector("[role=status]")!;
  #list = this.querySelector("ol")!;
  #more = this.querySelector<HTMLButtonElement>(".search-more")!;
  #shown = pageSize;
  /** Answers can arrive out of order; only the newest request may show its own. */
  #request = 0;

  connectedCallback(): void {
    if (/Mac|iPhone|iPad/.test(navigator.userAgent)) this.querySelector("kbd")!.textContent = "⌘ K";
    this.querySelector(".search-open")!.addEventListener("click", () => this.open());
    this.#input.addEventListener("input", () => this.#search(pageSize));
    this.#more.addEventListener("click", async () => {
      const firstNew = this.#shown;
      await this.#search(firstNew + pageSize);
      this.#list.querySelectorAll("a")[firstNew]?.focus();
    });
    this.#dialog.addEventListener("keydown", (event) => this.#onKey(event));
    this.#dialog.addEventListener("click", ({ target }) => {
      const onBackdrop = target === this.#dialog;
      if (onBackdrop || (target as Element).closest("a, .search-close")) this.#dialog.close();
    });
    addEventListener("keydown", (event) => {
      if (event.key !== "k" || !(event.ctrlKey || event.metaKey) || event.defaultPrevented) return;
      event.preventDefault();
      this.open();
    });
  }

  open(query?: string): void {
    this.#dialog.showModal();
    if (query) this.#input.value = query;
    this.#input.select();
    void this.#search(this.#shown);
  }

  async #search(count: number): Promise<void> {
    const request = ++this.#request;
    const query = this.#input.value.trim();
    try {
      const pagefind = await loadPagefind();
      if (request !== this.#request) return;
      const matches = await findMatches(pagefind, query);
      if (request !== this.#request) return;
      const hits = await Promise.all(matches.slice(0, count).map((match) => match.data()));
      if (request !== this.#request) return;

      this.#shown = count;
      this.#list.replaceChildren(...hits.map(renderHit));
      this.#more.hidden = matches.length <= count;
      const total = matches.length === 1 ? "1 result" : `${matches.length || "No"} results`;
      this.#status.textContent = query && `${total} for “${query}”`;
    } catch {
      this.#status.textContent = unavailable;
    }
  }

  #onKey(event: KeyboardEvent): void {
    const stops: HTMLElement[] = [this.#input, ...this.#list.querySelectorAll("a")];
    const at = stops.indexOf(event.target as HTMLElement);
    if (event.key === "ArrowDown") stops[at + 1]?.focus();
    else if (event.key === "ArrowUp") stops[at - 1]?.focus();
    else if (event.key === "Enter" && at === 0) stops[1]?.click();
    // Left alone, a search field takes the first Escape to clear itself.
    else if (event.key === "Escape") this.#dialog.close();
    else return;
    event.preventDefault();
  }
}
