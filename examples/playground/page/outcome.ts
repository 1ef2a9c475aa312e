/** The pane beside the source: the result, the generated code and the report. */
import { EditorView } from "@codemirror/view";
import type { Exhibit } from "../workers/messages.ts";
import { byId, html } from "./dom.ts";
import { javascriptViewer, setText } from "./editors.ts";
import { showExhibit, silence } from "./exhibits.ts";

const PADDING = 48;
const MIN_WIDTH = 280;

export class Outcome {
  readonly #javascript = javascriptViewer(byId("javascript"));
  #unpainted = "";

  constructor() {
    // An editor cannot scroll while its tab is hidden.
    new MutationObserver(() => this.#revealKernel()).observe(byId("javascript"), { attributeFilter: ["hidden"] });
  }

  /** The room for a figure. If the pane shrinks afterwards, the figure is scaled. */
  get width(): number {
    return Math.max(byId("outcome").clientWidth - PADDING, MIN_WIDTH);
  }

  /** What was shown stays, dimmed, until something takes its place: so typing does not make it flicker. */
  markStale(): void {
    for (const id of ["result", "javascript", "explain"]) byId(id).classList.add("stale");
  }

  showListings(javascript: string, exports: string[], report: string): void {
    setText(this.#javascript, javascript);
    this.#javascript.dispatch({ selection: { anchor: kernelPosition(javascript, exports) } });
    this.#revealKernel();
    const lines = report.split("\n").map((line) => {
      const depth = line.startsWith("    ") ? "finding" : line.startsWith("  ") ? "topic" : "subject";
      return html("div", { class: depth }, line.trim());
    });
    byId("explain").replaceChildren(...lines);
    for (const id of ["javascript", "explain"]) byId(id).classList.remove("stale");
  }

  /** A program may print thousands of times between two frames. */
  print(text: string): void {
    this.#freshen();
    if (this.#unpainted === "") requestAnimationFrame(() => this.#paint());
    this.#unpainted += text;
  }

  end({ notice = "", failure = "", text = "", exhibits = [] as Exhibit[] }): void {
    this.#freshen();
    this.#paint();
    const isEmpty = !(failure || text || exhibits.length > 0 || byId("printed").firstChild);
    byId("notice").textContent = notice || (isEmpty ? "Nothing to show." : "");
    byId("failure").textContent = failure;
    byId("value").textContent = text;
    byId("value").classList.toggle("one-line", !text.includes("\n"));
    byId("figures").replaceChildren(...exhibits.map(showExhibit));
  }

  #freshen(): void {
    if (!byId("result").classList.contains("stale")) return;
    byId("result").classList.remove("stale");
    for (const id of ["notice", "printed", "failure", "figures", "value"]) byId(id).replaceChildren();
    silence();
    this.#unpainted = "";
  }

  #paint(): void {
    if (this.#unpainted !== "") byId("printed").append(this.#unpainted);
    this.#unpainted = "";
  }

  #revealKernel(): void {
    const { anchor } = this.#javascript.state.selection.main;
    this.#javascript.dispatch({ effects: EditorView.scrollIntoView(anchor, { y: "start" }) });
  }
}

/** Where the loops of the first export begin. The imports, the top level and the checks of arguments are of less interest. */
function kernelPosition(javascript: string, exports: string[]): number {
  const names = exports.flatMap((name) => [`${name.replace(/_$/, "")}Kernel`, name]);
  const places = [...names, "main"].map((name) => javascript.indexOf(`function ${name}(`));
  return places.find((place) => place >= 0) ?? 0;
}
