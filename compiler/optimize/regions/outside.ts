/** The values of a region that follow from its arguments alone, and so can be had before it is entered. */
import type { Builder } from "../../ir/building/builder.ts";
import { type Atom, isBig, isNumber, type Op, type Var } from "../../ir/nodes.ts";
import { effectOfOp } from "../../ir/operations.ts";

/** It gives its first operand, of which it only tells or checks the range. */
const isTransparent = ({ op, args }: Op): boolean => (op === "narrow" || op === "checked") && args[0].type === "int";

/** Arithmetic that JavaScript can do ahead of time, whatever the operands turn out to be. */
export const isRepeatable = (op: Op): boolean =>
  isTransparent(op) ||
  (effectOfOp(op) === "none" && [...op.args, ...op.outs].every(({ type }) => isNumber(type) && !isBig(type)));

export class Outside {
  private readonly known = new Map<Atom, boolean>();
  private readonly copies: Map<Atom, Atom>;

  /** `values` stand for `variables` at the place of `builder`. */
  constructor(
    readonly builder: Builder,
    variables: readonly Var[],
    values: readonly Atom[],
  ) {
    this.copies = new Map(variables.map((variable, k) => [variable, values[k]]));
  }

  add(variable: Var, value: Atom): void {
    this.copies.set(variable, value);
  }

  has(atom: Atom): boolean {
    if (atom.kind === "constant" || this.copies.has(atom)) return true;
    const op = atom.definition;
    if (!this.known.has(atom))
      this.known.set(atom, op !== undefined && isRepeatable(op) && op.args.every((arg) => this.has(arg)));
    return this.known.get(atom) as boolean;
  }

  /** Computes a value that it `has` once more, at the builder's place. */
  get(atom: Atom): Atom {
    if (atom.kind === "constant") return atom;
    if (!this.copies.has(atom)) {
      const op = atom.definition as Op;
      const args = op.args.map((arg) => this.get(arg));
      this.copies.set(atom, isTransparent(op) ? args[0] : this.builder.op(op.op, args, atom.type, op.attributes));
    }
    return this.copies.get(atom) as Atom;
  }
}
