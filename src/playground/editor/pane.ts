import { acceptCompletion, closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching, indentOnInput } from "@codemirror/language";
import { Compartment, EditorState, type Extension } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap } from "@codemirror/view";
import type { Language } from "../../checker/model.ts";
import { create } from "../../render/client/dom.ts";
import { completions, hovers, type Assistance } from "./assist.ts";
import { marksField, noMarks, setMarks, type Marks } from "./marks.ts";
import { syntax } from "./syntax.ts";

export interface PaneOptions {
  figure: HTMLElement;
  text: string;
  language: Language;
  label: string;
  assistance: Assistance;
  /** Without it the text cannot be edited. */
  onChange?(): void;
}

/** A CodeMirror view that takes the place of a block's `<pre>`. */
export interface Pane {
  text(): string;
  /** One step that can be undone. */
  setText(text: string): void;
  setLanguage(language: Language): void;
  setMarks(marks: Marks): void;
  isShown(): boolean;
  show(): void;
  hide(): void;
  focus(): void;
}

function editing({ assistance }: PaneOptions, onChange: () => void): Extension {
  return [
    history(),
    closeBrackets(),
    bracketMatching(),
    indentOnInput(),
    completions(assistance),
    // Tab only ever accepts an open suggestion: otherwise it moves on, as anywhere on the page.
    keymap.of([
      { key: "Tab", run: acceptCompletion },
      ...closeBracketsKeymap,
      ...defaultKeymap,
      ...historyKeymap,
    ]),
    EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
  ];
}

export function createPane(options: PaneOptions): Pane {
  const { figure, text, language, label, assistance, onChange } = options;
  const pre = figure.querySelector<HTMLElement>(":scope > pre")!;
  const host = create("div", "tinky-live");
  const grammar = new Compartment();
  const view = new EditorView({
    parent: host,
    root: document,
    doc: text,
    extensions: [
      grammar.of(syntax(language.endsWith("x"))),
      marksField,
      highlightSpecialChars(),
      hovers(assistance),
      EditorState.tabSize.of(2),
      EditorView.editorAttributes.of({ class: "tinky-code" }),
      EditorView.contentAttributes.of({ "aria-label": label }),
      onChange
        ? editing(options, onChange)
        : [EditorState.readOnly.of(true), EditorView.editable.of(false)],
    ],
  });

  return {
    text: () => view.state.doc.toString(),
    setText(insert) {
      const changes = { from: 0, to: view.state.doc.length, insert };
      const effects = setMarks.of(noMarks);
      view.dispatch({ changes, effects, annotations: isolateHistory.of("full") });
    },
    setLanguage: (next) =>
      view.dispatch({ effects: grammar.reconfigure(syntax(next.endsWith("x"))) }),
    setMarks: (marks) => view.dispatch({ effects: setMarks.of(marks) }),
    isShown: () => host.isConnected,
    show() {
      if (host.isConnected) return;
      host.style.minHeight = `${pre.getBoundingClientRect().height}px`;
      pre.after(host);
      pre.hidden = true;
      view.requestMeasure();
    },
    hide() {
      host.remove();
      pre.hidden = false;
    },
    focus: () => view.focus(),
  };
}
