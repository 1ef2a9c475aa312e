/**
 * Loop distribution. One cheap recurrence keeps a whole loop out of the vector registers, however costly the rest. So
 * the loop runs in strips of up to three parts: the recurrences that feed the costly arithmetic, that arithmetic, which
 * is now independent, and the recurrences that it feeds. Values pass between the parts in short arrays.
 *
 *     for i { y[i] = sin(phase); phase += step }    →    for each strip { for i { t[i] = phase; phase += step }
 *                                                                         for i { y[i] = sin(t[i]) } }
 */
import { accessesOf } from "../../analysis/accesses.ts";
import { aliasTest } from "../../analysis/dependence.ts";
import { Origins } from "../../analysis/origins.ts";
import { carriedRecurrence } from "../../analysis/reductions.ts";
import { isUnchecked } from "../../analysis/wrapping.ts";
import type { Builder } from "../../ir/building/builder.ts";
import { Rewriter } from "../../ir/building/rewrite.ts";
import { type Atom, type For, int, isBig, isFloat, isNumber, type Statement, type Var } from "../../ir/nodes.ts";
import { costOf, isAccess, isCheck, isPure, isStore } from "../../ir/operations.ts";
import { isInt32 } from "../../ir/ranges/intervals.ts";
import { isScalarOperation } from "../../ir/scalars.ts";
import {
  blockOf,
  definedIn,
  flattened,
  freeVariables,
  hasLoop,
  jumpsOut,
  someStatement,
  usualBlocksOf,
} from "../../ir/walk.ts";
import { define, emitLoop, fixedTrips, noting, replaceLoops, replacementFor } from "../editing.ts";
import type { Pass } from "../pass.ts";

const STRIP_BITS = 8;
const STRIP = 2 ** STRIP_BITS;
/** In cycles: the least arithmetic that is worth the arrays. */
const MIN_COST = 20;
const MAX_PASSED = 6;

type Part = 0 | 1 | 2;
const [HEAD, MIDDLE, TAIL] = [0, 1, 2] as const;

export const split: Pass = {
  name: "split",
  run(fn, { ids, summaries }) {
    let origins: Origins | undefined;
    return replaceLoops(fn.body, (loop) => {
      const { statements, exit } = loop.body;
      if (hasLoop(statements) || exit.kind !== "yield" || costIn(statements) < MIN_COST || !carriedRecurrence(loop))
        return undefined;
      if (!isInt32(loop.from) || !isInt32(loop.to) || (fixedTrips(loop) ?? STRIP) < 16 || jumpsOut(loop))
        return undefined;
      origins ??= new Origins(fn, summaries);
      const plan = planOf(loop, origins);
      return plan && replacementFor(loop, ids, (builder) => distribute(builder, loop, plan));
    });
  },
};

/** The cycles of the long float operations. */
function costIn(statements: readonly Statement[]): number {
  const costs = statements.map((s) => {
    if (s.kind === "op") return isScalarOperation(s.op) && isFloat(s.args[0].type) && costOf(s) >= 5 ? costOf(s) : 0;
    return costIn(usualBlocksOf(s).flatMap((arm) => arm.statements));
  });
  return costs.reduce((a, b) => a + b, 0);
}

interface Plan {
  /** Arithmetic on the index is in no part: each computes what it needs of that. */
  readonly parts: ReadonlyMap<Statement | Var, Part>;
  readonly passed: readonly Var[];
}

function planOf(loop: For, origins: Origins): Plan | undefined {
  const { statements, exit } = loop.body;
  if (someStatement(statements, ({ kind }) => kind === "call")) return undefined;
  const inside = definedIn(loop);
  const isOfIndex = (s: Statement): boolean =>
    isPure(s) &&
    s.outs[0].type === "int" &&
    freeVariables(s).every(
      (v) => v === loop.index || !inside.has(v) || (v.definition !== undefined && isOfIndex(v.definition)),
    );
  const nodes = [...loop.carried, ...statements.filter((s) => !isOfIndex(s))];
  const owner = new Map<Atom, Statement | Var>(
    nodes.flatMap((node) => (node.kind === "var" ? [node] : node.outs).map((out) => [out, node] as const)),
  );

  // Statements that touch a written array need each other, so that they stay in one part and in order.
  const accesses = accessesOf(loop);
  const mayAlias = aliasTest(loop, origins);
  const buffersOf = (s: Statement): Atom[] =>
    flattened([s]).flatMap((inner) => (isAccess(inner) ? inner.args.slice(0, 1) : []));
  const written = accesses.filter((access) => access.isStore).map(({ buffer }) => buffer);
  const touching = written.map((buffer) =>
    statements.filter((s) => buffersOf(s).some((other) => other === buffer || mayAlias(buffer, other))),
  );
  const needs = new Map(
    nodes.map((node) => {
      const inputs = node.kind === "var" ? [exit.values[loop.carried.indexOf(node)]] : freeVariables(node);
      const together = touching.filter((group) => group.includes(node as Statement)).flat();
      // A store must not run ahead of the check of its subscripts.
      const isWrite = node.kind !== "var" && someStatement([node], isStore);
      const checks = isWrite
        ? statements.slice(0, statements.indexOf(node)).filter((s) => someStatement([s], isCheck))
        : [];
      return [node, [...inputs.flatMap((input) => owner.get(input) ?? []), ...together, ...checks]];
    }),
  );
  const ancestors = (starts: readonly (Statement | Var)[]): Set<Statement | Var> => {
    const found = new Set(starts);
    for (const node of found) for (const other of needs.get(node) ?? []) found.add(other);
    return found;
  };
  const isSerial = (node: Statement | Var): boolean =>
    node.kind === "var" ||
    flattened([node]).some(
      (s) =>
        (s.kind === "op" && [...s.args, ...s.outs].some(({ type }) => isBig(type))) ||
        accesses.some(({ op, slope }) => op === s && isStore(op) && !slope?.constant),
    );
  const serial = nodes.filter(isSerial);
  const isCheap = (node: Statement | Var): boolean =>
    costIn([...ancestors([node])].filter((other): other is Statement => other.kind !== "var")) < MIN_COST;
  const head = ancestors(serial.filter(isCheap));
  const late = serial.filter((node) => !head.has(node));
  const partOf = (node: Statement | Var): Part =>
    head.has(node) ? HEAD : late.some((other) => ancestors([node]).has(other)) ? TAIL : MIDDLE;
  const parts = new Map(nodes.map((node) => [node, partOf(node)]));
  if (costIn(statements.filter((s) => parts.get(s) === MIDDLE)) < MIN_COST) return undefined;

  const passed = new Set<Var>();
  for (const node of nodes) {
    for (const input of node.kind === "var" ? [exit.values[loop.carried.indexOf(node)]] : freeVariables(node))
      if (owner.has(input) && parts.get(owner.get(input) as Statement) !== parts.get(node)) passed.add(input as Var);
  }
  const isPlain = (value: Var): boolean => isNumber(value.type) && !isBig(value.type) && !isUnchecked(value);
  return passed.size <= MAX_PASSED && [...passed].every(isPlain) ? { parts, passed: [...passed] } : undefined;
}

function distribute(builder: Builder, loop: For, { parts, passed }: Plan): void {
  const { statements, exit } = loop.body;
  const length = int(STRIP);
  const arrays = passed.map(({ type, name }) =>
    builder.op("alloc", [length], { type: `${type as "f64"}[]`, name }, { isFilled: true }),
  );
  const partOf = (value: Var): Part | undefined =>
    parts.get(value) ?? parts.get(statements.find(({ outs }) => outs.includes(value)) as Statement);
  const hints = noting(loop.hints, "split from its recurrences");
  const last = builder.op("shr", [builder.op("sub", [loop.to, loop.from]), int(STRIP_BITS)]);
  const outs = emitLoop(
    builder,
    { name: "strip", from: int(0), to: last, initial: loop.initial, hints },
    (strip, running) => {
      const from = builder.op("add", [loop.from, builder.op("mul", [strip, length])]);
      const to = builder.op("min", [builder.offset(from, STRIP - 1), loop.to]);
      let values: readonly Atom[] = running;
      for (const part of [HEAD, MIDDLE, TAIL].filter((candidate) => [...parts.values()].includes(candidate))) {
        values = emitLoop(builder, { name: loop.index.name, from, to, initial: values, hints }, (index, carried) => {
          const rewriter = new Rewriter(builder);
          const position = [builder.offset(builder.op("sub", [index, from]), 1), length];
          const attributes = { width: 1, part: 0 };
          rewriter.bind([loop.index, ...loop.carried], [index, ...carried]);
          for (const [k, value] of passed.entries())
            if ((partOf(value) as Part) < part)
              rewriter.bind([value], [builder.op("element", [arrays[k], ...position], value.type, attributes)]);
          rewriter.splice(blockOf(...statements.filter((s) => (parts.get(s) ?? part) === part)));
          for (const [k, value] of passed.entries())
            if (partOf(value) === part)
              builder.perform("setElement", [arrays[k], rewriter.atom(value), ...position], attributes);
          return loop.carried.map((variable, k) =>
            parts.get(variable) === part ? rewriter.atom(exit.values[k]) : carried[k],
          );
        });
      }
      return values;
    },
  );
  define(builder, loop.outs, outs);
}
