import { create } from "../../render/client/dom.ts";
import type { Summary } from "./summary.ts";

export interface Status {
  element: HTMLElement;
  set(summary: Summary): void;
  /** The text has changed, so the last summary no longer speaks for it. */
  setOutdated(): void;
}

/** The figure's `data-verdict` follows the status, for the stylesheet. */
export function createStatus(figure: HTMLElement): Status {
  const [text, brief, detail] = ["text", "brief", "detail"].map((name) =>
    create("span", `tinky-live-${name}`),
  ) as [HTMLElement, HTMLElement, HTMLElement];
  brief.ariaHidden = "true";
  const element = create("span", "tinky-live-status", text, brief, detail);
  element.role = "status";

  // A live region that is written again is read out again, even with the same words.
  const write = (part: HTMLElement, words: string): void => {
    if (part.textContent !== words) part.textContent = words;
  };
  return {
    element,
    set(summary) {
      figure.dataset.verdict = summary.state;
      write(text, summary.text);
      write(brief, summary.brief);
      write(detail, summary.detail ? `. ${summary.detail}` : "");
    },
    setOutdated() {
      if (figure.dataset.verdict !== "loading") figure.dataset.verdict = "checking";
    },
  };
}
