import { isFloat, type Node, sameType, scalarType, type Type } from "../tree.ts";
import { listType, operand, part } from "./arrays.ts";
import { motif } from "./motifs.ts";
import { apply, blockOf, declare, INT, int, library, Scope, type Variable } from "./scope.ts";
import { anyLoop, countedLoop, narrowing, range } from "./subscripts.ts";
import { storeArray, storeElement, written } from "./writes.ts";

export interface Place {
  /** How many more levels of blocks may open. */
  readonly depth: number;
  readonly isInLoop: boolean;
  /** What `return` gives, if it may come early. */
  readonly results?: readonly Type[];
}

const isArray = ({ type }: Variable): boolean => type.shape.length > 0;
const isAssignable = (v: Variable): boolean =>
  !v.runs && !v.measures && !v.isFixed && !v.type.isLazy && !v.grows && v.holder !== "pair";
const isPlain = (v: Variable): boolean => isAssignable(v) && !v.holder;
const bare = ({ name }: Variable): Node => ({ op: "name", uses: [name], args: [] });

const someType = (scope: Scope): Type => (scope.dice.chance(0.4) ? scalarType(scope.element()) : scope.arrayType());

function listOfArrays(scope: Scope): Node {
  const type = scope.arrayType();
  const index = { name: scope.fresh("t"), type: INT, isFixed: true };
  const list: Node = scope.dice.chance(0.5)
    ? { op: "list", args: [scope.array(type, 1), scope.array(type, 1)] }
    : { op: "list", binds: [index.name], args: [scope.with(index).array(type, 1)] };
  return declare(scope, list, { type, holder: "list" });
}

function record(scope: Scope): Node {
  const { dice } = scope;
  const type = someType(scope);
  const cell = scope.find(({ holder }) => holder === "cell");
  const twin = cell && dice.pick(scope.locals.filter((v) => v.holder === "cell" && sameType(v.type, cell.type)));
  const either = (a: Variable, b: Variable): Node => ({
    op: "choose",
    args: [scope.scalar("Bool", 1), bare(a), bare(b)],
  });
  return dice.oneOf(
    [
      2,
      () =>
        declare(
          scope,
          { op: "cell", args: [scope.value(cell?.type ?? type, 1)] },
          { type: cell?.type ?? type, holder: "cell" },
        ),
    ],
    [2, () => listOfArrays(scope)],
    [2, () => cell && twin && declare(scope, either(cell, twin), { type: cell.type, holder: "cell" })],
    [
      1,
      () =>
        declare(scope, { op: "tuple", args: [scope.value(type, 1), scope.value(type, 1)] }, { type, holder: "pair" }),
    ],
  );
}

function assignment(scope: Scope, wantsArray: boolean): Node | undefined {
  const { dice } = scope;
  const target = scope.find((v) => isAssignable(v) && isArray(v) === wantsArray);
  if (!target) return undefined;
  const { name, type, holder } = target;
  const { element, shape } = type;
  const callee = dice.word(element === "Bool" ? "& | ⊻" : element === "ComplexF64" ? "+ - *" : "+ + + - * max min");
  const value: Node = dice.chance(0.3)
    ? scope.value(type, 2)
    : wantsArray
      ? { op: "dot", callee, args: [scope.read(target), operand(scope, element, shape, 1)], type }
      : apply(callee, element, scope.read(target), scope.scalar(element, dice.between(0, 2)));
  scope.shared.reads.delete(name);
  if (holder === "list") return { op: "setPart", uses: [name], args: [value], value: dice.between(0, 2) };
  return { op: holder ? "setField" : "assign", uses: [name], args: [value] };
}

/** A struct outside every function, which helpers reach too. Each call sets it first. */
export function globalCell(scope: Scope): Node {
  const type = someType(scope);
  const args = [scope.value(type, 0)];
  const name = scope.fresh("g");
  scope.shared.globals.push({ name, type, holder: "cell" });
  return { op: "global", binds: [name], args };
}

function swap(scope: Scope): Node | undefined {
  const first = scope.find((v) => isPlain(v) && (isArray(v) || scope.dice.chance(0.3)));
  const names = scope.variables
    .filter((v) => first && isPlain(v) && sameType(v.type, first.type))
    .map(({ name }) => name);
  return names.length > 1 ? { op: "swap", uses: names.slice(-scope.dice.between(2, 4)), args: [] } : undefined;
}

function push(scope: Scope): Node | undefined {
  const list = scope.find(({ grows }) => grows === true);
  return list && written(scope, library("push!", undefined, bare(list), scope.scalar(list.type.element, 1)));
}

function loop(scope: Scope, place: Place): Node {
  const { dice } = scope;
  const inner = { ...place, depth: place.depth - 1, isInLoop: true };
  const extent = dice.pick(scope.arrayType().shape);
  const body = (...variables: Variable[]): Node =>
    block(scope.with(...variables), inner, dice.pick([1, 1, 1, 2, 2, 3]));
  const closure = (): Node => {
    const { index, over } = anyLoop(scope, extent);
    const args = [over, block(scope.with(index), { depth: inner.depth, isInLoop: false }, dice.between(1, 2))];
    return { op: "for", callee: "foreach", binds: [index.name], args };
  };
  const counted = (): Node => {
    const { index, over } = anyLoop(scope, extent);
    return { op: "for", binds: [index.name], args: [over, body(index)] };
  };
  // A few rounds of whole-array statements.
  const repeated = (): Node => ({
    op: "for",
    binds: [scope.fresh("t")],
    args: [
      range(int(1), dice.chance(0.5) ? int(dice.between(2, 5)) : scope.size({ base: "m", delta: 0 })),
      block(scope.with(), inner, dice.between(1, 3)),
    ],
  });
  const overElements = (): Node => {
    const type = scope.arrayType();
    const item = { name: scope.fresh("e"), type: scalarType(type.element), isFixed: true };
    return { op: "for", binds: [item.name], args: [scope.array({ ...type, isLazy: true }, 1), body(item)] };
  };
  const conditional = (): Node => {
    const index = { name: scope.fresh("i"), type: INT, runs: { low: 1, high: extent } };
    return { op: "while", binds: [index.name], args: [scope.size(extent), body(index)] };
  };
  const nest = (): Node | undefined => {
    const { shape } = scope.arrayType();
    if (shape.length < 2) return undefined;
    const callee = dice.word("commas commas CartesianIndices Iterators.product");
    const loops = (callee === "commas" ? shape.toReversed() : shape).map((axis) => anyLoop(scope, axis));
    const indices = loops.map(({ index }) => index);
    return {
      op: "nest",
      callee,
      binds: indices.map(({ name }) => name),
      args: [...loops.map(({ over }) => over), body(...indices)],
    };
  };
  const sideBySide = (): Node => {
    const type = { ...scope.arrayType(), isLazy: true };
    const callee = dice.word("zip enumerate");
    const item = (): Variable => ({ name: scope.fresh("e"), type: scalarType(type.element), isFixed: true });
    const first =
      callee === "zip" ? item() : { name: scope.fresh("i"), type: INT, runs: { low: 1, high: type.shape[0] } };
    const items = [first, item()];
    // Julia pairs arrays of any two sizes only if they are vectors.
    const flat = (array: Node): Node => (type.shape.length > 1 ? library("vec", undefined, array) : array);
    const sources = callee === "zip" ? items.map(() => flat(scope.array(type, 1))) : [scope.array(type, 1)];
    return { op: "nest", callee, binds: items.map(({ name }) => name), args: [...sources, body(...items)] };
  };
  return dice.oneOf(
    [10, counted],
    [place.isInLoop ? 1 : 8, nest],
    [1, sideBySide],
    [place.isInLoop ? 0.3 : 3, repeated],
    [1, overElements],
    [1, conditional],
    [0.7, closure],
  );
}

function simdSum(scope: Scope): Node | undefined {
  const total = scope.find((v) => scope.locals.includes(v) && isPlain(v) && !isArray(v) && isFloat(v.type.element));
  if (!total) return undefined;
  const { index, over } = countedLoop(scope, scope.extent());
  // The terms must not read the running total.
  const term = scope.without(total).with(index).scalar(total.type.element, 1);
  scope.shared.reads.delete(total.name);
  return { op: "simdSum", uses: [total.name], binds: [index.name], args: [over, term] };
}

function branch(scope: Scope, place: Place): Node {
  const { dice } = scope;
  const inner = { ...place, depth: place.depth - 1 };
  const { test, inside } = (dice.chance(0.5) && narrowing(scope)) || { test: scope.scalar("Bool", 2), inside: scope };
  return {
    op: "if",
    args: [test, block(inside.with(), inner, dice.between(1, 2)), block(scope.with(), inner, dice.between(0, 1))],
  };
}

function exit(scope: Scope, { isInLoop, results }: Place): Node {
  const { dice } = scope;
  const jump = dice.oneOf<Node>(
    [isInLoop ? 4 : 0, () => ({ op: dice.pick(["break", "continue"] as const), args: [] })],
    [4, () => results && { op: "return", args: results.map((type) => scope.value(type, 1)) }],
    [0.4, () => ({ op: "error", args: [] })],
  );
  const narrowed = dice.chance(0.3) && narrowing(scope);
  if (!narrowed) return { op: "if", args: [scope.scalar("Bool", 2), blockOf(jump), blockOf()] };
  scope.locals.splice(0, scope.locals.length, ...narrowed.inside.locals);
  return { op: "if", args: [apply("!", "Bool", narrowed.test), blockOf(jump), blockOf()] };
}

/** A call of a new function without declared types, which may write to its arguments and return one of them. */
function call(scope: Scope, place: Place): Node {
  const { dice } = scope;
  const args = Array.from({ length: dice.between(1, 3) }, (_, k) => {
    return scope.value({ ...(k === 0 ? scope.arrayType() : someType(scope)), isLazy: true }, dice.between(0, 1));
  });
  const parameters: Variable[] = args.map(({ type }) => ({ name: scope.fresh("p"), type: type as Type }));
  const held = scope.find(({ holder }) => holder !== undefined);
  if (held) {
    args.push(bare(held));
    parameters.push({ ...held, name: scope.fresh("p") });
  }
  const own = new Scope(scope.shared, [...parameters], true);
  const type = someType(own);
  const { args: statements } = block(
    own,
    { depth: Math.min(1, place.depth), isInLoop: false, results: [type] },
    dice.between(0, 2),
    true,
  );
  const callee = scope.fresh(dice.pick(["inner", "apart"]));
  const recurs = parameters.every((parameter) => !parameter.type.isLazy) && dice.chance(0.3);
  const again = (): Node => ({
    op: "recur",
    callee,
    args: [...parameters.map((p) => (p.holder ? bare(p) : own.value(p.type, 1))), own.value(type, 0)],
  });
  const recursion = recurs ? [declare(own, again(), { type })] : [];
  const body = blockOf(...statements, ...recursion, { op: "return", args: [own.value(type, 2)] });
  return declare(scope, {
    op: "helper",
    callee,
    value: recurs ? dice.between(1, 3) : undefined,
    binds: parameters.map(({ name }) => name),
    args: [...args, body],
    type,
  });
}

function statement(scope: Scope, place: Place, isLast: boolean): Node {
  const { dice } = scope;
  const nests = place.depth > 0 ? 1 : 0;
  // Inside an indexed loop most work is on scalars, and a declaration at the end of a block would be dead.
  const isIndexed = scope.locals.some(({ runs }) => runs);
  const [scalars, arrays] = isIndexed ? [3, 0.25] : [0.4, 1];
  const declares = isLast ? 0 : 1;
  const guarded = (): Node => {
    const inner = { ...place, depth: place.depth - 1 };
    return {
      op: "try",
      args: [block(scope.with(), inner, dice.between(1, 2)), block(scope.with(), inner, dice.between(0, 1))],
    };
  };
  return dice.oneOf(
    [declares * 3, () => declare(scope, scope.scalar(scope.element(), dice.between(0, 2)))],
    [
      declares * arrays * 9,
      () => declare(scope, scope.array({ ...scope.arrayType(), isLazy: dice.chance(0.5) }, dice.between(1, 2))),
    ],
    [
      declares * arrays * 1.5,
      () =>
        declare(
          scope,
          part(scope, scope.arrayType(), "view", (type) => scope.array(type, 0)),
        ),
    ],
    [declares * arrays * 0.6, () => declare(scope, library("empty", listType(scope.element())), { grows: true })],
    [declares * 2, () => record(scope)],
    [declares * arrays * 3, () => !scope.isHelper && call(scope, place)],
    [scalars * 3, () => assignment(scope, false)],
    [arrays * (place.isInLoop ? 6 : 1.5), () => assignment(scope, true)],
    [place.isInLoop ? arrays * 3 : 0.3, () => swap(scope)],
    [scalars * 4, () => storeElement(scope)],
    [arrays * 6, () => storeArray(scope)],
    [scalars * 3, () => push(scope)],
    [nests * (isIndexed ? 5 : 8), () => loop(scope, place)],
    [nests * 0.6, () => simdSum(scope)],
    [nests * (isIndexed ? 3 : 1), () => branch(scope, place)],
    [nests * 0.6, guarded],
    [place.isInLoop ? 2.5 : place.results ? 1 : 0.1, () => exit(scope, place)],
  );
}

export function block(scope: Scope, place: Place, length: number, isOpen = false): Node {
  const statements = Array.from({ length }, (_, k) =>
    isOpen && scope.dice.chance(0.3) ? motif(scope) : statement(scope, place, k === length - 1 && !isOpen),
  );
  return blockOf(...statements.flat());
}
