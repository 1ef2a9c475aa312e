/** Where an access lies in its buffer, whether it still has subscripts or already an offset. */
import type { Op } from "./nodes.ts";
import { subscriptsOf } from "./operations.ts";
import {
  constantPolynomial,
  isTractable,
  type Polynomial,
  plus,
  polynomialOf,
  scaled,
  shifted,
  times,
} from "./ranges/polynomial.ts";

export const hasSubscripts = ({ op }: Op): boolean => op === "element" || op === "setElement";

export const widthOf = ({ attributes }: Op): number => attributes?.width ?? 1;

/** Every analysis asks for these, many times over. */
const offsets = new WeakMap<Op, Polynomial | undefined>();

/** In entries from 0. Undefined where the rank is too high for a polynomial; `lower-subscripts` computes those in steps. */
export function offsetOf(access: Op): Polynomial | undefined {
  if (!hasSubscripts(access)) return polynomialOf(access.args[access.args.length - 1]);
  if (!offsets.has(access)) offsets.set(access, offsetOfSubscripts(access));
  return offsets.get(access);
}

function offsetOfSubscripts(access: Op): Polynomial | undefined {
  const { indices, dims } = subscriptsOf(access);
  let p = constantPolynomial(0);
  for (let k = indices.length - 1; k >= 0; k--) {
    p = plus(shifted(polynomialOf(indices[k]), -1), times(polynomialOf(dims[k]), p));
    if (!isTractable(p)) return undefined;
  }
  return shifted(scaled(p, widthOf(access)), access.attributes?.part ?? 0);
}
