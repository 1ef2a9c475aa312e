// Every kernel ships this file, so it stays small. Each function returns the error; its caller throws it.

/** An error with Julia's name for it, and a message that ends with the position in the user's source. */
export function juliaError(site: string, name: string, message: string, advice = ""): Error {
  const error = new Error(message + advice + (site ? ` at ${site}` : ""));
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
  if (name === "InexactError") return juliaError(site, name, message, roundingAdvice(message));
  // In such a message the array's size comes first, and then the index or the start of a range.
  return juliaError(site, name, / at ind(ex|ices) \{/.test(template) ? message + indexAdvice([values[1]]) : message);
}

/** A typed array rounds or wraps what is stored in it, so JavaScript's users expect the same of a pixel or a sample. */
function roundingAdvice(message: string): string {
  const type = /^U?Int\d+/.exec(message)?.[0];
  const limits = type === "UInt8" ? "0, 255" : `typemin(${type}), typemax(${type})`;
  return type ? ` (write round(${type}, ${type === "Int64" ? "x" : `clamp(x, ${limits})`}))` : "";
}

/** What to add to a `BoundsError` for someone who counts from 0. */
export const indexAdvice = (indices: unknown[]): string => (indices.includes(0) ? " (indices start at 1)" : "");

export function boundsError(site: string, dims: number[], indices: number[]): Error {
  const shape = dims.length === 1 ? `${dims[0]}-element` : dims.join("×") || "0-dimensional";
  const message = `attempt to access ${shape} array at index [${indices.join(", ")}]`;
  return juliaError(site, "BoundsError", message + indexAdvice(indices));
}

/** Apart from `failure`, whose advice a kernel with no other error need not ship. */
export const destinationError = (site: string, shape: number[], dims: number[]): Error =>
  juliaError(site, "DimensionMismatch", `out has size ${describe(shape)}, but the result has size ${describe(dims)}`);

export function overflowError(site: string): Error {
  const message = 'an Int64 result is past ±(2^53 - 1); the option int64: "wide" gives all 64 bits';
  return juliaError(site, "OverflowError", message);
}
