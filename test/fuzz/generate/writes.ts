/** Statements that write to arrays. */
import { isFloat, isInteger, type Node, type Type } from "../tree.ts";
import { listType, operand, part } from "./arrays.ts";
import { otherAxis } from "./axes.ts";
import { elementOf } from "./scalars.ts";
import { library, type Scope } from "./scope.ts";

/** A write keeps nothing alive, so the variable counts as unread again. */
export function written(scope: Scope, node: Node): Node {
  for (let inner = node; inner; inner = inner.args[0])
    for (const name of inner.uses ?? []) scope.shared.reads.delete(name);
  return node;
}

export const updater = (scope: Scope, { element }: Type): string =>
  element !== "Bool" && scope.dice.chance(0.35) ? scope.dice.word("+ - *") : "";

export function storeElement(scope: Scope): Node | undefined {
  const target = elementOf(scope, scope.element());
  if (!target?.type) return undefined;
  const args = [{ ...target, type: undefined }, scope.scalar(target.type.element, scope.dice.between(1, 2))];
  return written(scope, { op: "store", callee: updater(scope, target.type), args });
}

export function exchange(scope: Scope): Node | undefined {
  const element = scope.element();
  const [a, b] = [elementOf(scope, element), elementOf(scope, element)];
  return a && b && written(scope, { op: "exchange", args: [a, b].map((place) => ({ ...place, type: undefined })) });
}

export function storeArray(scope: Scope): Node | undefined {
  const { dice } = scope;
  const type = dice.chance(0.12) ? listType(scope.element()) : scope.arrayType();
  const { element, shape } = type;
  const whole = (of: Type): Node => scope.array({ ...of, isLazy: true }, -1);
  const slice = (op: "index" | "view"): Node => ({ ...part(scope, type, op, whole), type: undefined });
  const source = (): Node =>
    dice.chance(0.8) && shape[0].base !== "any"
      ? scope.array({ ...type, isLazy: true }, 2)
      : operand(scope, element, shape, 1);
  const isSized = shape[0].base !== "any";
  const dotted = (target: Node): Node => ({ op: "dotStore", callee: updater(scope, type), args: [target, source()] });
  const target = (): Node => (isSized && dice.chance(0.6) ? whole(type) : slice("view"));
  const from = (): Node => scope.array({ ...type, isLazy: true }, 1);
  const multiplied = (): Node => {
    const across = otherAxis(scope, shape);
    const factors = [[shape[0], across], shape.with(0, across)].map((of) =>
      scope.array({ element, shape: of, isLazy: true }, 1),
    );
    return library("mul!", undefined, target(), ...factors);
  };
  const statement = dice.oneOf<Node>(
    [5, () => isSized && dotted(whole(type))],
    [4, () => dotted(slice(dice.chance(0.8) ? "index" : "view"))],
    [3, () => isSized && { op: "store", callee: "", args: [slice("index"), from()] }],
    [0.7, () => library("fill!", undefined, target(), scope.scalar(element, 1))],
    [0.7, () => isSized && library("copyto!", undefined, target(), from())],
    [0.2, () => isSized && shape.length === 1 && isInteger(element) && library("sort!", undefined, whole(type))],
    [scope.shared.hasMatrices ? 0.7 : 0, () => isSized && shape.length < 3 && isFloat(element) && multiplied()],
    [0.3, () => isSized && shape.length === 1 && library("reverse!", undefined, whole(type))],
  );
  return written(scope, statement);
}
