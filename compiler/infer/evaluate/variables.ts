/** Reading and assigning locals, boxed locals and globals. */
import { type Atom, FALSE, TRUE, text } from "../../ir/nodes.ts";
import type { TypeExpr, Variable } from "../../lower/core/tree.ts";
import { isPrivate } from "../dispatch/library.ts";
import { packagesOf } from "../dispatch/packages.ts";
import { leavesAs } from "../flow/join.ts";
import { refined, split } from "../flow/unions.ts";
import { intrinsics } from "../intrinsics/index.ts";
import { layoutOf, storedLayout } from "../layout/leaves.ts";
import { functionValue, NOTHING_VALUE, scalar, typeValue, UNASSIGNED_VALUE, type Value } from "../layout/values.ts";
import { box, converted, unbox } from "../memory/storage.ts";
import { getProperties, setProperties } from "../memory/structs.ts";
import { asTypeArgument } from "../memory/type-arguments.ts";
import type { Frame } from "../state/frame.ts";
import { ANY, UNASSIGNED } from "../types/builtin.ts";
import { TypeResolver } from "../types/resolve.ts";
import { cellType, membersOf, NEVER, type Type } from "../types/types.ts";

/** A variable on the heap. It can hold whatever the program assigns to it anywhere. */
interface Slot {
  readonly object: Atom;
  readonly property: string;
  readonly name: string;
  readonly fact: string;
}

/** The key of the frame that holds the top-level statements. */
export const MAIN = "main";
export const globalFact = (name: string): string => `global ${name}`;
/** Apart from the names that every object inherits. */
export const globalProperty = (name: string): string => `$${name}`;
/** In a session, `globalProperty` holds the key of the value's type, and this property the value. */
export const globalPayload = (name: string): string => `${globalProperty(name)}$1`;
const assignedKey = ({ property }: Slot): Atom => text(`${property}$set`);

const cellSlot = ({ type, leaves }: Value, { name }: Variable): Slot => ({
  object: leaves[0],
  property: "value",
  name,
  fact: type.key,
});

function globalSlot(frame: Frame, name: string): Slot {
  return {
    object: frame.builder.op("globals", [], "ref"),
    property: globalProperty(name),
    name,
    fact: globalFact(name),
  };
}

function readSlot(frame: Frame, slot: Slot): Value {
  const { builder, round } = frame;
  const type = round.facts.contents(slot.fact);
  const message = `${slot.name} is not defined`;
  if (type.key === NEVER.key) frame.raise("UndefVarError", message);
  frame.require(builder.op("get", [slot.object, assignedKey(slot)], "bool"), "UndefVarError", message);
  if (round.settings.isSession)
    return unbox(frame, getProperties(frame, slot.object, slot.property, storedLayout(round, ANY)), slot.fact);
  return { type, leaves: getProperties(frame, slot.object, slot.property, layoutOf(round, type)) };
}

function writeSlot(frame: Frame, slot: Slot, value: Value): void {
  const { facts, settings } = frame.round;
  facts.record(slot.fact, value.type);
  const leaves = settings.isSession ? box(frame, value, slot.fact) : leavesAs(frame, value, facts.contents(slot.fact));
  setProperties(frame, slot.object, slot.property, leaves);
  frame.builder.perform("set", [slot.object, TRUE, assignedKey(slot)]);
}

/** Brings a variable into scope, unassigned. */
export function declare(frame: Frame, variable: Variable): void {
  if (!variable.boxed) {
    frame.environment.set(variable, UNASSIGNED_VALUE);
    return;
  }
  const { identities } = frame.round.namespace;
  const type = cellType(identities.of(`${identities.of(variable)} in ${frame.key}`));
  const cell = frame.builder.op("object", [FALSE], { type: "ref", name: variable.name }, { keys: ["value$set"] });
  frame.environment.set(variable, scalar(type, cell));
}

export function readLocal(frame: Frame, variable: Variable): Value {
  const held = frame.environment.get(variable) ?? UNASSIGNED_VALUE;
  if (held.type.kind === "cell") return readSlot(frame, cellSlot(held, variable));
  if (held.type === UNASSIGNED) frame.fail("unassigned", [variable.name]);
  const value = refined(frame, held);
  if (!membersOf(value.type).includes(UNASSIGNED)) return value;
  return split(frame, value, (member) =>
    member.type === UNASSIGNED ? frame.raise("UndefVarError", `${variable.name} is not defined`) : member,
  );
}

export function writeLocal(frame: Frame, variable: Variable, given: Value): void {
  const value = variable.declared ? converted(frame, given, resolveType(frame, variable.declared)) : given;
  const held = frame.environment.get(variable);
  frame.named(variable.name, value);
  if (frame.isUser) frame.assigned.set(variable, [...(frame.assigned.get(variable) ?? []).slice(-7), value.type]);
  if (held?.type.kind === "cell") writeSlot(frame, cellSlot(held, variable), value);
  else frame.environment.set(variable, value);
}

export function initialize(frame: Frame, variable: Variable, value: Value): void {
  declare(frame, variable);
  writeLocal(frame, variable, value);
}

export function writeGlobal(frame: Frame, name: string, given: Value): void {
  const { namespace, settled } = frame.round;
  const global = namespace.globals.get(name);
  const value = global?.declared ? converted(frame, given, resolveType(frame, global.declared)) : given;
  frame.named(name, value);
  writeSlot(frame, globalSlot(frame, name), value);
  if (global?.assignedOnce && frame.key === MAIN) settled.set(name, value);
}

function readVariable(frame: Frame, name: string): Value {
  const { settled, settings } = frame.round;
  const value = settled.get(name);
  frame.isTiedToRound = true;
  const slot = globalSlot(frame, name);
  if (!value) return readSlot(frame, slot);
  if (frame.key === MAIN) return value;
  if (value.leaves.every((leaf) => leaf.kind === "constant")) return value;
  if (settings.isSession) return readSlot(frame, slot);
  const stored = getProperties(frame, slot.object, slot.property, layoutOf(frame.round, value.type), "getFixed");
  return { type: value.type, leaves: value.leaves.map((leaf, k) => (leaf.kind === "constant" ? leaf : stored[k])) };
}

/** The value of a name that is no local. `own`: the program's own variables and types may shadow the library's. */
export function readName(frame: Frame, name: string, own: boolean): Value {
  const { namespace } = frame.round;
  const { library } = namespace;
  if (own && namespace.globals.has(name)) return readVariable(frame, name);
  const type = own ? namespace.type(name) : library.type(name);
  if (type) return typeValue(type);
  if (name === "nothing") return NOTHING_VALUE;
  // `FFTW.fft` is the package's function even where the program has an `fft` of its own.
  const isUser = frame.isUser && (own || packagesOf(name).length === 0);
  if (isUser && namespace.methods.has(name) && (own || !isPrivate(name))) return functionValue(name, true);
  const ownSynonym = own ? namespace.synonym(name) : undefined;
  if (ownSynonym) return readName(frame, ownSynonym.name, ownSynonym.own);

  if (!frame.isUser || namespace.sees(name, !own)) {
    if (Object.hasOwn(intrinsics, name)) return functionValue(name, false);
    if (library.methods(name).length > 0) return functionValue(name, isUser);
    if (library.constant(name)) return frame.call(functionValue(name, false), []);
    const synonym = library.synonym(name);
    if (synonym) return readName(frame, synonym, false);
  }
  const locals = [...frame.environment.keys()].map((variable) => variable.name);
  return frame.fail("undefined-name", [name], { hint: namespace.hintFor(name, [...locals, ...namespace.names()]) });
}

export function resolveType(frame: Frame, expr: TypeExpr): Type {
  const scope = frame.isUser ? frame.round.namespace : frame.round.namespace.library;
  return new TypeResolver({
    type: (name, library) => (library ? frame.round.namespace.library.type(name) : scope.type(name)),
    typeNames: () => scope.typeNames(),
    local: (variable) => asTypeArgument(frame, readLocal(frame, variable)),
    computed: (value) => asTypeArgument(frame, frame.evaluate(value)),
  }).resolve(expr);
}
