import { type Element, isExact, literal, type Node, sameShape, scalarType, type Type } from "../tree.ts";
import { operation } from "./operations.ts";
import { ANY, apply, library, M, N, NM, type Scope, type Variable } from "./scope.ts";
import { anyLoop, loopIndex, narrowing, position } from "./subscripts.ts";

/** Element types whose sum has the key's type. */
const SUMMANDS: Partial<Record<Element, Element[]>> = {
  Float64: ["Float64"],
  Float32: ["Float32"],
  Int: ["Int", "Int32", "Int16", "Int8", "Bool"],
  UInt64: ["UInt64", "UInt32", "UInt16", "UInt8"],
};

/** An element of an array, by preference of one that the loops around run along. */
export function elementOf(scope: Scope, element: Element): Node | undefined {
  const { dice } = scope;
  const isCandidate = ({ type, grows }: Variable): boolean =>
    type.element === element && type.shape.length > 0 && (!grows || dice.chance(0.2));
  const loops = scope.locals.flatMap(({ runs }) =>
    runs ? [{ base: runs.high.base, delta: Math.max(0, runs.high.delta) }] : [],
  );
  const shape = loops.slice(scope.shared.hasCubes ? -3 : scope.shared.hasMatrices ? -2 : -1).reverse();
  const array = dice.oneOf<Variable | "none">(
    [12, () => scope.find((v) => isCandidate(v) && v.type.shape.some((extent) => loopIndex(scope, extent)))],
    [loops.length > 0 ? 1 : 12, () => scope.find(isCandidate)],
    [2, () => scope.parameter({ element, shape: shape.length > 0 ? shape : scope.arrayType().shape })],
    [0.001, () => "none"],
  );
  if (array === "none") return undefined;
  const isLinear = sameShape(array.type.shape, [N, M]) && dice.chance(0.1);
  const subscripts = (isLinear ? [NM] : array.type.shape).map((extent) => position(scope, extent, true));
  return { op: "index", args: [scope.read(array), ...subscripts], type: scalarType(element) };
}

function reduction(scope: Scope, element: Element, depth: number): Node | undefined {
  const { dice } = scope;
  const type = scalarType(element);
  const { shape } = dice.chance(0.15) ? { shape: [ANY] } : scope.arrayType();
  const operand = (of: Element): Node => scope.array({ element: of, shape, isLazy: true }, depth);
  if (element === "ComplexF64") return undefined;
  const other = scope.shared.elements.find((of) => of !== "ComplexF64" && of !== "Bool") ?? "Int";
  const item = (of: Element): Variable => ({ name: scope.fresh("e"), type: scalarType(of), isFixed: true });
  const searched = (callee: string): Node => {
    const entry = item(other);
    return {
      op: "search",
      callee,
      binds: [entry.name],
      args: [operand(other), scope.with(entry).scalar("Bool", 1)],
      type,
    };
  };
  const folded = (): Node => {
    const items = [item(element), item(element)];
    const args = [operand(element), scope.scalar(element, 0), scope.with(...items).scalar(element, Math.min(depth, 2))];
    return { op: "fold", binds: items.map(({ name }) => name), args, type };
  };
  if (element === "Bool")
    return dice.oneOf(
      [3, () => library(dice.word("any all"), type, operand("Bool"))],
      [1, () => searched(dice.word("any all"))],
      [0.5, () => library("equal", type, operand(other), operand(other))],
    );
  const generated = (): Node => {
    const loops = shape.slice(0, dice.between(1, 3)).map((extent) => anyLoop(scope, extent));
    const term = scope.with(...loops.map(({ index }) => index)).scalar(element, 1);
    return {
      op: "sumOver",
      binds: loops.map(({ index }) => index.name),
      args: [...loops.map(({ over }) => over), term],
      type,
    };
  };
  const summand = SUMMANDS[element]?.find((other) => scope.shared.elements.includes(other));
  const hasDot = isExact(element) && shape.length === 1 && shape[0].base !== "any";
  return dice.oneOf(
    [4, () => summand && library("sum", type, operand(summand))],
    [2, () => library(dice.word("maximum minimum"), type, operand(element))],
    [1, () => hasDot && library("dot", type, operand(element), operand(element))],
    [1.5, () => isExact(element) && generated()],
    [2, () => element === "Int" && library("count", type, operand("Bool"))],
    [1, () => element === "Int" && searched(shape.length === 1 ? dice.word("count findfirst findlast") : "count")],
    [0.7, () => element === "Int" && shape.length === 1 && library(dice.word("argmax argmin"), type, operand(other))],
    [0.8, folded],
  );
}

function choice(scope: Scope, type: Type, depth: number): Node {
  const { test, inside } = (scope.dice.chance(0.6) && narrowing(scope)) || {
    test: scope.scalar("Bool", 1),
    inside: scope,
  };
  if (type.element === "Bool")
    return { op: scope.dice.pick(["and", "and", "or"] as const), args: [test, inside.value(type, depth)], type };
  return { op: "choose", args: [test, inside.value(type, depth), scope.value(type, 0)], type };
}

export function scalar(scope: Scope, element: Element, depth: number): Node {
  const { dice } = scope;
  const type = scalarType(element);
  const isInLoop = scope.locals.some(({ runs }) => runs);
  const read = (variable?: Variable): Node | undefined => variable && scope.read(variable);
  const held = element === "Int" && scope.shared.mode === "wide" ? "Int64" : element;
  const deep = depth > 0 ? 1 : 0;
  const operated = (): Node => {
    const { callee, operands } = operation(scope, element);
    const args = operands.map((operand) => (typeof operand === "string" ? scope.scalar(operand, depth - 1) : operand));
    return apply(callee, element, ...args);
  };
  return dice.oneOf(
    [element === "Bool" ? 0.1 : 2, () => literal(element, dice.number(held, dice.chance(0.8) ? "tame" : "wild"))],
    [4, () => read(scope.find((v) => v.type.element === element && v.type.shape.length === 0))],
    [0.6, () => read(scope.parameter(type))],
    [(isInLoop ? 8 : 1) * (scope.shared.elements.includes(element) ? 1 : 0.1), () => elementOf(scope, element)],
    [deep * 22, operated],
    [deep * 0.3, () => ({ op: "rescue", args: [scope.scalar(element, depth), scope.scalar(element, 0)], type })],
    [deep * 2, () => choice(scope, type, depth - 1)],
    [deep * (isInLoop ? 0.7 : 10), () => reduction(scope, element, depth - 1)],
  );
}
