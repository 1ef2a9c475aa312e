/**
 * An `Int` is a JavaScript number, so a product past 2^53 is an `OverflowError`. But modular arithmetic wants only the
 * product's remainder or its low bits, and those can be had without the product. Where every use of a checked result is
 * of that kind, the check goes and each use computes what it needs:
 *
 *     p = checked(a * b)              x = |a * b| < 2^53 ? a * b : (its remainder, from those of a and b)
 *     r = p % m                       r = x % m
 *
 *     p = checked(a * x + c)          p = UInt32(a) * UInt32(x) + UInt32(c)
 *     r = p & 0xffff                  r = Int(p) & 0xffff
 *
 *     p = checked(~checked(1 << k))   r = b & ~(UInt64(1) << k)
 *     r = b & (p % UInt64)
 *
 * This is part of the language's meaning, so it runs even without optimisation, and before the passes that move checks.
 */
import { Builder } from "../../ir/building/builder.ts";
import { type Divergence, Rewriter } from "../../ir/building/rewrite.ts";
import {
  type Atom,
  type Block,
  constant,
  FALSE,
  type If,
  type IrFunction,
  type IrType,
  int,
  isBig,
  isInteger,
  type Op,
  type Statement,
  valueOfConstant,
  yields,
} from "../../ir/nodes.ts";
import { effectOfOp, type Operation } from "../../ir/operations.ts";
import { contains, intervalOf, SAFE } from "../../ir/ranges/intervals.ts";
import { blocksOf, eachStatement, operandsOf, someStatement } from "../../ir/walk.ts";
import type { Pass } from "../pass.ts";

/** What a remainder can be taken through. */
const RING: readonly Operation[] = ["checked", "add", "sub", "mul", "neg"];
/** The low bits of these results depend only on the low bits of the operands. */
const LOW_BITS: readonly Operation[] = [...RING, "not", "or", "xor"];
/** The count of a shift is limited for 64 bits, and a `select` gives the zero past that. */
const ALL_BITS: readonly Operation[] = [...LOW_BITS, "shl", "select"];
const UINT32 = { low: 0, high: 2 ** 32 - 1 };
/** Up to this modulus, the remainder nearest to zero is an int32 even if its quotient was rounded the wrong way. */
const SMALL_MODULUS = 2 ** 32 - 2 ** 15;

/** A use that needs only part of its operand at `position`, whose tree may have these operations. */
interface Reduction {
  readonly position: number;
  readonly through: readonly Operation[];
}

type Node = Pick<Op, "op" | "args">;

const isSafe = (atom: Atom): boolean => contains(SAFE, intervalOf(atom));
/** The operands that are part of a tree, as against a site, a test or a count. */
const branchesOf = ({ op, args }: Node): readonly Atom[] =>
  op === "select" ? args.slice(1) : op === "checked" || op === "shl" ? args.slice(0, 1) : args;

function reductionsIn({ op, args, outs }: Op): Reduction[] {
  if (args[0]?.type !== "int") return [];
  if (op === "rem") return [{ position: 0, through: RING }];
  if (op === "and") return [0, 1].map((k) => ({ position: k, through: isWord(args[1 - k]) ? LOW_BITS : RING }));
  const to = op === "convert" ? outs[0].type : "int";
  return to !== "int" && isInteger(to) ? [{ position: 0, through: isBig(to) ? ALL_BITS : LOW_BITS }] : [];
}

const isWord = (mask: Atom): boolean => contains(UINT32, intervalOf(mask));

/** A shift by a count of unknown sign is an `if` with a check in one arm. Both arms can run, which makes it a `select`. */
function isChoice(statement: Statement): statement is If {
  const canRun = ({ statements, exit }: Block): boolean =>
    exit.kind === "yield" &&
    statements.every(
      (s) => s.kind === "op" && (effectOfOp(s) === "none" || (s.op === "checked" && s.outs[0] === exit.values[0])),
    );
  return statement.kind === "if" && statement.outs.length === 1 && blocksOf(statement).every(canRun);
}

/** Finds the trees of arithmetic that only reductions use. */
class Trees {
  readonly reductions = new Map<Statement, Reduction>();
  /** The values that need not be computed in full. */
  readonly partial = new Set<Atom>();
  private readonly nodes = new Map<Atom, Node>();
  private readonly users = new Map<Atom, (Statement | undefined)[]>();
  private readonly answers = new Map<readonly Operation[], Map<Atom, boolean>>();
  private readonly whole: Atom[] = [];

  constructor(fn: IrFunction) {
    for (const value of fn.body.exit.values) this.use(value, undefined);
    eachStatement(fn.body.statements, (statement) => {
      const yielded = blocksOf(statement).flatMap(({ exit }) => exit.values);
      for (const operand of [...operandsOf(statement), ...yielded]) this.use(operand, statement);
      const [out] = statement.outs;
      if (out?.type !== "int") return;
      if (statement.kind === "op") this.nodes.set(out, statement);
      else if (isChoice(statement)) this.nodes.set(out, { op: "select", args: [statement.test, ...yielded] });
    });
    eachStatement(fn.body.statements, (statement) => statement.kind === "op" && this.consider(statement));

    const isInTree = (user: Statement | undefined): boolean =>
      user !== undefined && (this.reductions.has(user) || this.partial.has(user.outs[0]));
    this.whole.push(...[...this.partial].filter((value) => !this.users.get(value)?.every(isInTree)));
    for (const value of this.whole)
      if (this.partial.delete(value)) this.whole.push(...(this.nodes.get(value)?.args ?? []));
  }

  /** Undefined for a value that is at hand. An operation that may overflow never is. */
  nodeOf(atom: Atom): Node | undefined {
    return this.partial.has(atom) || !isSafe(atom) ? this.nodes.get(atom) : undefined;
  }

  private use(atom: Atom, user: Statement | undefined): void {
    if (!this.users.has(atom)) this.users.set(atom, []);
    this.users.get(atom)?.push(user);
  }

  private consider(statement: Op): void {
    for (const reduction of reductionsIn(statement)) {
      const tree = new Set([statement.args[reduction.position]]);
      const leaves = statement.args.filter((_, k) => k !== reduction.position);
      for (const value of tree) {
        const node = this.opens(value, reduction.through) ? (this.nodes.get(value) as Node) : undefined;
        if (!node) tree.delete(value) && leaves.push(value);
        else for (const arg of node.args) branchesOf(node).includes(arg) ? tree.add(arg) : leaves.push(arg);
        if (node?.op === "shl") leaves.push(node.args[1]);
      }
      // A mere sum is seldom near the limit, and its check is cheaper than all this.
      if (![...tree].some((value) => ["mul", "shl"].includes(this.nodes.get(value)?.op ?? ""))) continue;
      this.reductions.set(statement, reduction);
      for (const value of tree) this.partial.add(value);
      this.whole.push(...leaves);
      return;
    }
  }

  /** Whether a value is, or is made from, one that may overflow, and can be recomputed with these operations. */
  private opens(atom: Atom, through: readonly Operation[]): boolean {
    const answers = this.answers.get(through) ?? new Map<Atom, boolean>();
    this.answers.set(through, answers);
    if (!answers.has(atom)) {
      const node = this.nodes.get(atom);
      const branches = node && through.includes(node.op) ? branchesOf(node) : [];
      const opens = (branch: Atom): boolean => this.opens(branch, through);
      // The sign of `2^53 - 1 - a * b` has been proved from the product's check.
      const reliesOnCheck = branches.some((branch) => Math.abs(Number(valueOfConstant(branch))) === SAFE.high);
      const isOpen = branches.length > 0 && branches.every((branch) => opens(branch) || isSafe(branch));
      answers.set(atom, isOpen && !reliesOnCheck && (!isSafe(atom) || branches.some(opens)));
    }
    return answers.get(atom) as boolean;
  }
}

const real = (value: number): Atom => constant("f64", value);

class Reducer extends Rewriter {
  constructor(
    builder: Builder,
    private readonly trees: Trees,
  ) {
    super(builder);
  }

  override statement(statement: Statement): Divergence {
    if (this.trees.partial.has(statement.outs[0])) {
      for (const arm of blocksOf(statement)) for (const inner of arm.statements) this.statement(inner);
      return undefined;
    }
    const reduction = this.trees.reductions.get(statement);
    if (!reduction || statement.kind !== "op" || !this.trees.nodeOf(statement.args[reduction.position]))
      return super.statement(statement);
    this.bind(statement.outs, [this.reduced(statement, reduction.position)]);
    return undefined;
  }

  private reduced({ op, args, outs: [{ type }] }: Op, position: number): Atom {
    const { builder: b } = this;
    const tree = args[position];
    if (op === "convert") return b.convert(this.computed(tree, isBig(type) ? type : "i32"), type);
    const other = this.atom(args[1 - position]);
    if (op === "and" && isWord(args[1 - position])) return b.and(b.convert(this.computed(tree, "u32"), "int"), other);
    const value = this.either(
      b.op("le", [this.bound(tree), real(SAFE.high)]),
      () => b.convert(this.computed(tree, "f64"), "int"),
      () => (op === "rem" ? this.remainder(tree, other) : this.masked(tree, other)),
    );
    // Doing it once more changes nothing, and tells the later passes the result's range.
    return b.op(op, [intervalOf(tree).low >= 0 ? b.op("max", [value, int(0)]) : value, other]);
  }

  private either(test: Atom, yes: () => Atom, no: () => Atom): Atom {
    const { builder: b } = this;
    if (test.kind === "constant") return test.value ? yes() : no();
    const [consequent, alternate] = [yes, no].map((arm) => b.nested(() => yields(arm())));
    return b.emit<If>({ kind: "if", test, consequent, alternate, outs: [b.variable({ type: "int" })] }).outs[0];
  }

  /** Evaluates a tree from its leaves up, each shared part once. */
  private fold(tree: Atom, leaf: (value: Atom) => Atom, apply: (node: Node, operands: Atom[]) => Atom): Atom {
    const done = new Map<Atom, Atom>();
    const visit = (atom: Atom): Atom => {
      const node = this.trees.nodeOf(atom);
      if (!node) return leaf(this.atom(atom));
      if (!done.has(atom)) {
        const operands = branchesOf(node).map(visit);
        done.set(atom, node.op === "checked" ? operands[0] : apply(node, operands));
      }
      return done.get(atom) as Atom;
    };
    return visit(tree);
  }

  /** The tree in another type: wrapped in an integer type, and rounded in `f64`. */
  private computed(tree: Atom, type: IrType): Atom {
    const { builder: b } = this;
    return this.fold(
      tree,
      (value) => b.convert(value, type),
      ({ op, args }, [x, y]) => {
        if (op === "select") return b.select(this.atom(args[0]), x, y);
        return b.op(op, op === "shl" ? [x, b.op("max", [this.atom(args[1]), int(0)])] : y ? [x, y] : [x]);
      },
    );
  }

  /** No part of the tree is larger than this, unless it is multiplied by zero. */
  private bound(tree: Atom): Atom {
    const { builder: b } = this;
    return this.fold(
      tree,
      (value) => b.convert(b.op("abs", [value]), "f64"),
      ({ op }, [x, y]) => (y ? b.op(op === "mul" ? "mul" : "add", [x, y]) : x),
    );
  }

  /** The error that the tree's own check would have given, unless the test holds. */
  private requireThat(test: Atom, tree: Atom): void {
    const checkIn = (atom: Atom): Node | undefined => {
      const node = this.trees.nodeOf(atom);
      return node?.op === "checked" ? node : node && branchesOf(node).map(checkIn).find(Boolean);
    };
    const check = checkIn(tree);
    const template = 'an Int64 result is past ±(2^53 - 1); the option int64: "wide" gives all 64 bits';
    if (check)
      this.builder.perform("require", [test, this.atom(check.args[1])], {
        name: "OverflowError",
        template,
        groups: [],
      });
  }

  private isBelow(x: Atom, limit: number): Atom {
    const { builder: b } = this;
    return b.op("lt", [b.op("abs", [b.convert(x, "f64")]), real(limit)]);
  }

  /** A negative mask keeps the high bits, so with one the result may overflow after all. */
  private masked(tree: Atom, mask: Atom): Atom {
    const { builder: b } = this;
    const bits = b.and(this.computed(tree, "i64"), b.convert(mask, "i64"));
    const fits = b.and(this.isBelow(this.bound(tree), 2 ** 62), this.isBelow(bits, 2 ** 53));
    this.requireThat(b.op("or", [b.op("le", [int(0), mask]), fits]), tree);
    return b.convert(bits, "int");
  }

  /** The remainder of the exact value, which has that value's sign. */
  private remainder(tree: Atom, modulus: Atom): Atom {
    const { builder: b } = this;
    const size = b.op("abs", [modulus]);
    const residue = this.either(
      b.op("or", [b.op("le", [size, int(SMALL_MODULUS)]), b.op("eq", [size, int(2 ** 32)])]),
      () => this.residue(tree, size, "i32"),
      () => this.residue(tree, size, "i64"),
    );
    const isNegative = intervalOf(tree).low >= 0 ? FALSE : this.isNegative(tree);
    const [r, m] = [residue, size].map((x) => b.convert(x, "f64"));
    const below = b.select(b.op("lt", [real(0), r]), b.op("sub", [r, m]), r);
    const above = b.select(b.op("lt", [r, real(0)]), b.op("add", [r, m]), r);
    return b.convert(b.select(isNegative, below, above), "int");
  }

  /**
   * A number of either sign that is congruent to the tree, and smaller than the modulus. Floats give a product's
   * quotient q nearly right. Then `x * y - q * m` is small, so it comes out right in a type that wraps both products.
   */
  private residue(tree: Atom, modulus: Atom, wrapping: "i32" | "i64"): Atom {
    const { builder: b } = this;
    const [wrapped, rounded] = [wrapping, "f64" as const].map((type) => (x: Atom) => b.convert(x, type));
    const reduce = (x: Atom): Atom =>
      isBig(x.type)
        ? b.convert(b.op("rem", [x, wrapped(modulus)]), "int")
        : b.op("rem", [b.convert(x, "int"), modulus]);
    return this.fold(tree, reduce, ({ op }, operands) => {
      if (op !== "mul") return reduce(b.op(op, operands.map(isBig(wrapping) ? wrapped : rounded)));
      const ratio = b.op("div", [b.op("mul", operands.map(rounded)), rounded(modulus)]);
      const quotient = b.op("floor", [b.op("add", [ratio, real(0.5)])]);
      const multiple = b.op("mul", [
        wrapped(isBig(wrapping) ? quotient : b.convert(quotient, "int")),
        wrapped(modulus),
      ]);
      return reduce(b.op("sub", [b.op("mul", operands.map(wrapped)), multiple]));
    });
  }

  /** Rounding keeps the sign, except where rounded terms cancel. What is left of those fits in 64 bits. */
  private isNegative(tree: Atom): Atom {
    const { builder: b, trees } = this;
    const sums: Node[] = [];
    this.fold(
      tree,
      (value) => value,
      (node, [x]) => {
        if (node.op === "add" || node.op === "sub") sums.push(node);
        return x;
      },
    );
    const rounded = this.computed(tree, "f64");
    const seemsNegative = b.op("lt", [rounded, real(0)]);
    if (sums.length < 2 && !sums[0]?.args.every((term) => trees.nodeOf(term))) return seemsNegative;
    const error = b.op("mul", [this.bound(tree), real(2 ** -48)]);
    this.requireThat(b.op("or", [this.isBelow(error, 2 ** 62), b.op("lt", [error, b.op("abs", [rounded])])]), tree);
    const isExactlyNegative = b.op("lt", [this.computed(tree, "i64"), constant("i64", 0n)]);
    return b.select(this.isBelow(rounded, 2 ** 62), isExactlyNegative, seemsNegative);
  }
}

export const modular: Pass = {
  name: "modular",
  required: true,
  run(fn, { ids }) {
    const isCandidate = (s: Statement): boolean => s.kind === "op" && reductionsIn(s).length > 0;
    const trees = someStatement(fn.body.statements, isCandidate) ? new Trees(fn) : undefined;
    if (!trees?.partial.size) return false;
    new Reducer(new Builder(ids), trees).function(fn);
    return true;
  },
};
