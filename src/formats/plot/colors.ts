export type Color = readonly [red: number, green: number, blue: number];

/** Grows steadily lighter, so that it also reads in grey. */
const RAMP: Color[] = [
  [24, 16, 72],
  [48, 76, 150],
  [30, 146, 150],
  [112, 200, 96],
  [250, 230, 60],
];

/** A heat map's colour for a fraction from 0 to 1. One outside takes the colour of its end, and NaN has none. */
export function colorAt(fraction: number): Color | undefined {
  if (Number.isNaN(fraction)) return undefined;
  const position = Math.min(Math.max(fraction, 0), 1) * (RAMP.length - 1);
  const k = Math.min(Math.floor(position), RAMP.length - 2);
  const mix = (c: number): number => RAMP[k][c] + (RAMP[k + 1][c] - RAMP[k][c]) * (position - k);
  return [mix(0), mix(1), mix(2)];
}
