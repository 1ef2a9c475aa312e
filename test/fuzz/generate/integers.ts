/** Integer arithmetic whose checks and widths depend on what the optimiser knows of its operands' ranges. */
import { literal, type Node } from "../tree.ts";
import { forOf } from "./loops.ts";
import { apply, assign, declare, fixed, INT, ifOf, int, latest, type Scope, type Variable } from "./scope.ts";
import { range } from "./subscripts.ts";

const LIMITS = [0, 0, 1, 1, 2, 3, 5, 8, 10, 16, 127, 255, 256, 65535, 46341, 2 ** 31 - 1, 2 ** 31, 2 ** 32];

function limit({ dice }: Scope): Node {
  return int(dice.pick(dice.chance(0.7) ? LIMITS.slice(0, 10) : LIMITS) * dice.pick([1, 1, -1]));
}

/** Made of the given variables and constants alone, so that its range can be known. */
function formula(scope: Scope, terms: readonly Variable[], depth: number): Node {
  const { dice } = scope;
  const inner = (): Node => formula(scope, terms, depth - 1);
  const narrowed = (): Node => {
    const element = dice.pick(["Int32", "UInt32", "UInt8", "Int8", "Int16"] as const);
    const value = apply(dice.word("wrap wrap wrap convert"), element, inner());
    const changed = apply(dice.word("+ - * ⊻"), element, value, literal(element, dice.number(element, "wild")));
    return apply("convert", "Int", dice.chance(0.5) ? value : changed);
  };
  if (depth <= 0) return dice.chance(0.8) ? scope.read(dice.pick(terms)) : limit(scope);
  return dice.oneOf(
    [2, inner],
    [5, () => apply(dice.word("+ - * + - min max & | ⊻"), "Int", inner(), inner())],
    [
      3,
      () =>
        apply(
          dice.word("div rem mod fld cld"),
          "Int",
          inner(),
          dice.chance(0.7) ? int(dice.pick([2, 3, 4, 8, -2, -3, 256])) : inner(),
        ),
    ],
    [2, () => apply(dice.word("negate abs abs sign ~"), "Int", inner())],
    [1.5, () => apply(dice.word("<< >> >>"), "Int", inner(), fixed(dice.pick([1, 1, 2, 8, 24, 31, 32])))],
    [1.5, () => ({ op: "choose", args: [comparison(scope, terms, depth - 1), inner(), inner()], type: INT })],
    [1.5, narrowed],
  );
}

function comparison(scope: Scope, terms: readonly Variable[], depth: number): Node {
  const { dice } = scope;
  const sides = [formula(scope, terms, depth), dice.chance(0.7) ? limit(scope) : formula(scope, terms, 0)];
  return apply(dice.word("< <= > >= < <= > >= == !="), "Bool", ...sides);
}

/** Guards bound some numbers, and loops between such numbers sum formulas of them. */
export function bounded(scope: Scope): Node[] {
  const { dice } = scope;
  const starts = Array.from({ length: dice.between(1, 2) }, () => {
    const parameter = scope.parameter(INT, dice.chance(0.2) ? { isHuge: true } : {});
    return declare(scope, parameter ? scope.read(parameter) : scope.scalar("Int", 1), { isFixed: true });
  });
  const known = scope.locals.slice(-starts.length);
  starts.push(declare(scope, int(0)));
  const total = latest(scope);
  const steps = (terms: readonly Variable[], depth: number): Node[] => {
    const test = (): Node => comparison(scope, terms, dice.between(0, 1));
    const guarded = (): Node => {
      const both: Node = dice.chance(0.6)
        ? { op: dice.pick(["and", "and", "or"] as const), args: [test(), test()] }
        : test();
      return ifOf(both, steps(terms, depth - 1), dice.chance(0.5) ? steps(terms, depth - 1) : []);
    };
    const loop = (): Node => {
      const index = { name: scope.fresh("j"), type: INT };
      const end = (): Node => formula(scope, terms, dice.between(0, 1));
      const step = dice.chance(0.3) ? [int(dice.pick([-1, -1, 2, 3, -2]))] : [];
      return forOf({ index, over: range(end(), ...step, end()) }, ...steps([index, index, ...terms], depth - 1));
    };
    const added = (): Node =>
      assign(
        total,
        apply(dice.word("+ + + - ⊻ max min"), "Int", scope.read(total), formula(scope, terms, dice.between(1, 3))),
      );
    return [depth > 0 ? dice.oneOf([3, guarded], [2, loop]) : added(), ...(dice.chance(0.15) ? [added()] : [])];
  };
  const body = steps(known, dice.between(1, 3));
  scope.shared.reads.delete(total.name);
  return [...starts, ...body];
}
