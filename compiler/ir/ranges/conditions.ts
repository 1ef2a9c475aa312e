/** Conditions and checks as lists of polynomials that are at least zero. */
import { type Atom, emptyList, MAX_LENGTH, type Op } from "../nodes.ts";
import {
  constantPolynomial,
  difference,
  isTractable,
  minus,
  type Polynomial,
  polynomialOf,
  shifted,
} from "./polynomial.ts";

export interface Constraints {
  readonly nonNegative: Polynomial[];
  /** The parts that are no comparison of integers, with the truth that each must have. */
  readonly others: { readonly test: Atom; readonly holds: boolean }[];
}

/** What it takes for a test to come out as `holds`. */
export function constraintsOf(
  test: Atom,
  holds = true,
  into: Constraints = { nonNegative: emptyList(), others: emptyList() },
): Constraints {
  const op = test.kind === "var" ? test.definition : undefined;
  if (op?.op === "not") return constraintsOf(op.args[0], !holds, into);
  if (op?.op === (holds ? "and" : "or"))
    return constraintsOf(op.args[1], holds, constraintsOf(op.args[0], holds, into));
  const gaps = op?.args[0]?.type === "int" ? gapsOf(op, holds) : undefined;
  if (gaps?.every(isTractable)) into.nonNegative.push(...gaps);
  else into.others.push({ test, holds });
  return into;
}

function gapsOf({ op, args: [a, b] }: Op, holds: boolean): Polynomial[] | undefined {
  if (op === "le") return [holds ? difference(b, a) : shifted(difference(a, b), -1)];
  if (op === "lt") return [holds ? shifted(difference(b, a), -1) : difference(a, b)];
  return op === (holds ? "eq" : "ne") ? [difference(a, b), difference(b, a)] : undefined;
}

export function within(value: Polynomial, low: Polynomial, high: Polynomial): Polynomial[] {
  return [minus(value, low), minus(high, value)];
}

/** What is known once a check has passed. For `bounds` and `require` it is also enough for it to pass. */
export function constraintsOfCheck({ op, args }: Pick<Op, "op" | "args">): Constraints {
  if (op === "require" || op === "assume") return constraintsOf(args[0]);
  const nonNegative: Polynomial[] = [];
  if (op === "bounds") {
    for (let k = 1; k < args.length; k += 2) {
      nonNegative.push(...within(polynomialOf(args[k]), constantPolynomial(1), polynomialOf(args[k + 1])));
    }
  } else if (op === "fits") {
    for (const size of args.slice(1)) {
      nonNegative.push(...within(polynomialOf(size), constantPolynomial(0), constantPolynomial(MAX_LENGTH)));
    }
  }
  return { nonNegative, others: emptyList() };
}
