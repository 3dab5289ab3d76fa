import { WidgetType, type EditorView } from "@codemirror/view";
import { coloured } from "../../render/client/colour.ts";
import { create } from "../../render/client/dom.ts";
import { button } from "../page/controls.ts";
import type { Note } from "./notes.ts";

function withQuotedCode(message: string): (Node | string)[] {
  return message
    .split(/(?<=^|\s)('.+?')(?=[\s.,:;?]|$)/)
    .map((part, index) => (index % 2 ? create("samp", "", part) : part));
}

/** The checker's messages put code between backticks. A template literal type is left as it is. */
function withCode(text: string): (Node | string)[] {
  if (/``|\$\{/.test(text)) return [text];
  return text
    .split(/`([^`]+)`/)
    .map((part, index) => (index % 2 ? create("code", "", part) : part));
}

function contentOf({ kind, label, text }: Note): (Node | string)[] {
  const head = label ? [create("b", "", `${label} `)] : [];
  if (kind === "error") return [...head, ...withQuotedCode(text)];
  if (kind === "completions") return [text];
  if (kind !== "problem") return [...head, ...coloured(text)];
  // The lines after a problem's first set the claim above the truth, and must line up.
  const [headline = "", ...details] = text.split("\n");
  const rest = details.length > 0 ? [create("samp", "", details.join("\n"))] : [];
  return [...head, ...withCode(headline), ...rest];
}

/** A note, in the classes that a rendered block gives its own. */
export class NoteWidget extends WidgetType {
  readonly note: Note;
  readonly mend: ((view: EditorView) => void) | undefined;

  constructor(note: Note, mend?: (view: EditorView) => void) {
    super();
    this.note = note;
    this.mend = mend;
  }

  override eq({ note, mend }: NoteWidget): boolean {
    const { kind, label, text } = this.note;
    return !mend && !this.mend && note.kind === kind && note.label === label && note.text === text;
  }

  toDOM(view: EditorView): HTMLElement {
    const { note, mend } = this;
    const element = create("span", `tinky-note tinky-${note.kind}`, ...contentOf(note));
    if (mend) {
      const label = note.kind === "fill" ? "Fill it in" : "Correct the claim";
      element.append(button(label, "tinky-button", () => mend(view)));
    }
    // CodeMirror measures a widget without its margins, so they go inside a wrapper.
    return create("div", "tinky-live-note", element);
  }
}
