// Plots has many spellings of each keyword, and shorthands such as `line = (2, :dash, :red)`. This file gives each
// keyword one name. What it does not know is either listed as cosmetic or gets a warning.
import { isKind, type PlotValue } from "../../../runtime/plots/record.ts";
import { isMarkerShape } from "../draw/marks.ts";
import { colorOf, colorsOf } from "./colors.ts";
import { entryOf, firstOf, isOff, madeBy, nameOf, type Warn } from "./values.ts";

export type Keywords = Map<string, PlotValue>;

/** Each entry, up to a `|` or the end of a line, is a name and its other spellings. Underscores and a plural's `s` do not count. */
const SPELLINGS = `label lab | seriestype st t typ linetype lt | color c colour seriescolor cmap colormap
  alpha α opacity seriesalpha | linecolor lc lcolor linecolour | linewidth lw w width | linestyle ls s style
  linealpha la lalpha | linez lz zline | markershape shape | markersize ms msize | markercolor mc mcolor markercolour
  markeralpha ma malpha | markerstrokewidth msw mswidth | markerstrokecolor msc mscolor | markerz mz zcolor
  fillrange fillto frange fillbetween | fillcolor fc fcolor fillcolour | fillalpha fa falpha fillopacity | fillz fz
  ribbon rib | xerror xerr xerrorbar | yerror yerr err errorbar yerrorbar | quiver velocity gradient vectorfield
  bins bin nbins nb | normalize norm normed normalized | weights | barwidth | orientation dir direction | permute
  levels nlevels | contourlabels clabels clabs | group g grouping | primary | arrow | smooth regression reg | transpose
  seriesannotations seriesannotation seriesann text txt | subplot sp | line l | marker m mark | fill f area
  title | legend leg key legendposition | legendtitle | colorbar cb cbar colorkey | colorbartitle cbtitle cbartitle
  clims clim cbarlims colorlimits | colorbarscale cscale | aspectratio ratio axisratio aspect | projection proj | polar
  framestyle frame border | camera cam view viewangle | annotations annotation ann annotate | palette colorpalette
  size windowsize wsize | dpi | layout | link | plottitle suptitle | inset insetsubplots | show
  background bg backgroundcolor bgcolor bginside backgroundinside backgroundcolorinside backgroundcolorsubplot`;

const AXIS_SPELLINGS = `guide label lab l | lims lim limit | scale | ticks tick | flip | rotation rot r | grid
  showaxis | axis | formatter`;

const COSMETIC = new RegExp(
  [
    "font|margin|^(foreground|fg|background|bg)|grid|minor|mirror|widen|tickdir|guideposition|^titlel?(oc|pos|align)",
    "^legend|^colorbartick|^plottitle|^annotation|^markerstroke|^msa$|^thickness|^fillstyle|^(fmt|format|html)|^reuse",
    "^window|^overwrite|^hover|^extra|^warnon|^tex|drawarrow|^showempty|^interpolate|^zorder|(border|text|guide|title)color",
  ].join("|"),
);

function tableOf(rows: string): Map<string, string> {
  const spellings = rows.split(/[|\n]/).map((row) => row.trim().split(" "));
  return new Map(spellings.flatMap((row) => row.map((spelling) => [spelling, row[0]])));
}

const [NAMES, AXIS_NAMES] = [tableOf(SPELLINGS), tableOf(AXIS_SPELLINGS)];
const lookUp = (table: Map<string, string>, name: string) =>
  table.get(name) ?? table.get(name.replace(/(?<=..)s$/, ""));

/** An axis keyword without a letter, such as `ticks`, is for all three axes. */
function namesOf(bare: string): string[] {
  const [general, ofAll] = [lookUp(NAMES, bare), lookUp(AXIS_NAMES, bare)];
  if (general) return [general];
  if (ofAll) return ["x", "y", "z"].map((letter) => letter + ofAll);
  const ofOne = /^[xyz]/.test(bare) && lookUp(AXIS_NAMES, bare.slice(1));
  return ofOne ? [bare[0] + ofOne] : [];
}

export const DASHES: Record<string, number[]> = {
  solid: [],
  dash: [6, 4],
  dot: [1.5, 2.5],
  dashdot: [6, 3, 1.5, 3],
  dashdotdot: [6, 3, 1.5, 3, 1.5, 3],
};

const isFraction = (part: PlotValue): boolean => typeof part === "number" && part > 0 && part < 1;

type Entries = [name: string, value: PlotValue][];

/** What one part of a shorthand's tuple sets, which its type tells. */
const SHORTHANDS: Record<string, (part: PlotValue) => Entries> = {
  line(part) {
    const sample = firstOf(part);
    const name = nameOf(sample) ?? "";
    if (isOff(part)) return [["linewidth", 0]];
    if (entryOf(DASHES, name) || name === "auto") return [["linestyle", part]];
    if (name === "arrow" || madeBy(part, "arrow")) return [["arrow", true]];
    if (typeof sample === "number") return [[isFraction(sample) ? "linealpha" : "linewidth", part]];
    if (/^(path|line$|step|stem|stair|stick|scatter|dots|bar|hist|[hv]line)/.test(name)) return [["seriestype", part]];
    return madeBy(part, "stroke")?.args.flatMap(SHORTHANDS.line) ?? (part === true ? [] : [["linecolor", part]]);
  },
  marker(part) {
    const sample = firstOf(part);
    const name = nameOf(sample) ?? "";
    if (isOff(part) || isMarkerShape(name) || name === "auto") return [["markershape", part]];
    if (typeof sample === "number") return [[isFraction(part) ? "markeralpha" : "markersize", part]];
    const stroke = madeBy(part, "stroke");
    if (stroke)
      return stroke.args.map((arg) => [typeof arg === "number" ? "markerstrokewidth" : "markerstrokecolor", arg]);
    return (colorOf(part) ?? colorsOf(part)) ? [["markercolor", part]] : [];
  },
  fill(part) {
    if (typeof part === "boolean" || part === undefined) return [["fillrange", part ? 0 : undefined]];
    if (typeof firstOf(part) !== "number") return [["fillcolor", part]];
    return [[isFraction(part) ? "fillalpha" : "fillrange", part]];
  },
};

function axisPart(part: PlotValue): Entries {
  if (typeof part === "string") return [["guide", part]];
  if (typeof part === "number") return [["rotation", part]];
  if (part === undefined || isKind(part, "array")) return [["ticks", part]];
  if (Array.isArray(part)) return [[part.every((end) => typeof end === "number") ? "lims" : "ticks", part]];
  if (madeBy(part, "function")) return [["formatter", part]];
  const name = nameOf(part) ?? "";
  if (/^(flip|invert)/.test(name)) return [["flip", true]];
  if (isOff(part)) return [["showaxis", false]];
  return /^(log|ln|identity|sqrt|asinh)/.test(name) ? [["scale", part]] : [];
}

function expanded(name: string, value: PlotValue): Entries {
  const parts = Array.isArray(value) ? value : [value];
  if (/^[xyz]axis$/.test(name)) {
    const isLimits = parts.length === 2 && parts.every((part) => typeof part === "number");
    return (isLimits ? [value] : parts).flatMap(axisPart).map(([key, part]) => [name[0] + key, part]);
  }
  if (!entryOf(SHORTHANDS, name)) return [[name, value]];
  const implied: Entries = name === "marker" ? [["markershape", "circle"]] : [];
  return [...implied, ...parts.flatMap(SHORTHANDS[name])];
}

const isShorthand = (name: string): boolean => /^(line|marker|fill|[xyz]axis)$/.test(name);

export function readKeywords(written: Record<string, PlotValue>, warn: Warn): Keywords {
  const given = Object.entries(written).flatMap(([spelling, value]) => {
    const bare = spelling.replaceAll("_", "").toLowerCase();
    const names = namesOf(bare);
    if (names.length === 0 && !COSMETIC.test(bare))
      warn(`the plot keyword \`${spelling}\` is not supported, and has no effect`);
    // The more general a keyword, the earlier it is applied, so that a particular one wins.
    return names.map((name) => ({ name, value, rank: -names.length - Number(isShorthand(name)) }));
  });
  const keywords = new Map(given.sort((a, b) => a.rank - b.rank).flatMap(({ name, value }) => expanded(name, value)));
  for (const [name, value] of keywords) {
    const gradient = madeBy(value, "cgrad");
    if (gradient && (gradient.keywords.scale !== undefined || isKind(gradient.args[1], "array")))
      warn("the colours of a `cgrad` are evenly spaced here: use `clims` or `colorbar_scale`");
    if (!madeBy(value, "function")) continue;
    warn(`the plot keyword \`${name}\` cannot be a function here, and has no effect`);
    keywords.delete(name);
  }
  return keywords;
}
