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
  return { random: shaped(random), zeros: shaped(zeros) };
}

/** A number, a vector, a dense array, a sparse matrix or a tuple of them, as its numbers in column-major order. */
export function flatten(value) {
  if (typeof value === "number") return [value];
  if (Array.isArray(value)) return value.flatMap((member) => Array.from(flatten(member)));
  if (value.nzval) return value.nzval.map((x, k) => x * value.rowval[k]);
  return value.data ?? value;
}

/** A sum that depends on every element and on its place, and the scale to judge a difference in it by. */
export function checksum(numbers) {
  let [sum, scale] = [0, 0];
  for (let k = 0; k < numbers.length; k++) {
    const weight = 1 + ((k * 619) % 1009) / 1009;
    sum += weight * numbers[k];
    scale += weight * Math.abs(numbers[k]);
  }
  return { sum, scale };
}
