// The Plots package only writes down what a program asks for. The host's plotter reads that record when the plot is
// shown or saved, so no module carries drawing code, and a program that plots also runs where nothing can be drawn.

/** An argument, copied at the time of the call. A list is a tuple. */
export type PlotValue =
  | undefined
  | boolean
  | number
  | string
  | PlotValue[]
  | { kind: "symbol"; name: string }
  | { kind: "array"; shape: number[]; items: Float64Array | PlotValue[] }
  | { kind: "panel"; plot: Plot; index: number; isTwin: boolean }
  | PlotCall
  | Plot;

/** A call of `plot!` or its kind, or of a function such as `cgrad` whose result is an argument to one. */
export interface PlotCall {
  kind: "call";
  name: string;
  args: PlotValue[];
  keywords: Record<string, PlotValue>;
  site: string;
  /** The subplot that it is for, counted from 1. */
  panel?: { index: number; isTwin: boolean };
}

export interface Plot {
  kind: "plot";
  /** The keywords that `default` had set when the plot was begun. */
  defaults: Record<string, PlotValue>;
  calls: PlotCall[];
}

export interface Plotter {
  /** Throws if the call cannot be drawn, and gives a warning for each part of it that will have no effect. */
  check(call: PlotCall): string[];
  /** Of the axis "x", "y" or "z". */
  limits(plot: Plot, panel: PlotCall["panel"], axis: string): [number, number];
  show(plot: Plot): void;
  save(plot: Plot, path: string): void;
  saveAnimation(frames: Plot[], path: string, framesPerSecond: number): void;
}

export const isKind = <Kind extends string>(
  value: PlotValue,
  kind: Kind,
): value is Extract<PlotValue, { kind: Kind }> =>
  typeof value === "object" && value !== null && "kind" in value && value.kind === kind;

/** What `toSvg` and `--output` are given: the JavaScript value of a `Plot`. */
export function plotIn(value: unknown): Plot | undefined {
  const record = (value as { record?: PlotValue } | undefined)?.record;
  return isKind(record, "plot") ? record : undefined;
}
