/** Makes kernels from the templates, and arguments for them. */
import type { Heap } from "../../../runtime/index.ts";
import { Dice, type Temper } from "../dice.ts";
import { CLASSES } from "../outcome.ts";
import { type Element, RANGES } from "../tree.ts";
import { LOOPS, type Template } from "./loops.ts";
import { NESTS } from "./nests.ts";
import { inSetting } from "./settings.ts";
import { ELEMENTS, type Parameter, type Size, writerFor } from "./writer.ts";

export interface Shape {
  readonly template: string;
  /** Its names begin with `KERNEL`, which a module replaces. */
  readonly lines: readonly string[];
  readonly parameters: readonly Parameter[];
  /** Of its arguments. */
  readonly seed: number;
}

const SMALL: readonly Element[] = ["UInt8", "UInt8", "UInt8", "Int16", "UInt16", "Int8"];
const WIDE: readonly Element[] = ["UInt64", "UInt32", "Int"];

/** Each with the element types that it is tried on. */
export const TEMPLATES: Record<string, readonly [Template, readonly Element[]]> = {
  ...Object.fromEntries(Object.entries({ ...LOOPS, ...NESTS }).map(([name, template]) => [name, [template, ELEMENTS]])),
  narrowFormula: [LOOPS.formula, SMALL],
  narrowLoop: [LOOPS.plainLoop, SMALL],
  narrowPixels: [NESTS.pixels, SMALL],
  wideFormula: [LOOPS.formula, WIDE],
  complexLoop: [LOOPS.plainLoop, ["ComplexF64"]],
};

/** The statements that give a kernel those of its sizes that it names, from the first array that has each. */
function sizesOf(dice: Dice, body: string, parameters: readonly Parameter[]): string[] {
  return (["m", "n", "c"] as const)
    .filter((size) => new RegExp(`\\b${size}\\b`).test(body))
    .map((size) => {
      const array = parameters.find(({ axes }) => axes.includes(size));
      const whole = array && `size(${array.name}, ${array.axes.indexOf(size) + 1})`;
      // Less than the whole, a constant, or a number of which the compiler knows nothing.
      const others = [`${whole} - 1`, dice.word("2 3 4 8 16 17"), `round(Int, sqrt(${whole} ^ 2))`];
      if (whole) return `${size} = ${dice.chance(0.8) ? whole : dice.pick(others)}`;
      return `${size} = ${parameters.some(({ name }) => name === "pairs") ? "length(pairs) >> 1" : 3}`;
    });
}

export function shapeOf(seed: number, templates = Object.keys(TEMPLATES)): Shape {
  const dice = Dice.seeded(seed);
  const template = dice.pick(templates);
  const [write, elements] = TEMPLATES[template];
  const w = writerFor(dice, elements);
  let body = inSetting(w, write, elements === ELEMENTS);
  body += `\nreturn ${w.results.length > 0 ? `(${w.results.join(", ")},)` : "nothing"}`;
  const parameters = w.parametersOf(body);
  const signature = parameters.map(
    ({ name, type, axes }) => `${name}::${axes.length > 0 ? `Array{${type},${axes.length}}` : type}`,
  );
  const text = [
    ...w.preamble,
    `function KERNEL(${signature.join(", ")})`,
    ...sizesOf(dice, body, parameters),
    body,
    "end",
  ];
  const lines = text.flatMap((part) => part.split("\n")).map((line) => line.trim());
  return { template, lines: lines.filter(Boolean), parameters, seed };
}

export function moduleOf(shapes: readonly Shape[]): string {
  let depth = 0;
  const indented = (line: string): string => {
    if (/^(end|else|catch)$/.test(line)) depth--;
    const text = "    ".repeat(Math.max(0, depth)) + line;
    if (opensBlock(line) || /^(else|catch)$/.test(line)) depth++;
    return text;
  };
  const functions = shapes.map(({ lines }, k) => lines.map(indented).join("\n").replaceAll("KERNEL", `f${k}`));
  return `# dialect: modern\nexport ${shapes.map((_, k) => `f${k}`).join(", ")}\n${functions.join("\n")}\n`;
}

export const opensBlock = (line: string): boolean => /^(for|while|if|function|mutable|try)\b/.test(line);

/** The arguments of one call. Arrays are windows on buffers, which several may share. */
export interface Trial {
  readonly buffers: readonly Float64Array[];
  readonly values: readonly (number | bigint | { re: number; im: number } | Window)[];
  /** For each buffer. */
  readonly inHeap: readonly boolean[];
}

interface Window {
  readonly buffer: number;
  readonly start: number;
  readonly length: number;
  readonly shape: readonly number[];
  readonly isComplex: boolean;
}

/** Around the widths of vectors, strips (256) and bands (32). */
const LENGTHS = [0, 1, 2, 3, 4, 5, 8, 9, 15, 16, 17, 18, 19, 20, 23, 24, 31, 33, 34, 35, 37, 40, 50, 67];
const MAX_ENTRIES = 30_000;

function entry(dice: Dice, type: Element, temper: Temper): number | bigint {
  const isSmall = type in RANGES && type !== "Int" && type !== "UInt64";
  if (isSmall && temper === "rough") return dice.between(Number(RANGES[type][0]), Number(RANGES[type][1]));
  const value = dice.number(type, temper);
  return type === "UInt64" ? value : Number(value);
}

function sizesFor(dice: Dice, parameters: readonly Parameter[]): Record<Size, number> {
  // A tile has about 8,192 elements, so only a tall matrix has several.
  const [m, n] = dice.oneOf(
    [10, () => [dice.pick(LENGTHS), dice.pick(LENGTHS)]],
    [1, () => [dice.between(3, 9), dice.pick([257, 258, 259, 515, 600])]],
    [1, () => [dice.between(500, 700), dice.between(18, 40)]],
  );
  const sizes = { m, n, c: dice.pick([1, 2, 3, 3, 3, 4, 4, 4, 4, 5]), nn: 2 * n };
  const entries = parameters.map(({ axes }) => axes.reduce((count, axis) => count * sizes[axis], 1));
  return Math.max(...entries) > MAX_ENTRIES ? sizesFor(dice, parameters) : sizes;
}

export function trialOf({ parameters, seed }: Shape, number: number): Trial {
  const dice = Dice.seeded(seed * 31 + number * 1_000_003);
  const sizes = sizesFor(dice, parameters);
  const temper = dice.pick<Temper>(["tame", "tame", "rough", "rough", "wild"]);
  const [sharing, slipping] = [dice.chance(0.2) ? 0.6 : 0, dice.chance(0.1) ? 0.4 : 0];
  const buffers: Float64Array[] = [];
  const types: Element[] = [];
  const values = parameters.map(({ name, type, axes }) => {
    if (name === "k") return dice.pick([0, 1, 1, 2, 2, 3, 3, 4, 5, 8, -1]);
    const next = (): number =>
      (name === "perm" ? dice.between(1, sizes.n + Number(slipping > 0)) : entry(dice, type, temper)) as number;
    const width = type === "ComplexF64" ? 2 : 1;
    if (axes.length === 0) return width === 2 ? { re: next(), im: next() } : next();
    const shape = axes.map((axis) => Math.max(0, sizes[axis] + (dice.chance(slipping) ? dice.pick([-1, 1, 3]) : 0)));
    const length = shape.reduce((count, size) => count * size, width);
    const start = width * dice.pick([0, 0, 0, 1, 2, 5]);
    const shared = buffers.findIndex((buffer, k) => types[k] === type && buffer.length >= start + length);
    if (shared >= 0 && name !== "perm" && dice.chance(sharing))
      return { buffer: shared, start, length, shape, isComplex: width === 2 };
    types.push(type);
    // The entries around the window show a write past its ends.
    buffers.push(new CLASSES[type](start + length + 6).map(next as never) as Float64Array);
    return { buffer: buffers.length - 1, start, length, shape, isComplex: width === 2 };
  });
  const heapShare = dice.pick([0, 0, 1, 1, 0.5]);
  return { buffers, values, inHeap: buffers.map(() => dice.chance(heapShare)) };
}

/** Fresh copies of a trial's buffers, and the arguments over them. */
export function argumentsOf(trial: Trial, heap?: Heap): { buffers: Float64Array[]; values: unknown[] } {
  const buffers = trial.buffers.map((buffer, k) => (heap && trial.inHeap[k] ? heap.copy(buffer) : buffer.slice()));
  const windows = new Map<string, Float64Array>();
  const values = trial.values.map((value) => {
    if (typeof value !== "object" || !("buffer" in value)) return value;
    const { buffer, start, length, shape, isComplex } = value;
    const key = String([buffer, start, length]);
    const data = windows.get(key) ?? buffers[buffer].subarray(start, start + length);
    windows.set(key, data);
    return shape.length === 1 && !isComplex ? data : { data, shape };
  });
  return { buffers, values };
}
