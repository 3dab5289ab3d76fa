import {
  StateEffect,
  StateField,
  type EditorState,
  type Range,
  type Text,
} from "@codemirror/state";
import { Decoration, EditorView, type DecorationSet } from "@codemirror/view";
import type { ClaimVerdict, Span } from "../../checker/model.ts";
import { NoteWidget } from "./note-widget.ts";
import type { Note } from "./notes.ts";

/** A verdict as one editor shows it. Offsets count in that editor's text. */
export interface Marks {
  claims: ClaimVerdict[];
  underlines: Span[];
  notes: Note[];
}

export const noMarks: Marks = { claims: [], underlines: [], notes: [] };

export const setMarks = StateEffect.define<Marks>();

/** Until the next verdict, the last one's marks move with the text. */
export const marksField = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(decorations, { effects, changes, state }) {
    const effect = effects.find((one) => one.is(setMarks));
    return effect ? decorate(effect.value, state) : decorations.map(changes);
  },
  // Outer, so that syntax colours do not cut a claim's box into pieces.
  provide: (field) => [
    EditorView.outerDecorations.from(field, (all) => all.update({ filter: isMark })),
    EditorView.decorations.from(field, (all) => all.update({ filter: (...at) => !isMark(...at) })),
  ],
});

function isMark(_from: number, _to: number, decoration: Decoration): boolean {
  return !decoration.spec.widget;
}

function decorate({ claims, underlines, notes }: Marks, state: EditorState): DecorationSet {
  const { doc } = state;
  const ranges: Range<Decoration>[] = claims.flatMap((claim) => claimBoxes(claim, doc));
  for (const { start, end } of underlines) {
    const to = Math.min(end, doc.length);
    if (start < to) ranges.push(Decoration.mark({ tagName: "u" }).range(start, to));
  }
  for (const note of notes) {
    const claim = claims.find(({ start }) => start === note.offset);
    const mend =
      claim && note.truth && !state.readOnly ? mender(claim, note.truth, doc) : undefined;
    const widget = Decoration.widget({ widget: new NoteWidget(note, mend), block: true, side: 1 });
    ranges.push(widget.range(endAfterClaims(note.offset, claims, doc)));
  }
  return Decoration.set(ranges, true);
}

/** A box for each of the claim's lines. The first carries the sign. */
function claimBoxes(
  { start, end, kind, status, text }: ClaimVerdict,
  doc: Text,
): Range<Decoration>[] {
  const lines = [...doc.sliceString(start, end).matchAll(/\S.*/g)];
  return lines.map(({ 0: line, index }) => {
    const attributes = {
      class: index === 0 ? "tinky-live-claim" : "tinky-live-more",
      "data-kind": kind,
      "data-status": text ? status : "empty",
      ...(lines.length > 1 && { "data-tall": "" }),
    };
    const mark = Decoration.mark({ attributes, inclusiveEnd: true });
    return mark.range(start + index, start + index + line.length);
  });
}

/** The end of the last claim line below `offset`, so that a note never parts code from claim. */
function endAfterClaims(offset: number, claims: ClaimVerdict[], doc: Text): number {
  let line = doc.lineAt(offset);
  for (const { start, end } of claims) {
    const first = doc.lineAt(start);
    const standsAlone = !doc.sliceString(first.from, start).trim();
    if (first.number === line.number || (standsAlone && first.number === line.number + 1)) {
      line = doc.lineAt(Math.min(end, doc.length));
    }
  }
  return line.to;
}

function mender(
  { start, body }: ClaimVerdict,
  truth: string,
  doc: Text,
): (view: EditorView) => void {
  const margin = /^\s*/.exec(doc.lineAt(start).text)![0];
  const isBlockComment = doc.sliceString(start, start + 2) === "/*";
  const text = isBlockComment ? truth.replace(/\s*\n\s*/g, " ") : truth;
  const insert = ` ${text}`.replace(/^ \n/, "\n").replaceAll("\n", `\n${margin}// `);
  return (view) => {
    // The offsets are those of the text that was judged.
    if (view.state.doc !== doc) return;
    const selection = { anchor: body.start + insert.length };
    view.dispatch({ changes: { from: body.start, to: body.end, insert }, selection });
    view.focus();
  };
}
