import type { Span } from "../../diagnostics/source.ts";
import {
  type Atom,
  type Attributes,
  atomKey,
  type Block,
  type Exit,
  emptyList,
  FALSE,
  type IrType,
  int,
  isFloat,
  type Leaf,
  MAX_LENGTH,
  type Op,
  type Statement,
  TRUE,
  unreachable,
  type Var,
} from "../nodes.ts";
import { effectOf, type Operation } from "../operations.ts";
import { constraintsOfCheck } from "../ranges/conditions.ts";
import { floatRange } from "../ranges/floats.ts";
import { contains, INT32, intersection, intervalOf, isInt32, resultInterval } from "../ranges/intervals.ts";
import { Knowledge } from "../ranges/knowledge.ts";
import {
  difference,
  isTractable,
  type Polynomial,
  plus,
  polynomialKey,
  polynomialOf,
  scaled,
  type Term,
  times,
} from "../ranges/polynomial.ts";
import { isScalarOperation, type ScalarRule, scalars } from "../scalars.ts";
import { simplified } from "./algebra.ts";
import { shownSmall } from "./small-values.ts";

/** Numbers the variables of one compilation. */
export interface Ids {
  next: number;
}

/** A place at the end of an unfinished block. */
export interface Position {
  readonly block: Block;
  readonly knowledge: Knowledge;
}

/**
 * Appends statements to a block. It folds constants, shares equal operations, tracks the ranges of integers and drops
 * the checks that these prove, so whatever is copied through it comes out simplified.
 */
export class Builder {
  block: Block = { statements: emptyList(), exit: unreachable() };
  knowledge = new Knowledge();
  span?: Span;
  /** How many statements it has emitted. */
  size = 0;

  constructor(readonly ids: Ids) {}

  variable({ type, name, extent }: Leaf): Var {
    const id = this.ids.next++;
    // With every property from the start, all variables have one shape for the engine.
    return {
      kind: "var",
      id,
      type,
      name,
      extent,
      definition: undefined,
      range: undefined,
      polynomial: undefined,
      bounds: undefined,
    };
  }

  emit<S extends Statement>(statement: S): S {
    statement.span ??= this.span;
    this.block.statements.push(statement);
    this.size++;
    return statement;
  }

  get position(): Position {
    return { block: this.block, knowledge: this.knowledge };
  }

  /** A new block that sees all that is known here. */
  open(): Position {
    return { block: { statements: emptyList(), exit: unreachable() }, knowledge: new Knowledge(this.knowledge) };
  }

  at<T>(position: Position, build: () => T): T {
    const { block, knowledge } = this;
    this.block = position.block;
    this.knowledge = position.knowledge;
    try {
      return build();
    } finally {
      this.block = block;
      this.knowledge = knowledge;
    }
  }

  nested(build: () => Exit): Block {
    const position = this.open();
    position.block.exit = this.at(position, build);
    return position.block;
  }

  /** An operation with a result: of its first operand's type, unless `result` or a comparison says otherwise. */
  op(op: Operation, args: readonly Atom[], result?: IrType | Leaf, attributes?: Attributes): Atom {
    const leaf: Leaf = typeof result === "object" ? result : { type: result ?? (compares(op) ? "bool" : args[0].type) };
    const simpler = simplified(this, op, args, leaf, attributes);
    if (simpler) return simpler;

    const polynomial = leaf.type === "int" ? polynomialFor(op, args) : undefined;
    const plain = polynomial && op !== "checked" && op !== "narrow" ? atomFor(polynomial) : undefined;
    if (plain) return plain;
    const key = keyFor(op, args, leaf.type, attributes, polynomial);
    const known = key === undefined ? undefined : this.knowledge.value(key);
    if (known) return this.decided(known);

    const out = this.variable(leaf);
    out.definition = this.emit<Op>({ kind: "op", op, args, attributes, outs: [out], span: undefined });
    if (leaf.type === "int") this.measure(out, op, args, polynomial);
    if (key !== undefined) this.knowledge.remember(key, out);
    if (polynomial && op === "checked") this.knowledge.remember(polynomialKey(polynomial), out);
    return out;
  }

  private measure(out: Var, op: Operation, args: readonly Atom[], polynomial: Polynomial | undefined): void {
    let range = resultInterval(
      op,
      args.map((arg) => this.knowledge.range(arg)),
    );
    if (op === "convert" && isFloat(args[0].type)) {
      const { low, high } = floatRange(args[0]);
      range = intersection(range, { low: Math.trunc(low) + 0, high: Math.trunc(high) + 0 });
    }
    if (op === "select") range = intersection(range, this.knowledge.rangeOfChoice(args));
    if (out.extent) range = intersection(range, intervalOf(out));
    out.range = polynomial ? intersection(range, this.knowledge.rangeOfPolynomial(polynomial)) : range;
    out.polynomial = polynomial;
  }

  /** The test as a constant, if a branch or check has settled it. */
  decided(atom: Atom): Atom {
    const truth = atom.type === "bool" ? this.knowledge.truth(atom) : undefined;
    return truth === undefined ? atom : truth ? TRUE : FALSE;
  }

  /** An operation without a result. A check that cannot fail is left out. */
  perform(op: Operation, operands: readonly Atom[], attributes?: Attributes): void {
    const args = op === "require" ? operands.map((operand) => shownSmall(this, operand)) : operands;
    if (op === "bounds" || op === "require" || op === "fits" || op === "assume") {
      const constraints = constraintsOfCheck({ op, args });
      const holds =
        constraints.nonNegative.every((p) => this.knowledge.proves(p)) &&
        constraints.others.every(
          ({ test, holds }) =>
            this.decided(test) === (holds ? TRUE : FALSE) || (test.kind === "constant" && test.value === holds),
        );
      if (holds && (op !== "fits" || this.productFits(args.slice(1)))) return;
      this.knowledge.learn(constraints);
    }
    this.emit<Op>({ kind: "op", op, args, attributes, outs: emptyList(), span: undefined });
  }

  private productFits(dims: readonly Atom[]): boolean {
    const key = `fits ${dims.map(atomKey)}`;
    if (this.knowledge.value(key)) return true;
    this.knowledge.remember(key, TRUE);
    return dims.reduce((most, size) => most * this.knowledge.range(size).high, 1) <= MAX_LENGTH;
  }

  /** The same range for a loop, in bounds that are seen to be int32s if that can be had. */
  narrowed(from: Atom, to: Atom): [Atom, Atom] {
    const [first, last] = [this.knowledge.range(from), this.knowledge.range(to)];
    // A check of equal sizes may have fixed the end.
    if (to.kind === "var" && last.low === last.high) return this.narrowed(from, int(last.low));
    const [low, high] = [first.low - 1, last.high + 1];
    if ((isInt32(from) && isInt32(to)) || low > high || !contains(INT32, { low, high })) return [from, to];
    const shown = (bound: Atom): Atom => (isInt32(bound) ? bound : this.op("narrow", [bound]));
    // How far past each other they are makes no difference.
    return [
      shown(first.high > INT32.high ? this.op("min", [from, int(high)]) : from),
      shown(last.low < INT32.low ? this.op("max", [to, int(low)]) : to),
    ];
  }

  /** The index of a loop that is about to be built. */
  index(name: string | undefined, from: Atom, to: Atom): Var {
    const index = this.variable({ type: "int", name });
    const [low, high] = [this.knowledge.range(from).low, this.knowledge.range(to).high];
    index.range = { low, high: Math.max(low, high) };
    index.bounds = { lower: polynomialOf(from), upper: this.knowledge.loopLimit(from, to) };
    return index;
  }

  /** Computes a polynomial, adding its terms in rising `rank` so that the early sums can leave a loop. */
  compute(p: Polynomial, rank: (variable: Var) => number = (variable) => variable.id): Atom {
    const rankOf = (t: Term): number => Math.max(...t.factors.map(rank));
    let sum: Atom = int(0);
    for (const { coefficient, factors } of [...p.terms].sort((s, t) => rankOf(s) - rankOf(t))) {
      const ordered = [...factors].sort((x, y) => rank(x) - rank(y));
      const value = ordered.reduce<Atom>((x, y) => this.op("mul", [x, y]), int(Math.abs(coefficient)));
      sum = this.op(coefficient < 0 ? "sub" : "add", [sum, value]);
    }
    return this.offset(sum, p.constant);
  }

  offset(value: Atom, by: number): Atom {
    return this.op(by < 0 ? "sub" : "add", [value, int(Math.abs(by))]);
  }

  product(factors: readonly Atom[]): Atom {
    return factors.reduce((x, y) => this.op("mul", [x, y]), int(1));
  }

  and(x: Atom, y: Atom): Atom {
    return this.op("and", [x, y]);
  }

  not(x: Atom): Atom {
    return this.op("not", [x]);
  }

  select(test: Atom, x: Atom, y: Atom): Atom {
    return this.op("select", [this.decided(test), x, y], x.type);
  }

  convert(x: Atom, type: IrType): Atom {
    return this.op("convert", [x], type);
  }
}

const compares = (op: Operation): boolean => isScalarOperation(op) && (scalars[op] as ScalarRule).compares === true;

function polynomialFor(op: Operation, { 0: x, 1: y }: readonly Atom[]): Polynomial | undefined {
  let p: Polynomial | undefined;
  if (op === "add") p = plus(polynomialOf(x), polynomialOf(y));
  else if (op === "sub") p = difference(x, y);
  else if (op === "mul") p = times(polynomialOf(x), polynomialOf(y));
  else if (op === "narrow" && x.type === "int") p = polynomialOf(x);
  else if (op === "neg") p = scaled(polynomialOf(x), -1);
  // An opaque operand may have overflowed, so only `checked` itself may stand for it.
  else if (op === "checked" && x.kind === "var" && atomFor(polynomialOf(x)) !== x) p = polynomialOf(x);
  return p && isTractable(p) ? p : undefined;
}

function atomFor({ constant, terms }: Polynomial): Atom | undefined {
  if (terms.length === 0) return int(constant);
  const { coefficient, factors } = terms[0];
  return constant === 0 && terms.length === 1 && coefficient === 1 && factors.length === 1 ? factors[0] : undefined;
}

const COMMUTATIVE: ReadonlySet<Operation> = new Set(["add", "mul", "max", "min", "eq", "overlap"]);

/** Equal for two operations if one can stand for the other. */
function keyFor(
  op: Operation,
  args: readonly Atom[],
  type: IrType,
  attributes: Attributes | undefined,
  polynomial: Polynomial | undefined,
): string | undefined {
  if (op === "checked" || op === "narrow") return `${op} ${atomKey(args[0])}`;
  if (polynomial) return polynomialKey(polynomial);
  const effect = effectOf(op, args, type);
  if (effect !== "none" && effect !== "partial") return undefined;
  const operands = args.map(atomKey);
  if (COMMUTATIVE.has(op) && operands[0] > operands[1]) operands.reverse();
  return `${op} ${type} ${attributes?.name ?? ""} ${operands.join()}`;
}
