import {
  autocompletion,
  type CompletionContext,
  type CompletionResult,
} from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import {
  activateHover,
  closeHoverTooltips,
  EditorView,
  hasHoverTooltips,
  hoverTooltip,
  keymap,
  type Tooltip,
} from "@codemirror/view";
import { coloured } from "../../render/client/colour.ts";
import { create } from "../../render/client/dom.ts";
import type { Completions, Hover } from "../worker/protocol.ts";

/** Offsets count in the editor's text. Neither method rejects. */
export interface Assistance {
  hover(offset: number): Promise<Hover | undefined>;
  complete(offset: number): Promise<Completions | undefined>;
}

const NAME = /[\p{ID_Continue}$#]*$/u;

async function hoverAt(assistance: Assistance, offset: number): Promise<Tooltip | null> {
  const hover = await assistance.hover(offset);
  if (!hover) return null;
  const dom = create("div", "tinky-live-hover", ...coloured(hover.signature));
  const [summary] = hover.documentation.split("\n\n");
  if (summary) dom.append(create("p", "", summary));
  return {
    pos: Math.max(0, hover.start),
    end: hover.end,
    above: true,
    create: (view) => ({
      dom,
      // Later, since an editor takes no transaction in the middle of an update.
      mount: () =>
        queueMicrotask(() => view.dispatch({ effects: EditorView.announce.of(hover.signature) })),
    }),
  };
}

async function completeAt(
  assistance: Assistance,
  context: CompletionContext,
): Promise<CompletionResult | null> {
  if (!context.explicit && !context.matchBefore(/[\p{ID_Continue}$#."']$/u)) return null;
  if (!context.explicit && context.matchBefore(/(?:^|[^\w$])\d[\w.]*$/)) return null;
  const found = await assistance.complete(context.pos);
  if (!found) return null;
  const ranks = [...new Set(found.entries.map(({ sortText }) => sortText))].sort();
  return {
    from: found.start ?? context.matchBefore(NAME)!.from,
    options: found.entries.map(({ name, kind, sortText, insertText }) => ({
      label: name,
      apply: insertText,
      detail: kind,
      boost: -Math.min(ranks.indexOf(sortText) * 10, 99),
    })),
    validFor: /^[\p{ID_Continue}$#]*$/u,
  };
}

function showTypeAtCursor(view: EditorView): boolean {
  activateHover(view, view.state.selection.main.head, 1, {
    until: ({ selection, docChanged }) => docChanged || !!selection,
  });
  return true;
}

function closeHovers(view: EditorView): boolean {
  if (!hasHoverTooltips(view.state)) return false;
  view.dispatch({ effects: closeHoverTooltips });
  return true;
}

export function hovers(assistance: Assistance): Extension {
  return [
    hoverTooltip((_view, offset) => hoverAt(assistance, offset), { hideOnChange: true }),
    keymap.of([
      { key: "Mod-i", run: showTypeAtCursor },
      { key: "Escape", run: closeHovers },
    ]),
  ];
}

export function completions(assistance: Assistance): Extension {
  return autocompletion({
    override: [(context) => completeAt(assistance, context)],
    icons: false,
    // Among the DOM's thousands of names, a loose match finds something for any word.
    filterStrict: true,
    // Arrow keys page through the rest. A list that scrolled could not be focused to scroll it.
    maxRenderedOptions: 8,
  });
}
