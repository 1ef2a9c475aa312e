/** `Array` values: a buffer and its dimensions. */
import { type Atom, type For, type Generate, int, TRUE, text, type Var, yields, zeroOf } from "../../ir/nodes.ts";
import { bufferTypeOf, dimensionLeaves, isGrowable, isMixed, isQueue, storedLayout } from "../layout/leaves.ts";
import type { Value } from "../layout/values.ts";
import { MAX_RANK } from "../limits.ts";
import type { Frame } from "../state/frame.ts";
import { ANY, arrayOf, isArray } from "../types/builtin.ts";
import { typeJoin } from "../types/subtype.ts";
import { isConcrete, membersOf, type Type } from "../types/types.ts";
import { fromStorage, isDefined, requireDefined, toStorage } from "./storage.ts";

export interface ArrayParts {
  readonly element: Type;
  readonly buffer: Atom;
  readonly dims: readonly Atom[];
  /** How many elements of the buffer lie before the first of a queue. */
  readonly head?: Atom;
}

/** An array whose first element is the first of its buffer. A queue's elements are moved there. */
export function partsOfArray(frame: Frame, array: Value): ArrayParts {
  const { type, leaves } = array;
  if (isArray(type) && isQueue(frame.round, type))
    frame.builder.perform("host", [leaves[0], int(widthOf(frame, type.args[0]))], { name: "closeFront" });
  return { ...partsInPlace(frame, array), head: undefined };
}

/** The array as it lies in memory, for `load` and `store`. */
export function partsInPlace(frame: Frame, { type, leaves }: Value): ArrayParts {
  if (!isArray(type)) return frame.fail("intrinsic-misused", [`expected an Array, not ${type.key}`]);
  const [element] = type.args;
  if (!isGrowable(frame.round, type)) return { element, buffer: leaves[0], dims: leaves.slice(1) };
  const { builder } = frame;
  const buffer = builder.op("get", [leaves[0], text("data")], bufferTypeOf(element));
  const [extent] = dimensionLeaves(type);
  const dims = [builder.op("get", [leaves[0], text("length")], extent)];
  if (!isQueue(frame.round, type)) return { element, buffer, dims };
  return { element, buffer, dims, head: builder.op("get", [leaves[0], text("head")], { ...extent, name: "head" }) };
}

/** `isForeign`: JavaScript owns the buffer, so it cannot be replaced by a larger one. */
export function arrayValue(frame: Frame, { element, buffer, dims }: ArrayParts, isForeign = false): Value {
  if (dims.length > MAX_RANK) frame.fail("limit", ["the rank of an array", String(MAX_RANK)]);
  const type = arrayOf(element, dims.length);
  if (!isGrowable(frame.round, type)) return { type, leaves: [buffer, ...dims] };
  // A later input of a session may make a queue of any vector.
  const hasHead = frame.round.settings.isSession || isQueue(frame.round, type);
  const fields = {
    data: buffer,
    length: dims[0],
    ...(hasHead && { head: int(0) }),
    ...(isForeign && { foreign: TRUE }),
  };
  return { type, leaves: [frame.builder.op("object", Object.values(fields), "ref", { keys: Object.keys(fields) })] };
}

/** How many entries of the buffer one element takes. */
export const widthOf = (frame: Frame, element: Type): number => Math.max(1, storedLayout(frame.round, element).length);

function checkSize(frame: Frame, dims: readonly Atom[], width: number): void {
  frame.builder.perform("fits", [frame.site, ...dims, ...(width > 1 ? [int(width)] : [])], { width });
}

export function allocate(frame: Frame, element: Type, dims: readonly Atom[]): Value {
  const { builder } = frame;
  const width = widthOf(frame, element);
  checkSize(frame, dims, width);
  const buffer = builder.op("alloc", [builder.product([...dims, int(width)])], bufferTypeOf(element));
  // Not every double stands for an integer or a Bool.
  if (isMixed(element)) builder.perform("fill", [buffer, zeroOf("f64"), builder.product([...dims, int(width)])]);
  return arrayValue(frame, { element, buffer, dims });
}

/** A value's leaves, as an array of this type of element holds them. */
export function entriesFor(frame: Frame, value: Value, element: Type): readonly Atom[] {
  const leaves = toStorage(frame, value, element);
  return isMixed(element) ? leaves.map((leaf) => frame.builder.convert(leaf, "f64")) : leaves;
}

/** The array of `produce`'s values. Without a declared element type, it has theirs. */
export function generate(
  frame: Frame,
  dims: readonly Atom[],
  declared: Type | undefined,
  produce: (indices: Value[]) => Value,
): Value {
  const { builder, environment } = frame;
  const position = builder.open();
  const indices = dims.map((size) => builder.index(undefined, int(1), size));
  let element = declared ?? ANY;
  const edge = frame.path(position, environment, () => {
    const value = produce(indices.map((index) => frame.intValue(index)));
    element = declared ?? (isConcrete(value.type) ? value.type : membersOf(value.type).reduce(typeJoin));
    return { type: element, leaves: entriesFor(frame, value, element) };
  });
  frame.environment = environment;
  const type = bufferTypeOf(element);
  if (edge)
    position.block.exit = yields(
      ...(edge.value.leaves.length > 0 ? edge.value.leaves : [zeroOf(type === "ref[]" ? "ref" : "bool")]),
    );
  checkSize(frame, dims, widthOf(frame, element));
  const buffer: Var = builder.variable({ type });
  builder.emit<Generate>({ kind: "generate", dims, indices, body: position.block, hints: {}, outs: [buffer] });
  return arrayValue(frame, { element, buffer, dims });
}

/** `start` plus `produce`'s values for 1 to `count`, which have its type. That is a float, or made of floats. */
export function reduce(frame: Frame, start: Value, count: Atom, produce: (index: Value) => Value): Value {
  const { builder, environment } = frame;
  const [from, to] = builder.narrowed(int(1), count);
  const index = builder.index(undefined, from, to);
  const [carried, outs] = [0, 1].map(() => start.leaves.map(({ type }) => builder.variable({ type, name: "total" })));
  const position = builder.open();
  const edge = frame.path(position, environment, () => {
    const { leaves } = produce(frame.intValue(index));
    return { type: start.type, leaves: leaves.map((term, k) => builder.op("add", [carried[k], term])) };
  });
  frame.environment = environment;
  if (edge) position.block.exit = yields(...edge.value.leaves);
  const hints = { reduces: true, regroup: true };
  builder.emit<For>({
    kind: "for",
    index,
    from,
    to,
    step: 1,
    carried,
    initial: [...start.leaves],
    body: position.block,
    hints,
    outs,
  });
  return { type: start.type, leaves: outs };
}

/** The operands of `element` after the buffer: one index is linear, whatever the rank. */
function subscripts(frame: Frame, { dims, head }: ArrayParts, indices: readonly Atom[]): Atom[] {
  if (head) return [indices[0], dims[0]].map((count) => frame.builder.op("add", [count, head]));
  if (indices.length === dims.length) return [...indices, ...dims];
  if (indices.length !== 1) frame.fail("intrinsic-misused", [`${indices.length} indices for rank ${dims.length}`]);
  return [indices[0], frame.builder.product(dims)];
}

function loadLeaves(frame: Frame, array: ArrayParts, indices: readonly Atom[]): Atom[] {
  const layout = storedLayout(frame.round, array.element);
  const args = [array.buffer, ...subscripts(frame, array, indices)];
  const { builder } = frame;
  return layout.map((leaf, part) => {
    const attributes = { width: layout.length, part };
    if (!isMixed(array.element)) return builder.op("element", args, leaf, attributes);
    const entry = builder.op("element", args, { type: "f64", name: leaf.name }, attributes);
    return leaf.type === "bool" ? builder.op("ne", [entry, zeroOf("f64")]) : builder.convert(entry, leaf.type);
  });
}

export function load(frame: Frame, array: ArrayParts, indices: readonly Atom[]): Value {
  const leaves = loadLeaves(frame, array, indices);
  // Only the first leaf tells whether the element was set: `new` may have left later fields undefined.
  if (array.buffer.type === "ref[]" && leaves.length > 0) requireDefined(frame, leaves[0]);
  return fromStorage(frame, leaves, array.element);
}

export function isAssigned(frame: Frame, array: ArrayParts, indices: readonly Atom[]): Atom {
  const leaves = loadLeaves(frame, array, indices);
  return array.buffer.type === "ref[]" && leaves.length > 0 ? isDefined(frame, leaves[0]) : TRUE;
}

export function store(frame: Frame, array: ArrayParts, value: Value, indices: readonly Atom[]): void {
  const leaves = entriesFor(frame, value, array.element);
  const where = subscripts(frame, array, indices);
  leaves.forEach((leaf, part) => {
    frame.builder.perform("setElement", [array.buffer, leaf, ...where], { width: leaves.length, part });
  });
}
