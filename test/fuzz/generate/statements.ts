import { isFloat, type Node, sameType } from "../tree.ts";
import { operand, part } from "./arrays.ts";
import { calls } from "./calls.ts";
import { growable, resize } from "./growth.ts";
import { rebinding, record } from "./holders.ts";
import { loop } from "./loops.ts";
import { motif } from "./motifs.ts";
import { apply, blockOf, declare, type Place, Scope, type Variable } from "./scope.ts";
import { countedLoop, narrowing } from "./subscripts.ts";
import { exchange, storeArray, storeElement } from "./writes.ts";

const isArray = ({ type }: Variable): boolean => type.shape.length > 0;
const isAssignable = (v: Variable): boolean =>
  !v.runs && !v.measures && !v.isFixed && !v.type.isLazy && !v.grows && v.holder !== "pair" && v.holder !== "closure";
const isPlain = (v: Variable): boolean => isAssignable(v) && !v.holder;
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
  if (holder === "list" || holder === "boxes")
    return { op: "setPart", uses: [name], args: [value], value: dice.between(0, 2) };
  return { op: holder ? "setField" : "assign", uses: [name], args: [value] };
}

function swap(scope: Scope): Node | undefined {
  const first = scope.find((v) => isPlain(v) && (isArray(v) || scope.dice.chance(0.3)));
  const names = scope.variables
    .filter((v) => first && isPlain(v) && sameType(v.type, first.type))
    .map(({ name }) => name);
  return names.length > 1 ? { op: "swap", uses: names.slice(-scope.dice.between(2, 4)), args: [] } : undefined;
}

function simdSum(scope: Scope): Node | undefined {
  const total = scope.find((v) => scope.locals.includes(v) && isPlain(v) && !isArray(v) && isFloat(v.type.element));
  if (!total) return undefined;
  const { index, over } = countedLoop(scope, scope.extent());
  // The terms must not read the running total, which any closure might.
  const visible = scope.locals.filter((v) => v !== total && v.holder !== "closure");
  const term = new Scope(scope.shared, visible, scope.isHelper).with(index).scalar(total.type.element, 1);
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

function statement(scope: Scope, place: Place, isLast: boolean): Node | Node[] {
  const { dice } = scope;
  const nests = place.depth > 0 ? 1 : 0;
  // Inside an indexed loop most work is on scalars, and a declaration at the end of a block would be dead.
  const isIndexed = scope.locals.some(({ runs }) => runs);
  const [scalars, arrays] = isIndexed ? [3, 0.25] : [0.4, 1];
  const declares = isLast ? 0 : 1;
  const guarded = (): Node => {
    const inner = { ...place, depth: place.depth - 1 };
    const cleanup = dice.chance(0.25) ? [scope.block({ depth: 0, isInLoop: false }, 1)] : [];
    return {
      op: "try",
      args: [scope.block(inner, dice.between(1, 2)), scope.block(inner, dice.between(0, 1)), ...cleanup],
    };
  };
  return dice.oneOf<Node | Node[]>(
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
    [declares * arrays * 0.6, () => growable(scope, dice.chance(0.6))],
    [declares * 2, () => record(scope)],
    [declares * arrays * 3, () => !scope.isHelper && calls(scope, place)],
    [scalars * 3, () => assignment(scope, false)],
    [arrays * (place.isInLoop ? 6 : 1.5), () => assignment(scope, true)],
    [place.isInLoop ? arrays * 3 : 0.3, () => swap(scope)],
    [scalars * 4, () => storeElement(scope)],
    [arrays * 6, () => storeArray(scope)],
    [scalars * 3, () => resize(scope)],
    [scalars * 0.4, () => exchange(scope)],
    [place.isInLoop ? 3 : 1, () => rebinding(scope)],
    [nests * (isIndexed ? 5 : 8), () => loop(scope, place)],
    [nests * 0.6, () => simdSum(scope)],
    [nests * (isIndexed ? 3 : 1), () => branch(scope, place)],
    [nests * 1, guarded],
    [place.isInLoop ? 2.5 : place.results ? 1 : 0.1, () => exit(scope, place)],
  );
}

export function block(scope: Scope, place: Place, length: number, isOpen = false): Node {
  const statements = Array.from({ length }, (_, k) =>
    scope.dice.chance(isOpen ? 0.35 : place.depth > 1 ? 0.05 : 0)
      ? motif(scope)
      : statement(scope, place, k === length - 1 && !isOpen),
  );
  return blockOf(...statements.flat());
}
