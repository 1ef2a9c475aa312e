// Where the ticks of an axis go, and their labels.
import { ticks as roundNumbers } from "d3-array";
import { scripted } from "./latex.ts";
import type { Scale } from "./scales.ts";
import { SIZES, widest } from "./text.ts";

export interface Tick {
  fraction: number;
  label: string;
}

type Labelled = [value: number, label: string];

const exponentOf = (value: number): number => Number(value.toExponential(10).split("e")[1]);
const signed = (text: string): string => text.replace(/^-(?=.*[1-9])/, "−").replace(/^-/, "");

function scientific(value: number, digits?: number): string {
  if (value === 0) return "0";
  const [mantissa, exponent] = value.toExponential(digits).split("e");
  return `${signed(String(Number(mantissa)))}×10${scripted("^", String(Number(exponent)))}`;
}

/** One number, to a few digits. */
export function shortLabel(value: number): string {
  const magnitude = Math.abs(value);
  if (magnitude < 1e-4 || magnitude >= 1e7) return scientific(value, 3);
  return signed(String(magnitude >= 1000 ? Math.round(value * 10) / 10 : Number(value.toPrecision(4))));
}

/** Evenly spaced numbers, with just the digits that tell them apart. Timestamps need all of theirs. */
function evenLabels(values: number[]): string[] {
  if (values.length < 2) return values.map((value) => signed(String(value)));
  const largest = exponentOf(Math.max(...values.map(Math.abs)));
  const step = exponentOf(Number(Math.abs(values[1] - values[0]).toPrecision(1)));
  const isPlain = largest >= -4 && (largest < 6 || (largest - step > 3 && largest < 21));
  if (isPlain) return values.map((value) => signed(value.toFixed(Math.max(0, -step))));
  return values.map((value) => scientific(value, Math.max(0, largest - step)));
}

function linear(low: number, high: number, count: number, isWhole: boolean): Labelled[] {
  const unit = Number.isFinite(high - low) ? 1 : 10;
  const all = roundNumbers(low / unit, high / unit, count).map((value) => value * unit);
  const values = isWhole && all.some(Number.isInteger) ? all.filter(Number.isInteger) : all;
  return evenLabels(values).map((label, k) => [values[k], label]);
}

function logarithmic(low: number, high: number, count: number, base: number): Labelled[] {
  const [first, last] = [low, high].map((end) => Math.log(Math.min(Math.max(end, 5e-324), 1e308)) / Math.log(base));
  const exponents = roundNumbers(first - 1e-9, last + 1e-9, count).filter(Number.isInteger);
  const name = base === Math.E ? "e" : String(base);
  if (exponents.length > 2 || (exponents.length === 2 && (base !== 10 || count < 4)))
    return exponents.map((exponent) => [base ** exponent, name + scripted("^", String(exponent))]);
  const steps = [0, 1, 2, 3]
    .flatMap((decade) => [1, 2, 5].map((digit) => Number(`${digit}e${Math.floor(Math.log10(low)) + decade}`)))
    .filter((value) => value >= low && value <= high);
  return steps.length > 2 ? steps.map((value) => [value, shortLabel(value)]) : linear(low, high, count, false);
}

function candidates(scale: Scale, count: number): Labelled[] {
  const { ticks, categories, base, isWhole } = scale.axis;
  if (ticks) return ticks.values.map((value, k) => [value, ticks.labels?.[k] ?? givenLabel(value)]);
  if (categories.length > 0) return categories.map((name, k) => [k + 0.5, name]);
  const [low, high] = scale.limits.toSorted((a, b) => a - b);
  return base ? logarithmic(low, high, count, base) : linear(low, high, count, isWhole);
}

const givenLabel = (value: number): string => (Number.isSafeInteger(value) ? signed(String(value)) : shortLabel(value));

/** The ticks of an axis that is `length` pixels long. Labels that would collide are left out. */
export function ticksOf(scale: Scale, length: number, isHorizontal: boolean): Tick[] {
  const sizeOf = (ticks: Tick[]): number => (isHorizontal ? widest(labelsOf(ticks), SIZES.tick) + 6 : SIZES.tick + 1);
  const within = (count: number): Tick[] =>
    candidates(scale, count)
      .map(([value, label]) => ({ fraction: scale.fraction(value), label }))
      .filter(({ fraction }) => fraction > -1e-9 && fraction < 1 + 1e-9);
  const fits = (ticks: Tick[]): boolean => closest(ticks) * length >= sizeOf(ticks);

  let count = Math.max(3, Math.min(10, Math.round(length / (isHorizontal ? 85 : 55))));
  let ticks = within(count);
  while (count < 10 && ticks.length < 3) ticks = within(++count);
  while (count > 2 && !fits(ticks) && within(count - 1).length > 1) ticks = within(--count);
  const size = sizeOf(ticks);
  let previous = Number.NEGATIVE_INFINITY;
  return ticks
    .sort((a, b) => a.fraction - b.fraction)
    .filter(({ fraction }) => {
      if ((fraction - previous) * length < size) return false;
      previous = fraction;
      return true;
    });
}

export const labelsOf = (ticks: Tick[]): string[] => ticks.map(({ label }) => label);

function closest(ticks: Tick[]): number {
  return ticks.slice(1).reduce((least, tick, k) => Math.min(least, Math.abs(tick.fraction - ticks[k].fraction)), 1);
}
