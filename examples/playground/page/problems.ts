/** Diagnostics and run-time errors: underlined in the source, and listed below it. */
import { setDiagnostics, type Diagnostic as Underline } from "@codemirror/lint";
import type { EditorView } from "@codemirror/view";
import type { Diagnostic, Note } from "../../../compiler/diagnostics/index.ts";
import { FILENAME } from "../workers/messages.ts";
import { byId, html } from "./dom.ts";

export interface Problem extends Underline {
  /** The hint and the notes. */
  remarks: string[];
}

export function compileProblem({ start, end, severity, message, hint, notes }: Diagnostic): Problem {
  const describe = (note: Note): string => (note.file === FILENAME ? `Line ${note.line}: ` : "") + note.message;
  return { from: start, to: end, severity, message, remarks: [hint, ...notes.map(describe)].filter(Boolean) };
}

/** An error's message ends with the place where it was raised, if it has one. */
export function runProblems({ state }: EditorView, text: string): Problem[] {
  const [, message, file, row, column] = /^(.*) at (\S+):(\d+):(\d+)$/s.exec(text) ?? [];
  if (file !== FILENAME || Number(row) < 1 || Number(row) > state.doc.lines) return [];
  const line = state.doc.line(Number(row));
  const from = Math.min(line.from + Number(column) - 1, line.to);
  return [{ from, to: state.wordAt(from)?.to ?? Math.min(from + 1, line.to), severity: "error", message, remarks: [] }];
}

function explanation({ message, remarks }: Problem): HTMLElement {
  return html("span", { class: "explanation" }, message, ...remarks.map((remark) => html("small", {}, remark)));
}

export function showProblems(editor: EditorView, problems: Problem[]): void {
  const within = (offset: number): number => Math.min(offset, editor.state.doc.length);
  const underlines = problems.map((problem) => {
    const renderMessage = () => explanation(problem);
    return { ...problem, from: within(problem.from), to: within(problem.to), renderMessage };
  });
  editor.dispatch(setDiagnostics(editor.state, underlines));
  const items = underlines.map((problem) => {
    const line = editor.state.doc.lineAt(problem.from);
    const place = html("span", { class: "place" }, `${line.number}:${problem.from - line.from + 1}`);
    const button = html("button", { type: "button" }, place, explanation(problem));
    button.addEventListener("click", () => {
      editor.dispatch({ selection: { anchor: within(problem.from), head: within(problem.to) }, scrollIntoView: true });
      editor.focus();
    });
    return html("li", { class: problem.severity }, button);
  });
  byId("problems").replaceChildren(...items);
}
