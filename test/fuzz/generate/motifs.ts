/** Runs of statements that chance alone would rarely give, each aimed at one thing that the optimiser must notice. */
import { type Extent, isExact, literal, type Node, scalarType, type Type } from "../tree.ts";
import { cursors } from "./cursors.ts";
import { growth } from "./growth.ts";
import { effects, optional } from "./holders.ts";
import { bounded } from "./integers.ts";
import { forOf } from "./loops.ts";
import {
  apply,
  assign,
  blockOf,
  CUBES,
  declare,
  INT,
  int,
  latest,
  library,
  longer,
  M,
  N,
  type Scope,
  type Variable,
} from "./scope.ts";
import { anyLoop, COLON, countedLoop, position, range } from "./subscripts.ts";
import { storeArray, storeElement, updater } from "./writes.ts";

const some = (node: Node | undefined): Node[] => (node ? [node] : []);

function entry(scope: Scope, array: Variable): Node {
  const { element, shape } = array.type;
  return {
    op: "index",
    args: [scope.read(array), ...shape.map((extent) => position(scope, extent, true))],
    type: scalarType(element),
  };
}

function combiner({ dice }: Scope, { element }: Type): string {
  return dice.word(element === "Bool" ? "& | ⊻" : element === "ComplexF64" ? "+ - *" : "+ + + - * max min");
}

/** An array that exists already, or a new one. */
function arrayOf(scope: Scope, type: Type, statements: Node[]): Variable {
  statements.push(declare(scope, scope.array({ ...type, isLazy: true }, scope.dice.chance(0.7) ? 0 : 1)));
  return latest(scope);
}

/** Something computed from the arrays, element by element. */
function formula(scope: Scope, arrays: readonly Variable[]): Node {
  const { element, shape } = arrays[0].type;
  const type = { element, shape };
  const joined = (op: "dot" | "apply", parts: Node[]): Node =>
    parts.reduce((a, b) => ({
      op,
      callee: combiner(scope, type),
      args: [a, b],
      type: op === "dot" ? type : scalarType(element),
    }));
  if (scope.dice.chance(0.4))
    return joined("dot", [...arrays.map((array) => scope.read(array)), scope.scalar(element, 0)]);
  const loops = shape.map((extent) => countedLoop(scope, extent));
  const inside = scope.with(...loops.map(({ index }) => index));
  // Reading from the far end shows a result that is written over its own operand.
  const mirrored = (array: Variable): Node => ({
    ...entry(inside, array),
    args: [
      scope.read(array),
      ...shape.map((extent, k) =>
        apply("-", "Int", scope.size(longer(extent, loops[k].index.runs?.low ?? 1)), inside.read(loops[k].index)),
      ),
    ],
  });
  const body = joined("apply", [
    ...arrays.map((array) => (scope.dice.chance(0.5) ? mirrored(array) : entry(inside, array))),
    inside.scalar(element, 0),
  ]);
  return {
    op: "comprehension",
    binds: loops.map(({ index }) => index.name),
    args: [...loops.map(({ over }) => over), body],
    type,
  };
}

function sizedType(scope: Scope): Type {
  const { element, shape } = scope.arrayType();
  return { element, shape: shape[0].base === "any" ? [N] : shape };
}

/** A write that may change what a producer reads, before or while the product is used. */
function interference(scope: Scope): Node[] {
  const { dice } = scope;
  const statements: Node[] = [];
  const type = sizedType(scope);
  const source = arrayOf(scope, type, statements);
  const victim = dice.chance(0.6) ? source : arrayOf(scope, type, statements);
  statements.push(declare(scope, formula(scope, [source])));
  const product = latest(scope);
  const before = scope.without(product);
  const store = (at: Scope, value: Node): Node => ({
    op: "store",
    callee: updater(scope, type),
    args: [{ ...entry(at, victim), type: undefined }, value],
  });
  const dotted = (value: Node): Node => ({
    op: "dotStore",
    callee: updater(scope, type),
    args: [scope.read(victim), value],
  });
  const inLoops = (): Node => {
    const loops = type.shape.map((extent) => anyLoop(scope, extent));
    const inside = scope.with(...loops.map(({ index }) => index));
    return loops.reduce((body, loop) => forOf(loop, body), store(inside, entry(inside, product)));
  };
  const write = dice.oneOf(
    [2, () => store(before, before.scalar(type.element, 0))],
    [1, () => dotted(before.value(type, 1))],
    [1, () => storeArray(before)],
    [2, () => dotted(scope.read(product))],
    [2, inLoops],
  );
  const isUsed = scope.shared.reads.has(product.name);
  return [...statements, write, ...(isUsed ? [] : [declare(scope, formula(scope, [product]))])];
}

/** Arrays that each round of a loop makes anew from those of the rounds before. */
function iteration(scope: Scope): Node[] {
  const { dice } = scope;
  const type = sizedType(scope);
  const statements: Node[] = [];
  const history = Array.from({ length: dice.pick([1, 1, 2, 2, 3, 4]) }, () => {
    statements.push(declare(scope, scope.array(type, dice.between(0, 1))));
    return latest(scope);
  });
  const inside = scope.with();
  const body = [
    declare(
      inside,
      formula(
        inside,
        history.filter((_, k) => k === history.length - 1 || dice.chance(0.5)),
      ),
    ),
  ];
  const next = latest(inside);
  const steps = history.map((array, k) => assign(array, inside.read(history[k - 1] ?? next))).reverse();
  const sometimes = (step: Node): Node => ({ op: "if", args: [inside.scalar("Bool", 1), blockOf(step), blockOf()] });
  body.push(
    ...steps.map((step) => (dice.chance(0.15) ? sometimes(step) : step)),
    ...some(dice.chance(0.3) ? storeElement(inside) : undefined),
  );
  const rounds = (...nodes: Node[]): Node => ({
    op: "for",
    binds: [scope.fresh("t")],
    args: [range(int(1), dice.chance(0.5) ? int(dice.between(2, 6)) : scope.size(M)), blockOf(...nodes)],
  });
  for (const { name } of history) scope.shared.reads.delete(name);
  return [...statements, dice.chance(0.2) ? rounds(rounds(...body)) : rounds(...body)];
}

/** A loop whose iterations may depend on each other through memory, with little else in it. */
function recurrence(scope: Scope): Node[] {
  const { dice } = scope;
  const statements: Node[] = [];
  const element = scope.element();
  const type = {
    element,
    shape: scope.shared.hasCubes
      ? dice.pick(CUBES)
      : scope.shared.hasMatrices
        ? dice.pick([
            [N, M],
            [N, N],
          ])
        : [N],
  };
  const arrays = Array.from({ length: dice.between(1, 2) }, () => arrayOf(scope, type, statements));
  let inside = scope;
  const loops = (dice.chance(0.7) ? type.shape.toReversed() : type.shape).map((extent: Extent) => {
    const loop = anyLoop(inside, extent.base === "n" ? longer(extent, -dice.pick([0, 1, 2, 4, 9])) : extent);
    inside = inside.with(loop.index);
    return loop;
  });
  const term = (): Node => (dice.chance(0.8) ? entry(inside, dice.pick(arrays)) : inside.scalar(element, 1));
  const store = (): Node => ({
    op: "store",
    callee: updater(scope, type),
    args: [
      { ...entry(inside, dice.pick(arrays)), type: undefined },
      apply(combiner(scope, type), element, term(), term()),
    ],
  });
  const perhaps = (node: Node): Node =>
    dice.chance(0.2) ? { op: "if", args: [inside.scalar("Bool", 1), blockOf(node), blockOf()] } : node;
  const body = Array.from({ length: dice.pick([1, 1, 2]) }, () => perhaps(store()));
  for (const { name } of arrays) scope.shared.reads.delete(name);
  return [...statements, loops.reduceRight((inner, loop) => forOf(loop, inner), blockOf(...body))];
}

/** An inner loop that gathers a value for each iteration of an outer one, which may run side by side. */
function gathering(scope: Scope): Node[] {
  const { dice } = scope;
  const statements: Node[] = [];
  const type = { element: scope.element(), shape: [N] };
  const target = arrayOf(scope, type, statements);
  const outer = anyLoop(scope, longer(N, -dice.between(0, 2)));
  const middle = scope.with(outer.index);
  const start = declare(middle, dice.chance(0.6) ? literal(type.element, 0) : middle.scalar(type.element, 0));
  const total = latest(middle);
  const inner = anyLoop(middle, dice.pick([N, M, { base: "zero", delta: 3 }]));
  const term = middle.without(total).with(inner.index).scalar(type.element, dice.between(1, 2));
  const step = assign(total, apply(combiner(scope, type), type.element, middle.read(total), term));
  const store: Node = {
    op: "store",
    callee: "",
    args: [{ ...entry(middle, target), type: undefined }, middle.read(total)],
  };
  scope.shared.reads.delete(target.name);
  return [...statements, forOf(outer, start, forOf(inner, step), store)];
}

/** Integer arithmetic on a counter that may start anywhere, for the analysis of ranges. */
function counting(scope: Scope): Node[] | undefined {
  const { dice } = scope;
  const origin = scope.parameter(INT, { isHuge: true });
  if (!origin) return undefined;
  const start = declare(scope, scope.scalar("Int", 0));
  const total = latest(scope);
  const counter = { name: scope.fresh("j"), type: INT, isFixed: true };
  const inside = scope.with(counter);
  const index = declare(inside, apply("-", "Int", inside.read(counter), scope.read(origin)), {
    runs: { low: 1, high: N },
  });
  const factor = (): Node => (dice.chance(0.5) ? inside.read(counter) : inside.scalar("Int", 1));
  const term = dice.chance(0.5) ? factor() : apply(dice.word("* * + div mod & max"), "Int", factor(), factor());
  const step = assign(total, apply(dice.word("+ + - ⊻ max"), "Int", inside.read(total), term));
  const over = range(
    apply("+", "Int", scope.read(origin), int(1)),
    apply("+", "Int", scope.read(origin), scope.size(N)),
  );
  scope.shared.reads.delete(total.name);
  return [
    start,
    forOf({ index: counter, over }, index, step, ...some(dice.chance(0.5) ? storeElement(inside) : undefined)),
  ];
}

/** A zeroed temporary that loops fill, wholly or not quite. Its scratch space holds an earlier call's numbers. */
function filling(scope: Scope): Node[] {
  const { dice } = scope;
  const type = sizedType(scope);
  const made = declare(scope, library("zeros", type, ...type.shape.map((extent) => scope.size(extent))));
  const array = latest(scope);
  let inside = dice.chance(0.8) ? scope.without(array) : scope;
  const loops = type.shape.toReversed().map((extent) => {
    const loop = dice.chance(0.5) ? countedLoop(inside, extent) : anyLoop(inside, extent);
    inside = inside.with(loop.index);
    return loop;
  });
  const args = [{ ...entry(inside, array), type: undefined }, inside.scalar(type.element, 1)];
  const nest = loops.reduceRight<Node>((body, loop) => forOf(loop, body), { op: "store", callee: "", args });
  return [made, nest, declare(scope, formula(scope, [array]))];
}

/** Deep scalar arithmetic under a condition, on values or on each element, for the rules of algebra and of each lane. */
function arithmetic(scope: Scope): Node[] {
  const { dice } = scope;
  const loop = countedLoop(scope, N);
  const isElementwise = dice.chance(0.6);
  const inside = isElementwise ? scope.with(loop.index) : scope;
  const statements = Array.from({ length: dice.between(1, 3) }, () =>
    declare(inside, inside.scalar(scope.element(), dice.between(0, 2))),
  );
  const { element } = latest(inside).type;
  const arms = [inside.scalar(element, 3), inside.scalar(element, 1)];
  const value: Node = dice.chance(0.5)
    ? arms[0]
    : { op: "choose", args: [inside.scalar("Bool", 2), ...arms], type: scalarType(element) };
  if (!isElementwise) return [...statements, declare(scope, value)];
  const before: Node[] = [];
  const target = arrayOf(scope, { element, shape: [N] }, before);
  const store: Node = {
    op: "store",
    callee: "",
    args: [{ op: "index", args: [{ ...scope.read(target), type: undefined }, position(inside, N, true)] }, value],
  };
  scope.shared.reads.delete(target.name);
  return [...before, forOf(loop, ...statements, store)];
}

/** Whole-array work on each column, row or layer in turn, with its short temporaries. */
function slices(scope: Scope): Node[] | undefined {
  const { dice } = scope;
  const { element, shape } = sizedType(scope);
  if (shape.length < 2) return undefined;
  const statements: Node[] = [];
  const arrays = Array.from({ length: dice.between(1, 2) }, () => arrayOf(scope, { element, shape }, statements));
  const axis =
    dice.chance(0.7) || scope.shared.mode === "classic" ? shape.length - 1 : dice.between(0, shape.length - 1);
  const loop = anyLoop(scope, shape[axis]);
  const inside = scope.with(loop.index);
  const slice = (op: "index" | "view"): Node => ({
    op,
    args: [
      scope.read(dice.pick(arrays)),
      ...shape.map((extent, k) => (k === axis ? position(inside, extent, false) : COLON)),
    ],
    type: { element, shape: shape.toSpliced(axis, 1), isLazy: op === "view" },
  });
  const body: Node[] = [];
  const parts = Array.from({ length: dice.between(1, 2) }, () => {
    body.push(declare(inside, slice(dice.pick(["index", "view"] as const))));
    return latest(inside);
  });
  body.push(declare(inside, formula(inside, parts)));
  const product = latest(inside);
  const total = (): Node => library(isExact(element) ? "sum" : "maximum", scalarType(element), inside.read(product));
  if (element !== "ComplexF64" && element !== "Bool" && dice.chance(0.6)) body.push(declare(inside, total()));
  body.push(...inside.block({ depth: 1, isInLoop: true }, dice.between(0, 1)).args);
  const args = [{ ...slice("index"), type: undefined }, formula(inside, [product, ...parts.slice(1)])];
  body.push(
    dice.chance(0.5)
      ? { op: "store", callee: "", args }
      : { op: "dotStore", callee: updater(scope, product.type), args },
  );
  for (const { name } of arrays) scope.shared.reads.delete(name);
  return [...statements, forOf(loop, ...body)];
}

export function motif(scope: Scope): Node[] {
  return scope.dice.oneOf(
    [3, () => interference(scope)],
    [2, () => iteration(scope)],
    [4, () => recurrence(scope)],
    [1.5, () => gathering(scope)],
    [1.5, () => counting(scope)],
    [1.2, () => filling(scope)],
    [4, () => arithmetic(scope)],
    [scope.shared.hasMatrices ? 4 : 0, () => slices(scope)],
    [2.5, () => bounded(scope)],
    [4, () => cursors(scope)],
    [2.5, () => effects(scope)],
    [1.5, () => growth(scope)],
    [1, () => optional(scope)],
  );
}
