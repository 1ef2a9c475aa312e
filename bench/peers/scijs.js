// What cwise and ndarray-ops share: views of the arguments, made once.
import ndarray from "ndarray";

export function view(source) {
  return source.shape ? ndarray(source.data, source.shape, [1, source.shape[0]]) : ndarray(source);
}

/** A vector repeated as each column of a matrix shaped like `A`. */
export const asColumns = (vector, A) => ndarray(vector.data, A.shape, [1, 0]);

/** `prepare` takes views and returns the function to time, which returns a number or fills the first argument. */
export function kernel(prepare) {
  return (...args) => ({
    run: prepare(...args.map(view)),
    read: (result) => (typeof result === "number" ? result : args[0]),
  });
}
