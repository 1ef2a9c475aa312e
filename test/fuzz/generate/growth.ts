/** Vectors that change their length, and so their memory, while other code holds them. */
import { type Node, scalarType } from "../tree.ts";
import { listType } from "./arrays.ts";
import { forOf, rounds } from "./loops.ts";
import { bare, declare, ifOf, latest, library, N, offset, type Scope } from "./scope.ts";
import { anyLoop, position } from "./subscripts.ts";
import { written } from "./writes.ts";

export function growable(scope: Scope, isEmpty: boolean): Node {
  const element = scope.element();
  const type = { element, shape: [N] };
  const start = isEmpty ? library("empty", listType(element)) : library("collect", type, scope.array(type, 1));
  return declare(scope, start, { grows: true });
}

export function resize(scope: Scope): Node | undefined {
  const { dice } = scope;
  const list = scope.find(({ grows }) => grows === true);
  if (!list) return undefined;
  const { element, shape } = list.type;
  const call = (callee: string, ...args: Node[]): Node =>
    written(scope, library(callee, undefined, bare(list), ...args));
  const length = (): Node => offset(scope.size(N), dice.between(-1, 2));
  const shrinks = shape[0].base === "any" ? 0.2 : 1;
  return dice.oneOf(
    [6, () => call(dice.word("push! push! push! pushfirst!"), scope.scalar(element, 1))],
    [0.7, () => call("append!", scope.array({ element, shape: [scope.extent()], isLazy: true }, 1))],
    [2 * shrinks, () => declare(scope, call(dice.word("pop! pop! popfirst!")), { type: scalarType(element) })],
    [0.5 * shrinks, () => call("deleteat!", position(scope, N, false))],
    [0.3, () => call("empty!")],
    [1, () => call("truncate", length())],
    [1, () => call("refill", length(), scope.scalar(element, 0))],
  );
}

/** A change of length between the making and the use of something, or amid a loop over the vector. */
export function growth(scope: Scope): Node[] {
  const { dice } = scope;
  const start = growable(scope, false);
  const { type } = latest(scope);
  const derived = dice.chance(0.6) ? [declare(scope, scope.array({ ...type, isLazy: true }, dice.between(0, 1)))] : [];
  const body = (inside: Scope): Node[] => {
    const statements = inside.block({ depth: 1, isInLoop: true }, dice.between(1, 2)).args;
    const change = resize(inside.with()) as Node;
    return statements.toSpliced(
      dice.between(0, statements.length),
      0,
      dice.chance(0.5) ? ifOf(inside.scalar("Bool", 1), [change]) : change,
    );
  };
  const loop = anyLoop(scope, N);
  const change = dice.oneOf(
    [2, () => resize(scope)],
    [3, () => forOf(loop, ...body(scope.with(loop.index)))],
    [1, () => rounds(scope, body)],
  );
  return [start, ...derived, change];
}
