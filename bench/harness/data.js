// Arguments and checksums. peers/kernels.c has the same generator and the same checksum.

/** Makes one set of arguments. Every process draws the same numbers for the same `set`. */
export function dataMaker(set) {
  let state = 12345 + set;
  const next = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
  const random = (length, { low = -1, high = 1, Type = Float64Array } = {}) =>
    new Type(length).map(() => low + (high - low) * next());
  const zeros = (length, { Type = Float64Array } = {}) => new Type(length);
  const shaped = (fill) => (size, options) =>
    Array.isArray(size)
      ? {
          data: fill(
            size.reduce((a, b) => a * b),
            options,
          ),
          shape: size,
        }
      : fill(size, options);
  return { random: shaped(random), zeros: shaped(zeros), uniform: next };
}

/** A number, a vector, a dense array, a sparse matrix or a tuple of them, as its numbers in column-major order. */
export function flatten(value) {
  if (typeof value === "number") return Float64Array.of(value);
  if (Array.isArray(value)) return value.flatMap((member) => Array.from(flatten(member)));
  if (value.nzval) return value.nzval.map((x, k) => x * value.rowval[k]);
  return value.data ?? value;
}

/**
 * A sum with random signed weights, and the 2-norm. The sum depends on every element and on its place, and an error in
 * it is about the 2-norm of the errors in the elements, so the norm is the scale to judge it by.
 */
export function checksum(numbers) {
  let [sum, squares, state] = [0, 0, 1];
  for (let k = 0; k < numbers.length; k++) {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    sum += (numbers[k] * state) / 2 ** 30;
    squares += numbers[k] * numbers[k];
  }
  return { sum, norm: Math.sqrt(squares), type: numbers.constructor.name };
}

/** Two sets are timed in turn. The third starts equal to the first, and stays untouched until the result is checked. */
export const CHECKED_SET = 2;
export const argumentSets = (kernel, size) => [0, 1, 0].map((set) => kernel.args(size, dataMaker(set)));
