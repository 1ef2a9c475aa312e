// Goes through the calls that a program made on a plot, and arrives at the figure.
import { lab } from "d3-color";
import { isKind, type Plot, type PlotCall, type PlotValue } from "../../../runtime/plots/record.ts";
import { countTo, type Figure, newFigure, newPanel, type Panel } from "../figure.ts";
import { type SeriesData, seriesIn } from "./arguments.ts";
import { colorOf, colorsOf } from "./colors.ts";
import { type Keywords, readKeywords } from "./keywords.ts";
import { cellCount, layoutOf, nested } from "./layout.ts";
import { setPanelKeyword } from "./panel.ts";
import { addSeries } from "./series.ts";
import { fault, firstOf, isOff, itemsOf, nameOf, numbersOf, shareOf, textOf, type Warn } from "./values.ts";

/** A panel, with the series that will become its marks. */
interface Subplot {
  panel: Panel;
  series: SeriesData[];
  palette?: string[];
  twin?: Subplot;
}

const MAX_SIDE = 8000;
const PIXELS_PER_INCH = 100;
/** `xlabel!("t")` is `plot!(xlabel = "t")`, and so for these. */
const SETTERS = /^(title|annotate|[xyz](label|lims|ticks|axis|flip|grid))$/;

const newSubplot = (): Subplot => ({ panel: newPanel(), series: [] });
const quietly: Warn = () => {};

function readCall({ name, args, keywords }: PlotCall, warn: Warn): { args: PlotValue[]; keywords: Keywords } {
  if (!SETTERS.test(name)) return { args, keywords: readKeywords(keywords, warn) };
  const value = args.length === 0 ? true : args.length === 1 || /title|label/.test(name) ? args[0] : args;
  return { args: [], keywords: readKeywords({ ...keywords, [name]: value }, warn) };
}

class Replay {
  private readonly figure = newFigure([]);
  private subplots: Subplot[] = [];
  private readonly defaults: Keywords;

  constructor(
    plot: Plot,
    private readonly warn: Warn,
  ) {
    this.defaults = readKeywords(plot.defaults, quietly);
    for (const call of plot.calls) {
      if (call.name === "push") this.push(call.args);
      else this.apply(call);
    }
  }

  private apply(call: PlotCall): void {
    const { args, keywords: own } = readCall(call, this.warn);
    const parts = args.flatMap((arg) => (isKind(firstOf(arg), "plot") ? itemsOf(arg) : [arg]));
    const plots = parts.filter((part) => isKind(part, "plot"));
    const withDefaults = new Map([...this.defaults, ...own]);
    const isFirst = this.subplots.length === 0;
    // The defaults for subplots apply once, and not to those that come with their own settings.
    const keywords = isFirst && plots.length === 0 ? withDefaults : own;
    if (isFirst) this.begin(plots, withDefaults);
    else if (plots.length > 0) fault("plot! cannot add a plot to another: write plot(p1, p2)");
    this.setFigureKeywords(keywords);

    const chosen = own.get("subplot");
    const index = call.panel?.index ?? (typeof chosen === "number" ? chosen : undefined);
    const targets = index === undefined ? this.subplots : [this.subplot(index, call.panel?.isTwin)];
    for (const [k, target] of targets.entries()) {
      for (const [name, value] of keywords) setPanelKeyword(target.panel, name, shareOf(value, k), this.warn);
      target.palette = colorsOf(keywords.get("palette")) ?? target.palette;
    }
    const data = parts.filter((part) => !isKind(part, "plot"));
    for (const [k, series] of seriesIn(call.name, data, withDefaults, this.warn).entries()) {
      const place = series.keywords.get("subplot");
      const target = typeof place === "number" && !call.panel ? this.subplot(place) : targets[k % targets.length];
      target.series.push(series);
    }
  }

  private subplot(index: number, isTwin = false): Subplot {
    const subplot =
      this.subplots[index - 1] ?? fault(`there is no subplot ${index}: the layout has ${this.subplots.length}`);
    if (!isTwin) return subplot;
    subplot.twin ??= newSubplot();
    return subplot.twin;
  }

  private begin(plots: Plot[], keywords: Keywords): void {
    const needed = Math.max(plots.length, 1);
    const layout = layoutOf(keywords.get("layout"), needed);
    const count = cellCount(layout);
    if (count < needed) fault(`the layout has room for ${count} plots, not ${needed}`);
    const parts = plots.map((plot) => new Replay(plot, quietly));
    this.setFigureKeywords(this.defaults);
    if (parts.length === 1) Object.assign(this.figure, parts[0].figure);
    // White lines that were drawn for a dark background need one still.
    const { background, ink } = parts.find(({ figure }) => figure.ink !== this.figure.ink)?.figure ?? this.figure;
    Object.assign(this.figure, { background, ink });
    const layouts = parts.map(({ figure }) => figure.layout);
    this.figure.layout = parts.length > 0 ? nested(layout, layouts) : layout;
    this.subplots =
      parts.length > 0 ? parts.flatMap(({ subplots }) => subplots) : Array.from({ length: count }, newSubplot);
  }

  private setFigureKeywords(keywords: Keywords): void {
    const { figure } = this;
    const [width, height] = numbersOf(keywords.get("size")) ?? [figure.width, figure.height];
    const density = (numbersOf(keywords.get("dpi"))?.[0] ?? figure.density * PIXELS_PER_INCH) / PIXELS_PER_INCH;
    if (![width, height].every((side) => side >= 1 && side <= MAX_SIDE && side * density >= 1))
      fault(`\`size\` is a width and a height from 1 to ${MAX_SIDE}, and \`dpi\` is positive`);
    Object.assign(figure, { width, height, density });
    if (keywords.has("plottitle")) figure.title = textOf(keywords.get("plottitle"));
    if (keywords.has("background")) {
      figure.background = colorOf(keywords.get("background")) ?? figure.background;
      figure.ink = lab(figure.background).l < 45 ? "#eee" : "#222";
    }
    const link = nameOf(keywords.get("link")) ?? "";
    for (const name of ["x", "y"] as const) {
      const token = {};
      if ([name, "both", "all"].includes(link)) for (const { panel } of this.subplots) panel[name].link = token;
    }
    if (!isOff(keywords.get("inset"))) {
      this.warn("an inset is drawn beside the plot, not within it");
      figure.layout = { rows: [[figure.layout, { width: 0.35 }]] };
      this.subplots.push(newSubplot());
    }
  }

  /** `push!(p, x, y)` adds a point to the first series, or with vectors to each. An integer before them may name one. */
  private push([startsWithInteger, ...coordinates]: PlotValue[]): void {
    const all = this.subplots.flatMap(({ series }) => series);
    const given = coordinates.map((value) => numbersOf(value) ?? fault("push! adds numbers to a plot"));
    const index = startsWithInteger && given.length > (all[0]?.z ? 3 : 1) ? given.shift()?.[0] : undefined;
    for (let k = 0; k < Math.max(...given.map(({ length }) => length)); k++) {
      const series = all[(index ?? k + 1) - 1] ?? fault(`the plot has no series ${index ?? k + 1}`);
      const point = given.map((values) => values[k % values.length]);
      series.x ??= countTo(series.y?.length ?? 0);
      if (point.length === 1) point.unshift(Number(series.x.at(-1) ?? 0) + 1);
      for (const [d, name] of (["x", "y", "z"] as const).slice(0, point.length).entries()) {
        const longer = new Float64Array((series[name]?.length ?? 0) + 1).fill(point[d]);
        longer.set((series[name] ?? []) as Float64Array);
        series[name] = longer;
      }
    }
  }

  finish(): Figure {
    for (const { panel, series, palette, twin } of this.subplots) {
      addSeries(panel, series, palette);
      if (!twin) continue;
      twin.panel.x = panel.x;
      addSeries(twin.panel, twin.series, twin.palette ?? palette, series.length);
      panel.twin = twin.panel;
    }
    return { ...this.figure, panels: this.subplots.map(({ panel }) => panel) };
  }
}

export const figureOfPlot = (plot: Plot): Figure => new Replay(plot, quietly).finish();

/** Tries a call on a plot of its own, so that a fault is reported where it was made. Gives the warnings. */
export function checkCall(call: PlotCall): string[] {
  if (call.name === "push") return [];
  const warnings = new Set<string>();
  const { subplot: _, sp: __, ...keywords } = call.keywords;
  const alone = { ...call, keywords, panel: undefined };
  new Replay({ kind: "plot", defaults: {}, calls: [alone] }, (warning) => warnings.add(warning)).finish();
  return [...warnings];
}
