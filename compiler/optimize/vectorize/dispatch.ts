/** The code that offers a nest to WebAssembly, and runs the JavaScript loop if that declines. */
import { wrappingVariables } from "../../analysis/wrapping.ts";
import type { Builder } from "../../ir/builder.ts";
import {
  type Atom,
  constant,
  emptyBlock,
  FALSE,
  type For,
  int,
  MAX_LENGTH,
  type Op,
  type SimdKernel,
  TRUE,
  type Var,
  yields,
} from "../../ir/nodes.ts";
import { effectOfOp } from "../../ir/operations.ts";
import { isInt32 } from "../../ir/ranges/intervals.ts";
import { type Polynomial, termsKey } from "../../ir/ranges/polynomial.ts";
import { blockOf, eachStatement } from "../../ir/walk.ts";
import { CALL_COST } from "./cost.ts";
import type { Extracted } from "./extract.ts";
import { reachOf, spanOf } from "./reach.ts";

/** For an inner loop whose length depends on data. */
const ASSUMED_TRIPS = 16;
/** Under `simd`, enough to pay for any copy short of a whole large array for a few iterations, which could take hours. */
const FORCED_SAVING = 200;

/** What one iteration of the last of these nested loops saves, in nanoseconds. */
export interface Saving {
  readonly loops: readonly For[];
  readonly each: number;
}

function estimate(
  builder: Builder,
  { nest, inputs }: Extracted,
  savings: readonly Saving[],
  lanes: SimdKernel["lanes"],
): Atom {
  const loopOf = new Map<Atom, For>();
  eachStatement([nest], (statement) => {
    if (statement.kind === "for") loopOf.set(statement.index, statement);
  });
  // A triangular loop has its mean length in the middle of the loop around it.
  const typical = (atom: Atom): Atom | undefined => {
    if (atom.kind === "constant" || inputs.has(atom)) return inputs.get(atom as Var) ?? atom;
    const loop = loopOf.get(atom);
    const op =
      atom.definition && (effectOfOp(atom.definition) === "none" || atom.definition.op === "narrow")
        ? atom.definition
        : undefined;
    const operands = (loop ? [loop.from, loop.to] : (op?.args ?? [])).flatMap((operand) => typical(operand) ?? []);
    if (loop) return operands.length === 2 ? builder.op("div", [builder.op("add", operands), int(2)]) : undefined;
    return op && operands.length === op.args.length ? builder.op(op.op, operands, atom.type) : undefined;
  };
  const trips = (loop: For): Atom => {
    const [from, to] = [loop.from, loop.to].map(typical);
    const all =
      from && to ? builder.op("max", [builder.offset(builder.op("sub", [to, from]), 1), int(0)]) : int(ASSUMED_TRIPS);
    // What is left over after the last full vector gains nothing, and of a short inner loop that may be all.
    const count = loop === nest ? 1 : (lanes.get(loop) ?? 1);
    return builder.convert(count > 1 ? builder.op("sub", [all, builder.and(all, int(count - 1))]) : all, "f64");
  };
  return savings
    .map(({ loops, each }) =>
      loops.map(trips).reduce((x, y) => builder.op("mul", [x, y]), constant("f64", Number(each.toFixed(2)))),
    )
    .reduce((x, y) => builder.op("add", [x, y]));
}

function reachOperands(builder: Builder, { nest, inputs }: Extracted, buffer: Var): Atom[] {
  const reach = reachOf(nest, buffer);
  if (!reach) return [int(0), int(0), int(MAX_LENGTH)];
  const outside = (variable: Var): Atom => inputs.get(variable === nest.index ? (nest.from as Var) : variable) as Atom;
  const atStart = ({ terms, constant }: Polynomial): Atom =>
    builder.convert(
      terms.reduce<Atom>(
        (sum, { coefficient, factors }) =>
          builder.op("add", [sum, builder.product([int(coefficient), ...factors.map(outside)])]),
        int(constant),
      ),
      "i32",
    );
  const outermost = (ends: readonly Polynomial[], op: "min" | "max"): Atom => {
    const sign = op === "min" ? 1 : -1;
    const sorted = [...ends].sort((a, b) => sign * (a.constant - b.constant));
    const distinct = sorted.filter((end, k) => sorted.findIndex((other) => termsKey(other) === termsKey(end)) === k);
    return distinct.map(atStart).reduce((x, y) => builder.op(op, [x, y]));
  };
  return [atStart(reach.slope), outermost(reach.lows, "min"), outermost(reach.highs, "max")];
}

/** Whether an access stays inside its buffer in every iteration. In doubles, which cannot wrap. */
function staysInside(builder: Builder, nest: For, access: Op, passed: (input: Var) => Atom): Atom {
  const { low, high } = spanOf(nest, access) as NonNullable<ReturnType<typeof spanOf>>;
  const double = (factor: Var): Atom => builder.convert(passed(factor), "f64");
  const value = (p: Polynomial): Atom =>
    p.terms
      .map(({ coefficient, factors }) =>
        factors.map(double).reduce((x, y) => builder.op("mul", [x, y]), constant("f64", coefficient)),
      )
      .reduce((x, y) => builder.op("add", [x, y]), constant("f64", p.constant));
  const entries = builder.op("entries", [passed(access.args[0] as Var)], "f64");
  return builder.and(builder.op("le", [constant("f64", 0), value(low)]), builder.op("lt", [value(high), entries]));
}

interface Offer {
  readonly loop: For;
  readonly extracted: Extracted;
  readonly kernel: SimdKernel;
  readonly savings: readonly Saving[];
  /** The accesses that lanes make in branches that they do not take. */
  readonly speculated: readonly Op[];
}

export function emitDispatch(builder: Builder, offer: Offer, isForced: boolean): void {
  const { loop, extracted, kernel, savings, speculated } = offer;
  const original = (variable: Var): Atom => extracted.inputs.get(variable) as Atom;
  // An offset's parts stay int32 arithmetic in JavaScript if WebAssembly needs no more of them.
  const wrapping = wrappingVariables(blockOf(kernel.nest), kernel.scalars);
  const passed = (variable: Var): Atom =>
    wrapping.has(variable) && !isInt32(variable) ? builder.convert(original(variable), "i32") : original(variable);
  const expected = estimate(
    builder,
    extracted,
    isForced ? savings.map(({ loops }) => ({ loops, each: FORCED_SAVING })) : savings,
    isForced ? new Map() : kernel.lanes,
  );
  const saved = isForced ? builder.op("add", [expected, constant("f64", 20 * FORCED_SAVING)]) : expected;
  const test = [
    isForced ? TRUE : builder.op("lt", [constant("f64", CALL_COST), saved]),
    builder.op("le", [loop.from, loop.to]),
    ...new Set(speculated.map((access) => staysInside(builder, kernel.nest, access, passed))),
  ].reduce((x, y) => builder.and(x, y));
  const attempt = builder.nested(() => {
    const scalars = kernel.scalars.map(passed);
    const reaches = kernel.buffers.flatMap(({ variable }) => reachOperands(builder, extracted, variable));
    return yields(
      builder.op(
        "simd",
        [...kernel.buffers.map(({ variable }) => original(variable)), saved, ...scalars, ...reaches],
        "bool",
        { kernel },
      ),
    );
  });
  const [isDone] = builder.emit({
    kind: "if",
    test,
    consequent: attempt,
    alternate: emptyBlock(FALSE),
    outs: [builder.variable({ type: "bool", name: "isDone" })],
  }).outs;

  const { outs } = loop;
  const results = builder.nested(() => yields(...outs.map((out, k) => builder.op("simdResult", [int(3 + k)], out))));
  loop.outs = outs.map((out) => builder.variable(out));
  builder.emit({
    kind: "if",
    test: isDone,
    consequent: results,
    alternate: { statements: [loop], exit: yields(...loop.outs) },
    outs,
  });
}
