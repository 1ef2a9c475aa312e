/** The least and the greatest that a subscript can be while loops run. */
import type { Builder } from "../ir/building/builder.ts";
import type { Atom, Var } from "../ir/nodes.ts";
import { Knowledge } from "../ir/ranges/knowledge.ts";
import {
  isTractable,
  latestIn,
  linearIn,
  type Polynomial,
  plus,
  polynomialOf,
  times,
} from "../ir/ranges/polynomial.ts";

export class Extremes {
  private readonly blank = new Knowledge();

  constructor(
    /** The variables to get rid of. */
    private readonly varies: (variable: Var) => boolean,
    /** With a builder, clamped and stretched subscripts get their exact ends, computed there. */
    private readonly builder?: Builder,
  ) {}

  /** In terms of variables that do not vary. Undefined if there is no telling, as for a subscript read from an array. */
  of(p: Polynomial, isLow: boolean): Polynomial | undefined {
    if (!isTractable(p)) return undefined;
    const variable = latestIn(p, this.varies);
    if (!variable) return p;
    const line = linearIn(p, variable);
    const slope = line && this.blank.rangeOfPolynomial(line.slope);
    if (!line || !slope || (slope.low < 0 && slope.high > 0)) return undefined;
    const end = this.endOf(variable, isLow === slope.low >= 0);
    return end && this.of(plus(line.rest, times(line.slope, end)), isLow);
  }

  private endOf({ bounds, definition }: Var, isLow: boolean): Polynomial | undefined {
    if (bounds) return isLow ? bounds.lower : bounds.upper;
    const { builder } = this;
    const end = (atom: Atom): Polynomial | undefined => this.of(polynomialOf(atom), isLow);
    if (definition?.op === "stretch" && builder) {
      const [index, ...sizes] = definition.args;
      const least = end(index);
      if (!least || sizes.some((size) => size.kind === "var" && this.varies(size))) return undefined;
      return polynomialOf(builder.op("stretch", [builder.compute(least), ...sizes]));
    }
    if (definition?.op !== "min" && definition?.op !== "max") return undefined;
    const ends = definition.args.flatMap((arg) => end(arg) ?? []);
    if (builder && ends.length === 2)
      return polynomialOf(
        builder.op(
          definition.op,
          ends.map((p) => builder.compute(p)),
        ),
      );
    // A maximum is at least either of its operands.
    return isLow === (definition.op === "max") ? ends[0] : undefined;
  }
}
