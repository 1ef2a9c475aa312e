/** Where paths meet: one type for each variable, and the code that brings every path's value to it. */
import {
  type Atom,
  type Exit,
  emptyBlock,
  emptyList,
  type If,
  int,
  sameAtom,
  TRUE,
  type Var,
  yields,
  zeroOf,
} from "../../ir/nodes.ts";
import type { Variable } from "../../lower/core/tree.ts";
import { itemsOf, layoutOf, membersOfValue } from "../layout/leaves.ts";
import { prefixed, scalar, typeValue, UNASSIGNED_VALUE, type Value } from "../layout/values.ts";
import { MAX_UNION_MEMBERS } from "../limits.ts";
import { DIVERGED, type Edge, type Environment, type Frame } from "../state/frame.ts";
import { BOOL, NUMBER, SIGNED, scalarOf, UNSIGNED } from "../types/builtin.ts";
import { isSubtype } from "../types/subtype.ts";
import { membersOf, mentionsUserType, type TupleType, type Type, tuple, union } from "../types/types.ts";

const promotes = (type: Type): boolean => type !== BOOL && isSubtype(type, NUMBER) && !mentionsUserType(type);

/** The type that holds them all. With `promote`, numbers meet in their promoted type rather than in a union. */
export function joinTypes(frame: Frame, types: readonly Type[], promote: boolean): Type {
  const all = union(types);
  if (all.kind !== "union") return all;
  if (all.members.length > MAX_UNION_MEMBERS)
    frame.fail("limit", ["the number of types that one value can have", String(MAX_UNION_MEMBERS)]);
  if (!promote) return all;
  // A union of numbers came from untyped storage, where each keeps its own type.
  const isSettled = (group: (type: Type) => boolean): boolean =>
    types.every((type) => membersOf(type).filter(group).length < 2);
  const isTuple = (type: Type): boolean => type.kind === "tuple";
  let members = all.members;
  for (const [group, combine] of [
    [promotes, promotedNumber],
    [isTuple, promotedTuple],
  ] as const) {
    const alike = members.filter(group);
    const combined = alike.length > 1 && isSettled(group) ? combine(frame, alike) : undefined;
    if (combined) members = [...members.filter((member) => !group(member)), combined];
  }
  return union(members);
}

function promotedNumber(frame: Frame, numbers: readonly Type[]): Type | undefined {
  const { type } = frame.callLibrary("promote_type", ...numbers.map(typeValue));
  if (type.kind !== "meta" || type.of.kind !== "named" || type.of.def.form === "abstract") return undefined;
  // A negative value would not survive.
  return isSubtype(type.of, UNSIGNED) && numbers.some((number) => isSubtype(number, SIGNED)) ? undefined : type.of;
}

function promotedTuple(frame: Frame, tuples: readonly Type[]): Type | undefined {
  const [first, ...rest] = tuples as TupleType[];
  if (rest.some(({ items, names }) => items.length !== first.items.length || String(names) !== String(first.names)))
    return undefined;
  const items = first.items.map((item, k) => joinTypes(frame, [item, ...rest.map((other) => other.items[k])], true));
  return items.some((item, k) => item.kind === "union" && item.key !== first.items[k].key)
    ? undefined
    : tuple(items, first.names);
}

/** The leaves of a value as the type that `joinTypes` gave for it. */
export function leavesAs(frame: Frame, value: Value, target: Type): readonly Atom[] {
  if (value.type.key === target.key) return value.leaves;
  const { builder, round } = frame;
  const members = membersOf(target);
  const layouts = members.map((member) => layoutOf(round, member));
  const parts: (readonly Atom[] | undefined)[] = [];
  let tag: Atom | undefined;
  membersOfValue(round, value).forEach((source, k) => {
    const position = homeOf(source.type, members);
    const isHeld = (): Atom => (value.type.kind === "union" ? builder.op("eq", [value.leaves[0], int(k)]) : TRUE);
    const leaves =
      source.type.key === members[position].key
        ? source.leaves
        : promotedIf(frame, isHeld(), source, members[position]);
    const pick = (mine: Atom, others: Atom | undefined): Atom =>
      others ? builder.select(isHeld(), mine, others) : mine;
    const earlier = parts[position];
    parts[position] = leaves.map((leaf, j) => pick(leaf, earlier?.[j]));
    if (target.kind === "union") tag = pick(int(position), tag);
  });
  const leaves = layouts.flatMap((layout, k) => parts[k] ?? layout.map(({ type }) => zeroOf(type)));
  return tag ? [tag, ...leaves] : leaves;
}

function homeOf(type: Type, members: readonly Type[]): number {
  const exact = members.findIndex(({ key }) => key === type.key);
  return exact >= 0
    ? exact
    : members.findIndex((member) => (type.kind === "tuple" ? member.kind === "tuple" : promotes(member)));
}

/** A member that a union does not hold is all zeros, which `convert` may refuse, as it does 0//0. */
function promotedIf(frame: Frame, isHeld: Atom, value: Value, target: Type): readonly Atom[] {
  if (isHeld === TRUE || scalarOf(value.type)) return promoted(frame, value, target);
  const { builder, round } = frame;
  const layout = layoutOf(round, target);
  return builder.emit<If>({
    kind: "if",
    test: isHeld,
    consequent: builder.nested(() => yields(...promoted(frame, value, target))),
    alternate: emptyBlock(...layout.map(({ type }) => zeroOf(type))),
    outs: layout.map((leaf) => builder.variable(leaf)),
  }).outs;
}

function promoted(frame: Frame, value: Value, target: Type): readonly Atom[] {
  if (target.kind === "tuple")
    return itemsOf(frame.round, value).flatMap((item, k) => leavesAs(frame, item, target.items[k]));
  const primitive = scalarOf(value.type) && scalarOf(target);
  if (primitive) return [frame.builder.convert(value.leaves[0], primitive)];
  return frame.callLibrary("convert", typeValue(target), value).leaves;
}

export interface Meeting {
  /** The variables in scope, as they were before the paths parted. */
  readonly before: Environment;
  /** Variables with this id or above were made on the paths, and are out of scope after them. */
  readonly firstId: number;
  readonly promote: boolean;
  /** The value has at least this type. */
  readonly atLeast?: Type;
}

/**
 * Closes the edges' blocks, and continues with what they agree on. Returns the value, and the results of the
 * statement that holds the blocks.
 */
export function meet(
  frame: Frame,
  edges: readonly Edge[],
  { before, firstId, promote, atLeast }: Meeting,
  exit: (values: Atom[], edge: Edge) => Exit,
): { value: Value; outs: Var[] } {
  const { builder } = frame;
  const outs: Var[] = [];
  const passed: Atom[][] = edges.map(() => []);

  function join(values: readonly Value[], variable?: Variable): Value {
    const types = values.map(({ type }) => type);
    const type = joinTypes(frame, !variable && atLeast ? [atLeast, ...types] : types, promote);
    const columns = edges.map(({ position }, k) => builder.at(position, () => leavesAs(frame, values[k], type)));
    const layout = layoutOf(frame.round, type);
    const leaves = (variable ? prefixed(variable.name, layout) : layout).map((leaf, j) => {
      const first = columns[0][j];
      if ((first.kind === "constant" || first.id < firstId) && columns.every((column) => sameAtom(column[j], first)))
        return first;
      columns.forEach((column, k) => {
        passed[k].push(column[j]);
      });
      outs.push(builder.variable(leaf));
      return outs[outs.length - 1];
    });
    frame.trace.meet({ name: variable?.name, inputs: values, output: { type, leaves } });
    return { type, leaves };
  }

  const after = new Map(before);
  for (const [variable, earlier] of before) {
    if (edges.every(({ environment }) => environment.get(variable) === earlier)) continue;
    after.set(
      variable,
      join(
        edges.map(({ environment }) => environment.get(variable) ?? UNASSIGNED_VALUE),
        variable,
      ),
    );
  }
  const value = join(edges.map((edge) => edge.value));
  edges.forEach((edge, k) => {
    edge.position.block.exit = exit(passed[k], edge);
  });
  frame.environment = after;
  return { value, outs };
}

export const present = <T>(items: readonly (T | undefined)[]): T[] => items.filter((item) => item !== undefined);

/** Compiles an `if`, or only the side that a constant test takes. */
export function branch(frame: Frame, condition: Atom, yes: () => Value, no: () => Value, promote: boolean): Value {
  const { builder, environment: before } = frame;
  const test = builder.decided(condition);
  if (test.kind === "constant") return test.value ? yes() : no();

  const firstId = builder.ids.next;
  const arms = [builder.open(), builder.open()];
  const paths = [yes, no].map((build, k) => {
    arms[k].knowledge.assume(test, k === 0);
    return frame.path(arms[k], before, build);
  });
  const edges = present(paths);
  const [consequent, alternate] = arms.map(({ block }) => block);
  const statement = builder.emit({ kind: "if", test, consequent, alternate, outs: emptyList<Var>() });
  if (edges.length === 0) throw DIVERGED;
  const { value, outs } = meet(frame, edges, { before, firstId, promote }, (values) => ({ kind: "yield", values }));
  statement.outs = outs;
  if (edges.length === 1) builder.knowledge.assume(test, paths[0] !== undefined);

  // `x isa T` on a union is then a test of its tag, which later code can make use of.
  const isChoice = edges.length === 2 && arms.every(({ block }) => block.statements.length === 0);
  if (!isChoice || value.type !== BOOL || outs.length !== 1 || value.leaves[0] !== outs[0]) return value;
  return scalar(BOOL, builder.select(test, consequent.exit.values[0], alternate.exit.values[0]));
}
