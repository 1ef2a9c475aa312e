/**
 * Scalar replacement of array elements. An element that a loop accumulates into stays in a variable until the loop
 * ends, and the element that a recurrence has just written is handed to the next iteration. Either takes a store and a
 * load out of the chain that each iteration waits for.
 *
 *     for k { y[p] += x[k] }           →    y[p] = for k, s = y[p] { yield s + x[k] }
 *     for i { x[i] += r * x[i-1] }     →    for i, last = x[1] { x[i] = v = x[i] + r * last; yield v }
 */

import { type Access, accessesOf } from "../../analysis/accesses.ts";
import { aliasTest, Dependences } from "../../analysis/dependence.ts";
import { effectsOf } from "../../analysis/effects.ts";
import { Origins } from "../../analysis/origins.ts";
import { PREVIOUS } from "../../analysis/reductions.ts";
import type { Builder } from "../../ir/building/builder.ts";
import { type Atom, type Block, elementOf, type For, type Op, type Statement, type Var } from "../../ir/nodes.ts";
import { offsetOf } from "../../ir/offsets.ts";
import { isAccess, isCheck, isLoad, isOp, isStore, positionOf } from "../../ir/operations.ts";
import {
  isZero,
  minus,
  plus,
  polynomialKey,
  polynomialOf,
  substitute,
  variablesOf,
} from "../../ir/ranges/polynomial.ts";
import { definedIn, eachBlock, jumpsOut, someStatement } from "../../ir/walk.ts";
import { binding, define, emitBranch, noting, replacementFor } from "../editing.ts";
import type { Pass, PassContext } from "../pass.ts";
import { type Cell, Promotion } from "../scalars/cells.ts";

/** More would not stay in registers. */
const MAX_ELEMENTS = 8;

export const scalarReplace: Pass = {
  name: "scalar-replace",
  run(fn, context) {
    if (!someStatement(fn.body.statements, isStore)) return false;
    const origins = new Origins(fn, context.summaries);
    let changed = false;
    eachBlock(fn.body, (block) => {
      block.statements = block.statements.flatMap((statement) => {
        const replacement = statement.kind === "for" && replaced(statement, block, origins, context);
        changed ||= Boolean(replacement);
        return replacement || statement;
      });
    });
    return changed;
  },
};

const isSamePlace = (a: Access, b: Access): boolean =>
  a.buffer === b.buffer && b.slope !== undefined && isZero(minus(a.offset, b.offset));

function replaced(
  loop: For,
  around: Block,
  origins: Origins,
  { ids, summaries, inRegion }: PassContext,
): Statement[] | undefined {
  const { statements, exit } = loop.body;
  if (loop.hints.cold || exit.kind !== "yield" || !statements.some(isStore)) return undefined;
  const { fails, host } = effectsOf([loop], summaries);
  if (
    host ||
    someStatement(statements, (s) => s.kind === "call" || s.kind === "try" || isOp(s, "fill") || isOp(s, "inspect"))
  )
    return undefined;
  const accesses = accessesOf(loop);
  const mayAlias = aliasTest(loop, origins);
  const inside = definedIn(loop);
  const dependences = new Dependences(inside, [loop.index]);
  const isAffine = (atom: Atom): boolean =>
    variablesOf(polynomialOf(atom)).every((v) => v === loop.index || !inside.has(v));
  const meets = (a: Access, b: Access): boolean =>
    a.buffer === b.buffer ? dependences.between(a.op, b.op) !== undefined : mayAlias(a.buffer, b.buffer);
  const certain = accesses.filter(
    ({ op, slope, buffer }) =>
      slope && statements.includes(op) && positionOf(op).every(isAffine) && buffer.type !== "ref[]",
  );

  // An error or a `break` must find the array up to date. A region that fails is undone anyway.
  const mayDelay = (inRegion || !fails) && !jumpsOut(loop);
  const accumulators = certain
    .filter((store) => mayDelay && store.isStore && isZero(store.slope ?? store.offset))
    .filter((store, k, all) => all.findIndex((other) => isSamePlace(store, other)) === k)
    .filter((store) => positionOf(store.op).every((atom) => !inside.has(atom as Var)))
    .filter((store) => accesses.every((other) => isSamePlace(store, other) || !meets(store, other)))
    .slice(0, MAX_ELEMENTS);
  if (accumulators.length > 0)
    return replacementFor(loop, ids, (builder) => accumulate(builder, loop, accumulators, accesses, around));

  const recurrences = certain.flatMap((load) => {
    const stores = accesses.filter((other) => other.isStore && meets(load, other));
    const [store] = stores;
    if (load.isStore || !load.slope || isZero(load.slope) || stores.length !== 1 || !certain.includes(store)) return [];
    // A stride that is only known at run time may be zero, and a load after the store then sees this iteration's value.
    const isLate = statements.indexOf(load.op) > statements.indexOf(store.op);
    if (isLate && !dependences.between(store.op, load.op)?.get(loop.index)) return [];
    return store.buffer === load.buffer && isZero(minus(plus(load.offset, load.slope), store.offset))
      ? [{ load, store }]
      : [];
  });
  if (recurrences.length === 0) return undefined;
  return replacementFor(loop, ids, (builder) => handOn(builder, loop, recurrences.slice(0, MAX_ELEMENTS)));
}

/** Whether the code just before the loop touches the same element, which shows that it exists even if the loop is empty. */
function isTouchedBefore(loop: For, { statements }: Block, { buffer, offset }: Access): boolean {
  return statements
    .slice(0, statements.indexOf(loop))
    .some(
      (s) =>
        isStore(s) &&
        s.args[0] === buffer &&
        polynomialKey(offsetOf(s) ?? polynomialOf(buffer)) === polynomialKey(offset),
    );
}

function accumulate(
  builder: Builder,
  loop: For,
  stores: readonly Access[],
  accesses: readonly Access[],
  around: Block,
): void {
  const { outs, initial } = loop;
  const cells: Cell[] = stores.map(({ buffer }) => ({ type: elementOf(buffer.type), name: "total" }));
  const cellOf = new Map(
    accesses.map((access) => [access.op, cells[stores.findIndex((store) => isSamePlace(store, access))]]),
  );
  const isSpeculative = someStatement([loop], isCheck);
  const run = (): Atom[] => {
    const read = ({ op }: Access, cell: Cell): Atom =>
      builder.op(op.op === "store" ? "load" : "element", [op.args[0], ...positionOf(op)], cell, {
        ...op.attributes,
        isSpeculative,
      });
    const contents = new Map(cells.map((cell, k) => [cell, read(stores[k], cell)]));
    const copy = {
      ...loop,
      outs: outs.map((out) => builder.variable(out)),
      hints: noting(loop.hints, "an element kept in a local"),
    };
    new Promotion(builder, (op) => (isAccess(op) ? cellOf.get(op) : undefined)).statements(
      [builder.emit(copy)],
      contents,
    );
    for (const [k, { op }] of stores.entries())
      builder.perform(op.op, [op.args[0], contents.get(cells[k]) as Atom, ...positionOf(op)], op.attributes);
    return copy.outs.slice(0, outs.length);
  };
  const exists = stores.every((store) => isTouchedBefore(loop, around, store));
  define(
    builder,
    outs,
    exists ? run() : emitBranch(builder, builder.op("le", [loop.from, loop.to]), run, () => initial),
  );
}

function handOn(builder: Builder, loop: For, recurrences: readonly { load: Access; store: Access }[]): void {
  const atStart = (atom: Atom): Atom => {
    const start = substitute(polynomialOf(atom), loop.index, polynomialOf(loop.from));
    return start ? builder.compute(start) : atom;
  };
  const first = recurrences.map(({ load: { op } }) =>
    builder.op(op.op, [op.args[0], ...positionOf(op).map(atStart)], op.outs[0].type, {
      ...op.attributes,
      isSpeculative: true,
    }),
  );
  const [carried, outs] = [0, 1].map(() => first.map(({ type }) => builder.variable({ type, name: PREVIOUS })));
  const { statements, exit } = loop.body;
  const replace = (s: Statement): Statement => {
    const k = isLoad(s) ? recurrences.findIndex(({ load }) => load.op === (s as Op)) : -1;
    return k < 0 ? s : binding(s.outs, [carried[k]]);
  };
  builder.emit<For>({
    ...loop,
    carried: [...loop.carried, ...carried],
    initial: [...loop.initial, ...first],
    outs: [...loop.outs, ...outs],
    body: {
      statements: statements.map(replace),
      exit: { ...exit, values: [...exit.values, ...recurrences.map(({ store }) => store.op.args[1])] },
    },
    hints: noting(loop.hints, "the previous element kept in a local"),
  });
}
