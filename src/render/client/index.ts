import { addActions, listenForCopy } from "./actions.ts";
import { listenToKeyboard, makeFocusable } from "./keyboard.ts";
import type { CompilerFlags } from "./playground-url.ts";
import { listenToPointer } from "./pointer.ts";

/** Brings the page's code blocks to life. `flags` are the site's default compiler options. */
export function start(flags: CompilerFlags): void {
  function enhanceBlocks(): void {
    for (const block of document.querySelectorAll<HTMLElement>(".tinky-block")) {
      if (block.querySelector(".tinky-copy")) continue;
      addActions(block, flags);
      makeFocusable(block);
    }
  }

  enhanceBlocks();
  // Astro's client-side router swaps the page without running scripts again.
  document.addEventListener("astro:page-load", enhanceBlocks);
  listenForCopy();
  listenToPointer();
  listenToKeyboard();
}
