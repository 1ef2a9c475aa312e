/** Checks as `if (…) throw …`. */
import type { Expression } from "estree";
import { type Atom, MAX_LENGTH, type Op } from "../../ir/nodes.ts";
import { intervalOf, SAFE } from "../../ir/ranges/intervals.ts";
import * as b from "./build.ts";
import { negated } from "./numbers.ts";
import type { ModuleScope } from "./scope.ts";

type Read = (atom: Atom) => Expression;

/** When the check fails. `read` is called for an operand once at most. */
export function failureTest({ op, args }: Op, read: Read): Expression {
  if (op === "require") return negated(read(args[0]), args[0]);
  if (op === "checked") {
    const { low, high } = intervalOf(args[0]);
    const value = read(args[0]);
    const [below, above] = [b.binary("<", value, b.literal(SAFE.low)), b.binary(">", value, b.literal(SAFE.high))];
    // Comparisons, which the engine drops where it has seen only small integers, and `Math.abs` would hide them.
    return high <= SAFE.high ? below : low >= SAFE.low ? above : b.logical("||", below, above);
  }
  const tests: Expression[] = [];
  if (op === "bounds") {
    for (let k = 1; k < args.length; k += 2) {
      const [index, size] = [intervalOf(args[k]), intervalOf(args[k + 1])];
      if (index.low < 1) tests.push(b.binary("<", read(args[k]), b.literal(1)));
      if (index.high > size.low) tests.push(b.binary(">", read(args[k]), read(args[k + 1])));
    }
  } else {
    const dims = args.slice(1);
    for (const size of dims) {
      if (intervalOf(size).low < 0) tests.push(b.binary("<", read(size), b.literal(0)));
      if (dims.length > 1 && intervalOf(size).high > MAX_LENGTH)
        tests.push(b.binary(">", read(size), b.literal(MAX_LENGTH)));
    }
    tests.push(
      b.binary(
        ">",
        dims.map(read).reduce((product, size) => b.binary("*", product, size)),
        b.literal(MAX_LENGTH),
      ),
    );
  }
  const [first = b.literal(false), ...rest] = tests;
  return b.logical("||", first, ...rest);
}

/** Like `failureTest`, for subscripts that may be NaN since their own checks are still to come. */
export function strictBoundsTest({ args }: Op, read: Read): Expression {
  const tests = args.flatMap((index, k) =>
    k % 2 === 1 ? [b.binary(">=", read(index), b.literal(1)), b.binary("<=", read(index), read(args[k + 1]))] : [],
  );
  return b.unary("!", b.logical("&&", tests[0], ...tests.slice(1)));
}

export function failureError({ op, args, attributes }: Op, read: Read, scope: ModuleScope): Expression {
  if (op === "checked") return b.call(scope.runtime("overflowError"), read(args[1]));
  if (op === "bounds") {
    const every = (parity: number): Expression =>
      b.array(
        args
          .slice(1)
          .filter((_, k) => k % 2 === parity)
          .map(read),
      );
    return b.call(scope.runtime("boundsError"), read(args[0]), every(1), every(0));
  }
  if (op === "fits") {
    const dims = args.slice(1, (attributes?.width ?? 1) > 1 ? -1 : undefined);
    return b.call(scope.runtime("sizeError"), read(args[0]), b.array(dims.map(read)));
  }
  const rest = args.slice(2).map(read);
  const values = (attributes?.groups ?? []).map((count) =>
    count < 0 ? (rest.shift() as Expression) : b.array(rest.splice(0, count)),
  );
  return b.call(
    scope.runtime("failure"),
    read(args[1]),
    b.literal(attributes?.name),
    b.literal(attributes?.template),
    ...values,
  );
}
