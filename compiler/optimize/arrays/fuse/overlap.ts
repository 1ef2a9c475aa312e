/** Fusing into a loop that writes: when may a producer's reads be interleaved with the writes? */
import type { Origins } from "../../../analysis/origins.ts";
import type { Builder } from "../../../ir/building/builder.ts";
import { type Atom, FALSE, type Generate, type Op, type Statement, TRUE, type Var, yields } from "../../../ir/nodes.ts";
import { subscriptsOf, unstretched } from "../../../ir/operations.ts";
import {
  difference,
  isZero,
  linearIn,
  minus,
  type Polynomial,
  polynomialOf,
  substitute,
  variablesOf,
} from "../../../ir/ranges/polynomial.ts";
import { definedIn, eachStatement, isLoop, someStatement } from "../../../ir/walk.ts";
import type { Read } from "./uses.ts";

/** A written buffer that may be one that the producer reads. */
export interface Clash {
  readonly written: Var;
  readonly read: Var;
  /** If given: with these pairs of sizes equal, each element is read only in the iteration that writes it, and before. */
  readonly alignedIf?: readonly (readonly [Atom, Atom])[];
}

function operationsOn(statement: Statement, buffer: Var): Op[] | undefined {
  const found: Op[] = [];
  let isPlain = true;
  eachStatement([statement], (inner) => {
    if (inner.kind === "op" && inner.args[0] === buffer && (inner.op === "element" || inner.op === "setElement"))
      found.push(inner);
    else if (inner.kind === "op" || inner.kind === "call") isPlain &&= !inner.args.includes(buffer);
  });
  return isPlain ? found : undefined;
}

function alignment(
  producer: Generate,
  consumer: Statement,
  reads: readonly Read[],
  written: Var,
  read: Var,
): Clash["alignedIf"] {
  const stores = operationsOn(consumer, written)?.filter(({ op }) => op === "setElement");
  const loads = operationsOn(producer, read);
  const [{ block, path }] = reads;
  // A loop of its own around a store could write many elements for one that was read.
  if (someStatement(block.statements, isLoop)) return undefined;
  if (!stores || !loads || written.type !== read.type || reads.some((other) => other.block !== block)) return undefined;
  const lastRead = Math.max(...reads.map(({ user }) => block.statements.indexOf(user)));
  const later = block.statements.slice(lastRead + 1);
  if (!stores.every((store) => someStatement(later, (statement) => statement === store))) return undefined;

  const inside = new Set([...definedIn(consumer), ...definedIn(producer)]);
  const varies = (p: Polynomial): boolean => variablesOf(p).some((variable) => inside.has(variable));
  const equal: [Atom, Atom][] = [];
  // With equal sizes, a broadcast subscript is the plain one.
  const plain = (index: Atom): Polynomial => {
    if (index.kind === "var" && unstretched(index) !== index)
      equal.push(index.definition?.args.slice(1) as [Atom, Atom]);
    return polynomialOf(unstretched(index));
  };
  for (const store of stores) {
    const target = subscriptsOf(store);
    if (!isInjective(target.indices, path, inside)) return undefined;
    for (const load of loads) {
      const source = subscriptsOf(load);
      if (source.indices.length !== target.indices.length || load.attributes?.width !== store.attributes?.width)
        return undefined;
      for (const { user } of reads) {
        const at = subscriptsOf(user).indices;
        const isAligned = source.indices.every((index, k) => {
          const from = producer.indices.reduce<Polynomial | undefined>(
            (p, variable, j) => p && substitute(p, variable, plain(at[j])),
            plain(index),
          );
          const to = polynomialOf(target.indices[k]);
          // Two fixed rows or columns are either the same or apart.
          return from !== undefined && (isZero(minus(from, to)) || (!varies(from) && !varies(to)));
        });
        if (!isAligned) return undefined;
      }
      equal.push(...source.dims.slice(0, -1).map((size, k): [Atom, Atom] => [size, target.dims[k]]));
    }
  }
  return equal.flat().some((size) => inside.has(size as Var))
    ? undefined
    : equal.filter(([a, b]) => !isZero(difference(a, b)));
}

/** Whether no two iterations write one element. */
function isInjective(subscripts: readonly Atom[], path: readonly Statement[], inside: ReadonlySet<Var>): boolean {
  return path.every((loop) => {
    if (loop.kind !== "for") return loop.kind === "if";
    return subscripts.map(polynomialOf).some((p) => {
      const slope = linearIn(p, loop.index)?.slope;
      return (
        slope?.terms.length === 0 &&
        slope.constant !== 0 &&
        variablesOf(p).every((variable) => variable === loop.index || !inside.has(variable))
      );
    });
  });
}

export function clashesOf(
  producer: Generate,
  consumer: Statement,
  reads: readonly Read[],
  written: Iterable<Var>,
  sources: readonly Var[],
  origins: Origins,
): Clash[] {
  return [...written]
    .flatMap((target) =>
      sources
        .filter((read) => origins.mayAlias(target, read))
        .map((read) => ({ written: target, read, alignedIf: alignment(producer, consumer, reads, target, read) })),
    )
    .filter(({ written, read, alignedIf }) => written !== read || alignedIf?.length !== 0);
}

/** Whether none of the clashes is real. */
export function emitSafety(builder: Builder, clashes: readonly Clash[]): Atom {
  const isSafe = ({ written, read, alignedIf }: Clash): Atom => {
    const free = (op: "overlap" | "shifted"): Atom =>
      written === read ? (op === "overlap" ? FALSE : TRUE) : builder.not(builder.op(op, [written, read], "bool"));
    if (!alignedIf) return free("overlap");
    const test = alignedIf.reduce<Atom>((all, sizes) => builder.and(all, builder.op("eq", sizes)), TRUE);
    // A branch, since the full test is the slower one.
    const [consequent, alternate] = (["shifted", "overlap"] as const).map((op) =>
      builder.nested(() => yields(free(op))),
    );
    return builder.emit({
      kind: "if",
      test,
      consequent,
      alternate,
      outs: [builder.variable({ type: "bool", name: "apart" })],
    }).outs[0];
  };
  return clashes.map(isSafe).reduce((all, safe) => builder.and(all, safe), TRUE);
}
