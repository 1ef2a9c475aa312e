/**
 * Sorts groups of 2, 3 or 4 entries, as they lie in memory, into a vector for each part, and back. Bytes and 16-bit
 * entries are taken as one wider integer and shifted. Wider ones are shuffled, by the patterns that engines do in one step.
 */
import { byteSize, type ElementType } from "../../../ir/nodes.ts";
import { i32 } from "../code.ts";
import { type Place, placeText, storedForm } from "../values.ts";
import { type NumberForm, type Vector, type Vectors, words } from "./registers.ts";

export const isInterleavable = (size: number, stride: number): boolean =>
  stride === 2 || ((stride === 3 || stride === 4) && (size === 1 || size === 4));

/** A swizzle gives zero for this position. */
const NOWHERE = 128;
/** Four groups of three bytes, spread into four words, and packed again. */
const SPREAD = Array.from({ length: 16 }, (_, k) => (k % 4 === 3 ? NOWHERE : k - (k >> 2)));
const PACK = Array.from({ length: 16 }, (_, k) => (k < 12 ? k + Math.floor(k / 3) : NOWHERE));

const at = ({ address, displacement }: Place, bytes: number): string =>
  placeText({ address, displacement: displacement + bytes });

/** Four by four words, turned about the diagonal. It is its own inverse. */
function transposed(vectors: Vectors, [a, b, c, d]: readonly string[]): string[] {
  const hold = (x: string): string => vectors.code.hold("v128", x);
  const [low, high] = [0, 2].map((k) => [
    hold(words(a, b, k, k + 4, k + 1, k + 5)),
    hold(words(c, d, k, k + 4, k + 1, k + 5)),
  ]);
  return [low, high].flatMap(([x, y]) => [words(x, y, 0, 1, 4, 5), words(x, y, 2, 3, 6, 7)]);
}

/** Word `k` of register `choices[k]`. Two blends, as no word changes its place. */
function blended([a, b, c]: readonly string[], choices: readonly number[]): string {
  const from = (register: number): number[] => choices.map((choice, k) => (choice === register ? k + 4 : k));
  return words(words(a, b, ...from(1)), c, ...from(2));
}

/** Of twelve words in three registers, the parts numbered `part` lie in different places, which are these. */
const placesOf = (part: number): number[] => [0, 1, 2, 3].map((group) => (3 * group + part) % 4);

export function deinterleave(
  vectors: Vectors,
  type: ElementType,
  stride: number,
  place: Place,
): (part: number) => Vector {
  const { code } = vectors;
  const size = byteSize(type);
  const form = storedForm(type) as NumberForm;
  const hold = (x: string): string => code.hold("v128", x);
  if (size < 4) {
    const { registers } = vectors.of("i32", (k) => {
      const source = at(place, 4 * k * size * stride);
      if (size * stride === 2) return hold(`(v128.load16x4_u ${source})`);
      return hold(
        stride === 3
          ? `(i8x16.swizzle (v128.load ${source}) ${vectors.table("i8x16", SPREAD)})`
          : `(v128.load ${source})`,
      );
    });
    const bits = 8 * size;
    return (part) =>
      vectors.of("i32", (k) => {
        if (type[0] === "i")
          return `(i32x4.shr_s (i32x4.shl ${registers[k]} ${i32(32 - bits * (part + 1))}) ${i32(32 - bits)})`;
        const lowest = part === 0 ? registers[k] : `(i32x4.shr_u ${registers[k]} ${i32(bits * part)})`;
        return part === stride - 1 ? lowest : `(v128.and ${lowest} ${vectors.constant("i32", 2 ** bits - 1)})`;
      });
  }
  const sorted = vectors
    .of(form, () => "")
    .registers.map((_, k) => {
      const raw = Array.from({ length: stride }, (_, j) => hold(`(v128.load ${at(place, 16 * (k * stride + j))})`));
      const [a, b] = raw;
      if (stride === 2)
        return size === 8
          ? [words(a, b, 0, 1, 4, 5), words(a, b, 2, 3, 6, 7)]
          : [words(a, b, 0, 2, 4, 6), words(a, b, 1, 3, 5, 7)];
      if (stride === 4) return transposed(vectors, raw);
      return [0, 1, 2].map((part) => {
        const places = placesOf(part);
        const mixed = hold(
          blended(
            raw,
            [0, 1, 2, 3].map((position) => (3 * places.indexOf(position) + part) >> 2),
          ),
        );
        return words(mixed, mixed, ...places);
      });
    });
  return (part) => vectors.of(form, (k) => sorted[k][part]);
}

/** The parts are held, and have the stored form. */
export function interleave(vectors: Vectors, type: ElementType, parts: readonly Vector[], place: Place): void {
  const { code } = vectors;
  const size = byteSize(type);
  const stride = parts.length;
  const hold = (x: string): string => code.hold("v128", x);
  const storeLane = (bits: number, bytes: number, lane: number, value: string): void =>
    code.push(`(v128.store${bits}_lane offset=${place.displacement + bytes} ${lane} ${place.address} ${value})`);
  for (const k of parts[0].registers.keys()) {
    const own = parts.map(({ registers }) => registers[k]);
    const [a, b] = own;
    if (size >= 4) {
      const pairs =
        size === 8
          ? [words(a, b, 0, 1, 4, 5), words(a, b, 2, 3, 6, 7)]
          : [words(a, b, 0, 4, 1, 5), words(a, b, 2, 6, 3, 7)];
      const raw = stride === 2 ? pairs : stride === 4 ? transposed(vectors, own) : triples(own, hold);
      for (const [j, register] of raw.entries())
        code.push(`(v128.store ${at(place, 16 * (k * stride + j))} ${register})`);
      continue;
    }
    const packed = own
      .map((part) => (type[0] === "i" ? `(v128.and ${part} ${vectors.constant("i32", 2 ** (8 * size) - 1)})` : part))
      .reduce((low, part, j) => `(v128.or ${low} (i32x4.shl ${part} ${i32(8 * size * j)}))`);
    const start = 4 * k * size * stride;
    if (size * stride === 4) code.push(`(v128.store ${at(place, start)} ${packed})`);
    else if (stride === 2) {
      const both = hold(packed);
      storeLane(64, start, 0, `(i16x8.narrow_i32x4_u ${both} ${both})`);
    } else {
      const bytes = hold(`(i8x16.swizzle ${packed} ${vectors.table("i8x16", PACK)})`);
      storeLane(64, start, 0, bytes);
      storeLane(32, start + 8, 2, bytes);
    }
  }
}

function triples(parts: readonly string[], hold: (x: string) => string): string[] {
  const placed = parts.map((register, part) =>
    hold(words(register, register, ...[0, 1, 2, 3].map((position) => placesOf(part).indexOf(position)))),
  );
  return [0, 1, 2].map((register) =>
    blended(
      placed,
      [0, 1, 2, 3].map((position) => (4 * register + position) % 3),
    ),
  );
}
