/**
 * Where the 2013 manual and Julia 1.x contradict each other. Nothing else depends on the dialect.
 *
 * | | classic | modern | decided by |
 * |---|---|---|---|
 * | `A[i, :]`, `sub(A, i, :)` | only trailing scalar indices drop | all drop | `@classic` methods |
 * | `[u, v]`, `[1:3]` | `vcat` | a vector of arrays | `@classic` methods |
 * | `x == 0`, `x != 0` | elementwise | one Bool | `@classic` methods |
 * | `sin(x)`, `x + 1`, `2 / x` | elementwise | an error | `broadcastsInClassic` |
 * | `x[1:2] = 0` | elementwise | an error | `@classic` methods |
 * | the value of `A[i] = v` | `A` | `v` | `@classic` methods |
 * | `rand((2, 3))` | a 2×3 matrix | 2 or 3 | `@classic` methods |
 * | display | as in the manual | as in Julia 1.x | `__is_classic` |
 */
import { ELEMENTWISE, ELEMENTWISE_WITH_A_SCALAR } from "../../library/known-names.ts";
import { ABSTRACT_ARRAY } from "../types/builtin.ts";
import { isSubtype } from "../types/subtype.ts";
import { type Type, unapplied } from "../types/types.ts";

export const isAbstractArray = (type: Type): boolean => isSubtype(type, unapplied(ABSTRACT_ARRAY));

/** Whether `classic` takes a call that no method fits as elementwise. */
export function broadcastsInClassic(name: string, args: readonly Type[]): boolean {
  if (!ELEMENTWISE.has(name) && !ELEMENTWISE_WITH_A_SCALAR.has(name)) return false;
  const arrays = args.filter(isAbstractArray).length;
  return ELEMENTWISE.has(name) ? arrays > 0 : arrays === 1 && args.length === 2;
}

/** How to write such a call in `modern`. */
export function dottedForm(name: string, count: number): string {
  if (/^\w/.test(name)) return `${name}.(${["x", "y", "z"].slice(0, count).join(", ")})`;
  return count === 1 ? `.${name}x` : `x .${name} y`;
}
