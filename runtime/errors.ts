// Every kernel ships this file, so it stays small. Each function returns the error; its caller throws it.

/** An error with Julia's name for it, and a message that ends with the position in the user's source. */
export function juliaError(site: string, name: string, message: string): Error {
  const error = new Error(site ? `${message} at ${site}` : message);
  // Not enumerable, as on a native error. `detail` is what a `catch` in the language sees.
  return Object.defineProperties(error, {
    name: { value: name, writable: true, configurable: true },
    detail: { value: message },
  });
}

function describe(value: unknown): string {
  if (Array.isArray(value)) return `(${value.map(describe).join(", ")}${value.length === 1 ? "," : ""})`;
  return typeof value === "number" ? String(value).replace("Infinity", "Inf").replace("e+", "e") : String(value);
}

/** A failed `__require`: each `{}` in the template takes the next value. */
export function failure(site: string, name: string, template: string, ...values: unknown[]): Error {
  let next = 0;
  const message = template.replace(/\{\}/g, () => describe(values[next++]));
  // In such a message the array's size comes first, and then the index or the start of a range.
  return juliaError(site, name, / at ind(ex|ices) \{/.test(template) ? message + indexAdvice([values[1]]) : message);
}

/** What to add to a `BoundsError` for someone who counts from 0. */
export const indexAdvice = (indices: unknown[]): string => (indices.includes(0) ? " (indices start at 1)" : "");

export function boundsError(site: string, dims: number[], indices: number[]): Error {
  const shape = dims.length === 1 ? `${dims[0]}-element` : dims.join("×") || "0-dimensional";
  const message = `attempt to access ${shape} array at index [${indices.join(", ")}]`;
  return juliaError(site, "BoundsError", message + indexAdvice(indices));
}

export function overflowError(site: string): Error {
  const message = 'an Int64 result is past ±(2^53 - 1); the option int64: "wide" gives all 64 bits';
  return juliaError(site, "OverflowError", message);
}
