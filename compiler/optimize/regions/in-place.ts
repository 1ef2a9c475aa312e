/**
 * A region is compiled as if no array that it writes shared memory with another. Yet a filter is often called in place,
 * as `gain!(buffer, buffer)`. That is harmless where no entry is read under one name after it was written under the
 * other, so such a call may still go to the region.
 *
 *     for i { y[i] = k * x[i] }           y may be x
 *     for i { y[i] = x[i - 1] + x[i] }    y may not
 */
import { Origins } from "../../analysis/origins.ts";
import {
  type Atom,
  type Block,
  type IrFunction,
  isBuffer,
  type Op,
  type Statement,
  TRUE,
  type Var,
} from "../../ir/nodes.ts";
import { hasSubscripts, widthOf } from "../../ir/offsets.ts";
import { isOverlapTest, isStore, subscriptsOf } from "../../ir/operations.ts";
import { intersection, intervalOf } from "../../ir/ranges/intervals.ts";
import { Knowledge } from "../../ir/ranges/knowledge.ts";
import {
  latestIn,
  linearIn,
  minus,
  type Polynomial,
  polynomialOf,
  shifted,
  substitute,
  variablesOf,
} from "../../ir/ranges/polynomial.ts";
import { blocksOf, definedIn, isLoop, operandsOf } from "../../ir/walk.ts";
import type { PassContext } from "../pass.ts";
import { type Entry, outsideOf } from "./speculate.ts";

/** The two buffers may be one, if they have the same shape: the sizes in each pair must be equal. */
interface Coincidence {
  readonly written: number;
  readonly read: number;
  readonly sizes: readonly (readonly [Atom, Atom])[];
}

interface Use {
  readonly op: Op;
  /** The statements around it, outermost first, each with the block that holds it. */
  readonly path: readonly { readonly owner: Statement; readonly block: Block }[];
  readonly order: number;
}

/** More accesses than this are not compared with each other. */
const MAX_USES = 64;

export class InPlaceCalls {
  /** Those that the source allows, with a test in JavaScript that the shapes are equal. */
  private readonly allowed: (Coincidence & { isAlike(): Atom })[];

  /** `fn` is as it was extracted: no pass has yet relied on its buffers being distinct. */
  constructor(
    private readonly fn: IrFunction,
    private readonly entry: Entry,
    private readonly owner: IrFunction,
    private readonly context: PassContext,
  ) {
    const { builder } = entry.host;
    const outside = outsideOf(fn, entry);
    const isAlike = ({ sizes }: Coincidence): Atom =>
      sizes
        .map((pair) => builder.op("eq", [outside.get(pair[0]), outside.get(pair[1])]))
        .reduce((x, y) => builder.and(x, y), TRUE);
    this.allowed = (fn.hasDistinctBuffers ? coincidences(fn) : [])
      .filter(({ sizes }) => sizes.flat().every((size) => outside.has(size)))
      .map((pair) => ({ ...pair, isAlike: () => isAlike(pair) }));
  }

  /**
   * Once the loops are in their final order: one written parameter and those that it may be, and the test that it is
   * one of them. Two written parameters must never be one, so only the first is served.
   */
  confirmed(): { positions: number[]; test: Atom } | undefined {
    if (this.allowed.length === 0) return undefined;
    const { fn, entry, context } = this;
    const { builder, expect } = entry.host;
    const [kept, origins] = [coincidences(fn), new Origins(this.owner, context.summaries)];
    const pairs = this.allowed
      .filter(({ written, read }) => origins.mayAlias(entry.args[written], entry.args[read]))
      .filter(({ written, read }) => kept.some((pair) => pair.written === written && pair.read === read))
      .filter(({ written }, _, [first]) => written === first.written);
    if (pairs.length === 0) return undefined;
    const tests = pairs.map(({ written, read, isAlike }) => {
      const isSame = builder.op("same", [entry.args[written], entry.args[read]], "bool");
      expect(builder.op("or", [builder.not(isSame), isAlike()]));
      return isSame;
    });
    const positions = [pairs[0].written, ...pairs.map(({ read }) => read)];
    const [target, ...sources] = positions.map((k) => fn.parameters[k].name ?? "an array that it reads");
    context.remark(fn, `in place ${builder.span?.start}`, {
      topic: "WebAssembly",
      span: builder.span,
      text: `also in place, where ${target} is ${[...new Set(sources)].join(" or ")}`,
    });
    return { positions, test: tests.reduce((x, y) => builder.op("or", [x, y])) };
  }
}

/** The pairs of parameters, by position, that may be one array. */
function coincidences(fn: IrFunction): Coincidence[] {
  const uses = usesOfBuffers(fn);
  const parameters = [...fn.parameters.entries()].filter(([, buffer]) => uses.get(buffer)?.length);
  return parameters.flatMap(([written, target]) => {
    const stores = (uses.get(target) as Use[]).filter(({ op }) => isStore(op));
    return parameters.flatMap(([read, source]): Coincidence[] => {
      const loads = uses.get(source) as Use[];
      const isPair = stores.length > 0 && source.type === target.type && !loads.some(({ op }) => isStore(op));
      if (!isPair || !stores.every((store) => loads.every((load) => isUnseen(store, load)))) return [];
      const shapes = [...stores, ...loads].map(({ op }) => subscriptsOf(op).dims);
      const sizes = shapes.flatMap((dims) => dims.map((size, axis) => [shapes[0][axis], size] as const));
      return [{ written, read, sizes }];
    });
  });
}

/** The accesses to each buffer parameter that is used in no other way. */
function usesOfBuffers(fn: IrFunction): Map<Atom, Use[]> {
  const uses = new Map<Atom, Use[]>(fn.parameters.flatMap((buffer) => (isBuffer(buffer.type) ? [[buffer, []]] : [])));
  let order = 0;
  const visit = ({ statements, exit }: Block, path: Use["path"]): void => {
    for (const owner of statements) {
      if (owner.kind === "op" && hasSubscripts(owner)) {
        if ((uses.get(owner.args[0])?.push({ op: owner, path, order: order++ }) ?? 0) > MAX_USES)
          uses.delete(owner.args[0]);
      } else if (!isOverlapTest(owner)) for (const operand of operandsOf(owner)) uses.delete(operand);
      for (const block of blocksOf(owner)) visit(block, [...path, { owner, block }]);
    }
    for (const value of exit.values) uses.delete(value);
  };
  visit(fn.body, []);
  return uses;
}

/** Whether the load never reads what the store has written, in arrays of one shape. */
function isUnseen(store: Use, load: Use): boolean {
  const [target, source] = [subscriptsOf(store.op), subscriptsOf(load.op)];
  if (target.dims.length !== source.dims.length || widthOf(store.op) !== widthOf(load.op)) return false;
  const areDisjoint = (index: Atom, axis: number): boolean => {
    const { low, high } = intersection(intervalOf(index), intervalOf(source.indices[axis]));
    return low > high;
  };
  if (target.indices.some(areDisjoint) || (store.op.attributes?.part ?? 0) !== (load.op.attributes?.part ?? 0))
    return true;

  // Nothing is stretched where the array that is read is as large as the one that is written.
  const subscripts = source.indices.map((index, axis) => {
    const { op, args = [] } = (index as Var).definition ?? {};
    const isPlain = op === "stretch" && args[1] === source.dims[axis] && args[2] === target.dims[axis];
    return polynomialOf(isPlain ? args[0] : index);
  });
  const axes = subscripts.map((subscript, axis) => [polynomialOf(target.indices[axis]), subscript]);
  for (const [depth, { owner, block }] of store.path.entries()) {
    if (owner !== load.path[depth]?.owner) break;
    if (block !== load.path[depth].block) return owner.kind === "if";
    if (isLoop(owner) && !axes.some((pair) => staysInOwnBand(pair, owner))) return false;
  }
  const gaps = axes.map(([written, read]) => minus(read, written));
  return load.order < store.order || gaps.some(({ terms, constant }) => terms.length === 0 && constant !== 0);
}

/**
 * Whether each iteration keeps both subscripts within a band of its own: the one entry at `i`, the pair from `2i`, or
 * the strip that an inner loop covers.
 */
function staysInOwnBand(subscripts: readonly Polynomial[], loop: Statement): boolean {
  if (loop.kind !== "for") return false;
  const inside = definedIn(loop);
  const varies = (variable: Var): boolean => variable !== loop.index && inside.has(variable);
  const inner = latestIn(subscripts[0], varies);
  const start = inner?.bounds ? substitute(subscripts[0], inner, inner.bounds.lower) : subscripts[0];
  const slope = start && !variablesOf(start).some(varies) ? linearIn(start, loop.index)?.slope : undefined;
  if (!start || !slope || slope.terms.length > 0) return false;
  const [knowledge, end] = [new Knowledge(), shifted(start, Math.abs(slope.constant) - 1)];
  return subscripts.every((p) => knowledge.proves(minus(p, start)) && knowledge.proves(minus(end, p)));
}
