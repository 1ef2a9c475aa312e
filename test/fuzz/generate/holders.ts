/** Values that are reached through something else: structs, tuples, vectors, closures and unions with `nothing`. */
import { isGlobal, type Node, sameType, scalarType } from "../tree.ts";
import { forOf, rounds } from "./loops.ts";
import { assign, bare, blockOf, declare, INT, ifOf, int, N, type Scope, type Variable } from "./scope.ts";
import { anyLoop, countedLoop } from "./subscripts.ts";

const indexOfN = (scope: Scope): Variable => ({ name: scope.fresh("i"), type: INT, runs: { low: 1, high: N } });

function listOfArrays(scope: Scope): Node {
  const type = scope.arrayType();
  const index = { name: scope.fresh("t"), type: INT, isFixed: true };
  const callee = scope.dice.chance(0.2) ? "Any" : "";
  const list: Node = scope.dice.chance(0.5)
    ? { op: "list", callee, args: [scope.array(type, 1), scope.array(type, 1)] }
    : { op: "list", callee, binds: [index.name], args: [scope.with(index).array(type, 1)] };
  return declare(scope, list, { type, holder: callee ? "boxes" : "list" });
}

/** It sees later changes to the variables that it captures. */
function pureClosure(scope: Scope): Node {
  const [type, index] = [scope.anyType(), indexOfN(scope)];
  const result = (type.shape.length > 0 ? scope : scope.with(index)).value(type, 1);
  const closure: Node = { op: "closure", binds: [index.name], args: [blockOf({ op: "return", args: [result] })] };
  return declare(scope, closure, { type, holder: "closure" });
}

function twinOf(scope: Scope, { holder, type }: Variable): Variable | undefined {
  return scope.dice.pick(scope.variables.filter((other) => other.holder === holder && sameType(other.type, type)));
}

export function record(scope: Scope): Node {
  const cell = scope.find(({ holder }) => holder === "cell");
  const type = cell?.type ?? scope.anyType();
  const either = (a: Variable): Node => ({
    op: "choose",
    args: [scope.scalar("Bool", 1), bare(a), bare(twinOf(scope, a) ?? a)],
  });
  const pair = (): Node => ({ op: "tuple", args: [scope.value(type, 1), scope.value(type, 1)] });
  return scope.dice.oneOf(
    [2, () => declare(scope, { op: "cell", args: [scope.value(type, 1)] }, { type, holder: "cell" })],
    [2, () => listOfArrays(scope)],
    [2, () => cell && declare(scope, either(cell), { type, holder: "cell" })],
    [1.5, () => declare(scope, pair(), { type, holder: "pair" })],
    [2, () => pureClosure(scope)],
  );
}

/** Points a variable at another tuple or struct. */
export function rebinding(scope: Scope): Node | undefined {
  const target = scope.find(({ name, holder }) => (holder === "pair" || holder === "cell") && !isGlobal(name));
  if (!target) return undefined;
  const item = (): Node => (scope.dice.chance(0.5) ? scope.read(target) : scope.value(target.type, 1));
  const twin = twinOf(scope, target);
  const value: Node =
    twin && twin !== target
      ? bare(twin)
      : target.holder === "pair"
        ? { op: "tuple", args: [item(), item()] }
        : { op: "cell", args: [item()] };
  scope.shared.reads.delete(target.name);
  return assign(target, value);
}

/** A struct outside every function, which helpers reach too. Each call sets it first. */
export function globalCell(scope: Scope): Node {
  const type = scope.anyType();
  const args = [scope.value(type, 0)];
  const name = scope.fresh("g");
  scope.shared.globals.push({ name, type, holder: "cell" });
  return { op: "global", binds: [name], args };
}

/** A value that may be `nothing`, used and perhaps replaced in a loop. */
export function optional(scope: Scope): Node[] {
  const { dice } = scope;
  const type = scope.anyType();
  const holder = { name: scope.fresh("w"), type };
  const nothing: Node = { op: "nothing", args: [] };
  const perhaps = (at: Scope): Node => ({ op: "choose", args: [at.scalar("Bool", 1), at.value(type, 1), nothing] });
  const start: Node = { op: "declare", binds: [holder.name], args: [perhaps(scope)] };
  const body = (inside: Scope): Node[] => {
    const value = { name: scope.fresh("v"), type, isFixed: true };
    const place = { depth: 1, isInLoop: true };
    const use: Node = {
      op: "present",
      uses: [holder.name],
      binds: [value.name],
      args: [inside.with(value).block(place, dice.between(1, 2))],
    };
    const change = dice.chance(0.5) ? [assign(holder, dice.chance(0.5) ? perhaps(inside) : inside.value(type, 1))] : [];
    return [use, ...inside.block(place, dice.between(0, 1)).args, ...change];
  };
  const loop = anyLoop(scope, type.shape[0] ?? N);
  return [start, dice.chance(0.4) ? rounds(scope, body) : forOf(loop, ...body(scope.with(loop.index)))];
}

/** Writes and assignments where an element is computed, which no pass may move, repeat or drop. */
export function effects(scope: Scope): Node[] {
  const { dice } = scope;
  const element = scope.element();
  const item = scalarType(element);
  const type = { element, shape: [N] };
  const statements = [declare(scope, scope.value(scope.anyType(), 1))];
  const steps = (inside: Scope, results?: [typeof item]): Node[] => {
    const { args } = scope.shared.grammar.block(inside, { depth: 1, isInLoop: false, results }, dice.between(1, 2));
    return [...args, inside.scalar(element, 1)];
  };
  const { index, over } = countedLoop(scope, N);
  const each = (body: Node): Node => ({ op: "comprehension", binds: [index.name], args: [over, body], type });
  const mapped = (): Node[] => {
    const entry = { name: scope.fresh("e"), type: item, isFixed: true };
    const args: Node[] = [
      scope.array({ ...type, isLazy: true }, 1),
      { op: "sequence", args: steps(scope.with(entry)) },
    ];
    return [declare(scope, { op: "map", callee: dice.pick(["", "for"]), binds: [entry.name], args, type })];
  };
  const called = (): Node[] => {
    const [name, parameter] = [scope.fresh("h"), indexOfN(scope)];
    const parts = steps(scope.with(parameter), [item]);
    const body = blockOf(...parts.slice(0, -1), { op: "return", args: parts.slice(-1) });
    const invoke = (argument: Node): Node => ({ op: "invoke", uses: [name], args: [argument], type: item });
    const inLoop = (): Node => {
      const inside = scope.with(index);
      const result = declare(inside, invoke(inside.read(index)));
      return forOf({ index, over }, result, ...inside.block({ depth: 1, isInLoop: true }, 1).args);
    };
    const use = (): Node =>
      dice.oneOf(
        [2, () => declare(scope, each(invoke(scope.read(index))))],
        [2, inLoop],
        [1, () => declare(scope, invoke(int(1)))],
        [1, () => ifOf(scope.scalar("Bool", 1), [invoke(int(1))])],
      );
    return [
      { op: "declare", binds: [name], args: [{ op: "closure", binds: [parameter.name], args: [body] }] },
      ...(dice.chance(0.5) ? [declare(scope, scope.array(type, 1))] : []),
      ...Array.from({ length: dice.between(1, 2) }, use),
    ];
  };
  const inline = (): Node[] => [declare(scope, each({ op: "sequence", args: steps(scope.with(index)) }))];
  return [...statements, ...dice.oneOf([2, inline], [1, mapped], [3, called])];
}
