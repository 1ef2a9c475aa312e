/** Functions of the program's own. */
import type { Node, Type } from "../tree.ts";
import { forOf } from "./loops.ts";
import { bare, blockOf, declare, INT, N, type Place, Scope, type Variable } from "./scope.ts";
import { anyLoop, position } from "./subscripts.ts";

const isPassedWhole = ({ holder, grows }: Variable): boolean => holder !== undefined || grows === true;
const argumentFor = (scope: Scope, { runs, type }: Variable): Node =>
  runs ? position(scope, N, false) : scope.value(type, 1);

/** Calls of a new function without declared types, which may write to its arguments and return one of them. */
export function calls(scope: Scope, place: Place): Node[] {
  const { dice } = scope;
  const args = Array.from({ length: dice.between(1, 3) }, (_, k) => {
    return scope.value({ ...(k === 0 ? scope.arrayType() : scope.anyType()), isLazy: true }, dice.between(0, 1));
  });
  const parameters: Variable[] = args.map(({ type }) => ({ name: scope.fresh("p"), type: type as Type }));
  if (dice.chance(0.4)) {
    parameters.push({ name: scope.fresh("p"), type: INT, runs: { low: 1, high: N } });
    args.push(position(scope, N, false));
  }
  const held = scope.find(isPassedWhole);
  if (held) {
    args.push(bare(held));
    parameters.push({ ...held, name: scope.fresh("p") });
  }
  const own = new Scope(scope.shared, [...parameters], true);
  const type = own.anyType();
  const { args: statements } = scope.shared.grammar.block(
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
    args: [...parameters.map((p) => (isPassedWhole(p) ? bare(p) : argumentFor(own, p))), own.value(type, 0)],
  });
  const recursion = recurs ? [declare(own, again(), { type })] : [];
  const body = blockOf(...statements, ...recursion, { op: "return", args: [own.value(type, 2)] });
  const depth = recurs ? dice.between(1, 3) : undefined;
  const binds = parameters.map(({ name }) => name);
  // What all the callers agree on is a fact that the optimiser uses.
  const recall = (at: Scope): Node =>
    declare(at, {
      op: "recall",
      uses: [callee],
      value: depth,
      type,
      args: parameters.map((p, k) => (isPassedWhole(p) ? args[k] : argumentFor(at, p))),
    });
  const inLoop = (): Node => {
    const loop = anyLoop(scope, N);
    const inside = scope.with(loop.index);
    return forOf(loop, recall(inside), ...inside.block({ depth: 0, isInLoop: true }, 1).args);
  };
  const first = declare(scope, { op: "helper", callee, value: depth, binds, args: [...args, body], type });
  return [first, ...dice.oneOf<Node[]>([2, () => []], [1, () => [recall(scope)]], [1, () => [inLoop()]])];
}
