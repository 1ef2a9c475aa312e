/** Every form of `for`. */
import { type Node, scalarType } from "../tree.ts";
import { blockOf, INT, int, library, M, type Place, type Scope, type Variable } from "./scope.ts";
import { anyLoop, type Loop, range } from "./subscripts.ts";

export const forOf = ({ index, over }: Loop, ...body: Node[]): Node => ({
  op: "for",
  binds: [index.name],
  args: [over, blockOf(...body)],
});

/** A few rounds of whole-array statements. */
export function rounds(scope: Scope, body: (inside: Scope) => readonly Node[]): Node {
  const index = { name: scope.fresh("t"), type: INT, isFixed: true, isRound: true };
  const over = range(int(1), scope.dice.chance(0.5) ? int(scope.dice.between(2, 5)) : scope.size(M));
  return forOf({ index, over }, ...body(scope.with(index)));
}

export function loop(scope: Scope, place: Place): Node {
  const { dice } = scope;
  const inner = { ...place, depth: place.depth - 1, isInLoop: true };
  const extent = dice.pick(scope.arrayType().shape);
  const body = (...variables: Variable[]): Node => scope.with(...variables).block(inner, dice.pick([1, 1, 1, 2, 2, 3]));
  const closure = (): Node => {
    const { index, over } = anyLoop(scope, extent);
    const args = [over, scope.with(index).block({ depth: inner.depth, isInLoop: false }, dice.between(1, 2))];
    return { op: "for", callee: "foreach", binds: [index.name], args };
  };
  const counted = (): Node => {
    const { index, over } = anyLoop(scope, extent);
    return { op: "for", binds: [index.name], args: [over, body(index)] };
  };
  const repeated = (): Node => rounds(scope, (inside) => inside.block(inner, dice.between(1, 3)).args);
  const overElements = (): Node => {
    const type = scope.arrayType();
    const item = { name: scope.fresh("e"), type: scalarType(type.element), isFixed: true };
    return { op: "for", binds: [item.name], args: [scope.array({ ...type, isLazy: true }, 1), body(item)] };
  };
  const conditional = (): Node => {
    const index = { name: scope.fresh("i"), type: INT, runs: { low: 1, high: extent } };
    return { op: "countUp", binds: [index.name], args: [scope.size(extent), body(index)] };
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
