import { javascript } from "@codemirror/lang-javascript";
import { indentUnit, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { julia } from "@codemirror/legacy-modes/mode/julia";
import { EditorState, Prec } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { basicSetup, minimalSetup } from "codemirror";

/** Tokens get classes, which the style sheet colours for light and for dark. */
const highlighting = syntaxHighlighting(classHighlighter);

/** The mode calls a type annotation "builtin", for which the highlighter has no class. */
const token: typeof julia.token = (stream, state) => {
  const style = julia.token(stream, state);
  return style === "builtin" ? "typeName" : style;
};

export function sourceEditor(parent: HTMLElement, onEdit: () => void, onRun: () => void): EditorView {
  const run = (): boolean => {
    onRun();
    return true;
  };
  const extensions = [
    basicSetup,
    highlighting,
    StreamLanguage.define({ ...julia, token }),
    EditorView.lineWrapping,
    indentUnit.of("    "),
    Prec.highest(keymap.of([{ key: "Mod-Enter", run }])),
    EditorView.contentAttributes.of({ "aria-label": "Source" }),
    EditorView.updateListener.of(({ docChanged }) => docChanged && onEdit()),
  ];
  return new EditorView({ parent, extensions });
}

export function javascriptViewer(parent: HTMLElement): EditorView {
  const label = EditorView.contentAttributes.of({ "aria-label": "Generated code" });
  const extensions = [minimalSetup, lineNumbers(), highlighting, javascript(), EditorState.readOnly.of(true), label];
  return new EditorView({ parent, extensions });
}

export function rivalEditor(parent: HTMLElement, onEdit: () => void): EditorView {
  const label = EditorView.contentAttributes.of({ "aria-label": "Plain JavaScript" });
  const listener = EditorView.updateListener.of(({ docChanged }) => docChanged && onEdit());
  const extensions = [
    minimalSetup,
    lineNumbers(),
    highlighting,
    javascript(),
    EditorView.lineWrapping,
    label,
    listener,
  ];
  return new EditorView({ parent, extensions });
}

export function setText(view: EditorView, text: string): void {
  view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: text } });
}
