/** The pane beside the source: the result, the generated code and the report. */
import type { Figure } from "../plot/figures.ts";
import { drawHeatMap } from "../plot/heat-map.ts";
import { drawLines } from "../plot/lines.ts";
import { byId, html } from "./dom.ts";
import { javascriptViewer, setText } from "./editors.ts";

export class Outcome {
  readonly #javascript = javascriptViewer(byId("javascript"));
  #figures: Figure[] = [];
  #width = 0;
  #unpainted = "";

  constructor() {
    new ResizeObserver(([{ contentRect }]) => {
      const width = Math.floor(contentRect.width);
      if (width === 0 || width === this.#width) return;
      this.#width = width;
      requestAnimationFrame(() => this.#draw());
    }).observe(byId("figures"));
  }

  /** What was shown stays, dimmed, until something takes its place: so typing does not make it flicker. */
  markStale(): void {
    for (const id of ["result", "javascript", "explain"]) byId(id).classList.add("stale");
  }

  showListings(javascript: string, report: string): void {
    setText(this.#javascript, javascript);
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

  end({ notice = "", failure = "", text = "", figures = [] as Figure[] }): void {
    this.#freshen();
    this.#paint();
    byId("notice").textContent = notice || (failure || text || byId("printed").firstChild ? "" : "Nothing to show.");
    byId("failure").textContent = failure;
    byId("value").textContent = text;
    byId("value").classList.toggle("one-line", !text.includes("\n"));
    this.#figures = figures;
    this.#draw();
  }

  #freshen(): void {
    if (!byId("result").classList.contains("stale")) return;
    byId("result").classList.remove("stale");
    for (const id of ["notice", "printed", "failure", "figures", "value"]) byId(id).replaceChildren();
    this.#figures = [];
    this.#unpainted = "";
  }

  #paint(): void {
    if (this.#unpainted !== "") byId("printed").append(this.#unpainted);
    this.#unpainted = "";
  }

  #draw(): void {
    if (this.#width > 0) byId("figures").replaceChildren(...this.#figures.map((one) => drawFigure(one, this.#width)));
  }
}

function drawFigure(figure: Figure, width: number): HTMLElement {
  const names = figure.kind === "lines" ? figure.series.map(({ name }) => name) : [];
  const keys = names.flatMap((name, k) => (name ? [html("span", { class: `key series-${k}` }, name)] : []));
  const drawing = figure.kind === "lines" ? drawLines(figure, width) : drawHeatMap(figure, width);
  return html("figure", {}, drawing, html("figcaption", {}, ...keys, figure.caption));
}
