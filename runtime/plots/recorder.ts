// What the Plots package calls. record.ts describes what it makes.
import { juliaError } from "../errors.ts";
import { currentHost } from "../host.ts";
import { isKind, type Plot, type PlotCall, type Plotter, type PlotValue } from "./record.ts";

let current: Plot | undefined;
let described: Plot | undefined;
let defaults: Plot["defaults"] = {};
const warned = /* @__PURE__ */ new Set<string>();

function hostPlotter(site: string): Plotter {
  const { plotter } = currentHost();
  if (plotter) return plotter;
  const remedy = "use `dotfuse run`, or give `setHost` a `plotter` from dotfuse/plots";
  throw juliaError(site, "SystemError", `this host cannot draw plots: ${remedy}`);
}

/** Gives the plotter's errors the position of the call, unless they have that of an earlier one. */
function located<T>(site: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Error) || "detail" in error) throw error;
    throw juliaError(
      site,
      /^(ArgumentError|DimensionMismatch)$/.test(error.name) ? error.name : "SystemError",
      error.message,
    );
  }
}

/** The plot as it is now, unaffected by later calls. */
export const plotSnapshot = (plot: Plot): Plot => ({ ...plot, calls: [...plot.calls] });

const frozen = (value: PlotValue): PlotValue => (isKind(value, "plot") ? plotSnapshot(value) : value);

export function plotNumbers(data: ArrayLike<number | bigint>, ...shape: number[]): PlotValue {
  const items = new Float64Array(shape.reduce((a, b) => a * b, 1));
  for (let i = 0; i < items.length; i++) items[i] = Number(data[i]);
  return { kind: "array", shape, items };
}

export function plotItems(items: PlotValue[], ...shape: number[]): PlotValue {
  return { kind: "array", shape, items: items.map(frozen) };
}

export function plotCall(site: string, name: string, args: PlotValue[], keywords: PlotCall["keywords"]): PlotCall {
  return {
    kind: "call",
    name,
    args: args.map(frozen),
    keywords,
    site,
  };
}

function checked(call: PlotCall): PlotCall {
  const host = currentHost();
  for (const warning of located(call.site, () => host.plotter?.check(call)) ?? []) {
    const text = `Warning: ${warning} at ${call.site}\n`;
    if (!warned.has(text)) host.writeError(text);
    warned.add(text);
  }
  return call;
}

export function beginPlot(call: PlotCall): Plot {
  current = { kind: "plot", defaults, calls: [checked(call)] };
  return current;
}

/** The plot and the subplot that a call is for. With no target, that is the latest plot. */
function resolve(target: PlotValue): [Plot | undefined, PlotCall["panel"]] {
  if (isKind(target, "panel")) return [target.plot, { index: target.index, isTwin: target.isTwin }];
  return [isKind(target, "plot") ? target : current, undefined];
}

export function amendPlot(target: PlotValue, call: PlotCall): Plot {
  const [plot, panel] = resolve(target);
  if (!plot) return beginPlot(call);
  plot.calls.push(checked({ ...call, panel }));
  current = plot;
  return plot;
}

export function currentPlot(site: string): Plot {
  if (current) return current;
  throw juliaError(site, "ErrorException", "there is no current plot: call `plot` first");
}

export function setPlotDefaults(call: PlotCall, resets: boolean): void {
  defaults = resets ? {} : { ...defaults, ...checked(call).keywords };
}

/** One end of an axis, or `otherwise` if there is nothing to measure, or no plotter to measure it. */
export function plotLimit(site: string, target: PlotValue, axis: string, end: number, otherwise: number): number {
  const [plot, panel] = resolve(target);
  const limit = plot && located(site, () => currentHost().plotter?.limits(plot, panel, axis)[end]);
  return limit === undefined || Number.isNaN(limit) ? otherwise : limit;
}

/** The command line asks a script for the text of its last value alone. If that is a plot, this is how it finds it. */
export const describedPlot = (): Plot | undefined => described;

export function describePlot(plot: Plot): string {
  described = plot;
  return "Plot";
}

export function showPlot(site: string, plot: Plot): void {
  located(site, () => currentHost().plotter?.show(plotSnapshot(plot)));
}

export function savePlot(site: string, plot: Plot, path: string): void {
  located(site, () => hostPlotter(site).save(plot, path));
}

export function saveAnimation(site: string, frames: Plot[], path: string, framesPerSecond: number): void {
  located(site, () => hostPlotter(site).saveAnimation(frames, path, framesPerSecond));
}
