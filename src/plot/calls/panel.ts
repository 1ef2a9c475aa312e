// The keywords that belong to a subplot or to one of its axes.
import { isKind, type PlotValue } from "../../../runtime/plots/record.ts";
import type { Axis, Labels, Panel } from "../figure.ts";
import { captionOf } from "./style.ts";
import { entryOf, fault, isOff, itemsOf, nameOf, numbersOf, textOf, type Warn } from "./values.ts";

const BASES: Record<string, number> = { log: 10, log10: 10, log2: 2, ln: Math.E };
const FRAMES: Record<string, Panel["frame"]> = { box: "box", semi: "box", origin: "origin", zerolines: "origin" };

function limitsOf(value: PlotValue): Axis["limits"] {
  if (value === undefined || isKind(value, "symbol")) return [Number.NaN, Number.NaN];
  const ends = itemsOf(value).map((end) => (typeof end === "number" ? end : Number.NaN));
  return ends.length === 2 ? [ends[0], ends[1]] : fault(`limits are two numbers, not ${ends.length}`);
}

function ticksOf(value: PlotValue): Axis["ticks"] {
  if (isOff(value)) return { values: [] };
  if (!isKind(value, "array") && !Array.isArray(value)) return undefined;
  const [places, labels] = Array.isArray(value) && typeof value[0] === "object" ? value : [value];
  const values = [
    ...(numbersOf(places) ?? fault("ticks are a vector of numbers, or a tuple of that and their labels")),
  ];
  return { values, labels: labels === undefined ? undefined : itemsOf(labels).map(textOf) };
}

function baseOf(value: PlotValue, warn: Warn): number | undefined {
  const name = nameOf(value) ?? "identity";
  const isKnown = entryOf(BASES, name) || /^(identity|none|linear|lin|auto)$/.test(name);
  if (!isKnown) warn(`the scale :${name} is not supported, so the axis is linear`);
  return entryOf(BASES, name);
}

/** `grid = :x` means that axis alone. */
const isOnFor = (letter: string, value: PlotValue): boolean =>
  !isOff(value) && !(/^[xyz]+$/.test(nameOf(value) ?? "") && !nameOf(value)?.includes(letter));

function axisChange(letter: string, name: string, value: PlotValue, warn: Warn): Partial<Axis> {
  if (name === "guide") return { label: textOf(value) };
  if (name === "lims") return { limits: limitsOf(value) };
  if (name === "scale") return { base: baseOf(value, warn) };
  if (name === "ticks") return { ticks: ticksOf(value) };
  if (name === "flip") return { isFlipped: value === true };
  if (name === "rotation") return { rotation: Number(value) || 0 };
  if (name === "grid") return { hasGrid: isOnFor(letter, value) };
  return name === "showaxis" ? { isShown: isOnFor(letter, value) } : {};
}

/** `(x, y, text)`, with vectors for several; `(x, y, z, text)`; `((x, y), text)` in fractions; or a vector of those. */
function annotationsOf(value: PlotValue): Labels[] {
  const parts = itemsOf(value);
  if (isKind(value, "array") || parts.every((part) => Array.isArray(part) && part.length > 2))
    return parts.flatMap(annotationsOf);
  const isRelative = parts.length === 2;
  const places = (isRelative ? itemsOf(parts[0]) : parts.slice(0, -1)).map(numbersOf);
  const last = parts.at(-1);
  const texts = (isKind(last, "array") ? itemsOf(last) : [last]).map(captionOf);
  const length = texts.length && Math.max(texts.length, ...places.map((values) => values?.length ?? 0));
  const [x, y, z] = places.map((values) => values && new Float64Array(length).map((_, i) => values[i % values.length]));
  if (!x || !y) return fault("an annotation is (x, y, text), with numbers for x and y");
  const all = Array.from({ length }, (_, i) => texts[i % texts.length]);
  return [{ kind: "labels", x, y, z, texts: all, across: isRelative ? "xy" : undefined }];
}

function legendOf(value: PlotValue): Panel["legend"] {
  const place = Array.isArray(value) && numbersOf(value);
  return place ? [place[0], place[1]] : isOff(value) ? "none" : (nameOf(value) ?? "best");
}

/** Does nothing for a keyword that is not a subplot's. */
export function setPanelKeyword(panel: Panel, name: string, value: PlotValue, warn: Warn): void {
  const [letter, word] = [name[0], nameOf(value)];
  if (letter === "x" || letter === "y" || letter === "z")
    Object.assign(panel[letter], axisChange(letter, name.slice(1), value, warn));
  else if (name === "title") panel.title = textOf(value);
  else if (name === "legend") panel.legend = legendOf(value);
  else if (name === "legendtitle") panel.legendTitle = textOf(value);
  else if (name === "colorbar") panel.color.isShown = !isOff(value);
  else if (name === "colorbartitle") panel.color.label = textOf(value);
  else if (name === "clims") panel.color.limits = limitsOf(value);
  else if (name === "colorbarscale") panel.color.base = baseOf(value, warn);
  else if (name === "aspectratio") panel.aspect = word === "equal" ? 1 : numbersOf(value)?.[0];
  else if (name === "framestyle") panel.frame = isOff(value) ? "none" : (entryOf(FRAMES, word) ?? "axes");
  else if (name === "camera") panel.camera = [numbersOf(value)?.[0] ?? 30, numbersOf(value)?.[1] ?? 30];
  else if (name === "annotations" && !isOff(value)) panel.series.push({ label: "", marks: annotationsOf(value) });
  else if ((name === "projection" && word === "polar") || (name === "polar" && value === true))
    panel.projection = "polar";
  else if (name === "projection" && word === "3d") panel.projection = "space";
}
