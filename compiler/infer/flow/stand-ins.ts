/**
 * Some results are a `Matrix` to the program, but worth holding in another form. The `Q` of `qr` may multiply an operand
 * that its columns do not fit, and a product of banded matrices is nearly all zeros. Such a result is a *stand-in*.
 *
 * A stand-in lives only in the program's own variables, arguments and tuples. The program's methods are chosen as if for
 * the plain matrix. A library function gets the plain matrix itself, unless a method of `_shortcut(f, args...)` fits the
 * call. So `typeof`, printing, containers and JavaScript never meet one. The library's half is in linalg/stand-ins.jl.
 */
import { KNOWN, TAKE_SHORTCUTS } from "../../library/known-names.ts";
import { itemsOf } from "../layout/leaves.ts";
import { functionValue, tupleValue, typesOf, type Value } from "../layout/values.ts";
import type { Frame } from "../state/frame.ts";
import type { Invocation } from "../state/specialization.ts";
import { isStandIn } from "../types/builtin.ts";
import { type Type, tuple, union } from "../types/types.ts";
import { split } from "./unions.ts";

const holdsStandIn = (type: Type): boolean =>
  type.kind === "tuple"
    ? type.items.some(holdsStandIn)
    : type.kind === "union"
      ? type.members.some(holdsStandIn)
      : isStandIn(type);

function plainType(type: Type): Type {
  if (!holdsStandIn(type)) return type;
  if (type.kind === "tuple") return tuple(type.items.map(plainType), type.names);
  return type.kind === "union" ? union(type.members.map(plainType)) : type.kind === "named" ? type.args[0] : type;
}

/** The value with each stand-in replaced by the matrix that it stands for. */
export function plain(frame: Frame, value: Value): Value {
  if (!holdsStandIn(value.type)) return value;
  return split(frame, value, (member) => {
    const { type } = member;
    if (type.kind !== "tuple") return isStandIn(type) ? frame.callLibrary(KNOWN.plain, member) : member;
    const items = itemsOf(frame.round, member).map((item) => plain(frame, item));
    return tupleValue(items, type.names);
  });
}

const mayTakeShortcut = ({ type }: Value): boolean =>
  holdsStandIn(type) || (type.kind === "named" && TAKE_SHORTCUTS.has(type.def.key));

const takesStandIns = (callee: Type): boolean =>
  callee.kind === "function" && !callee.isUser && (callee.name === KNOWN.plain || callee.name === KNOWN.shortcut);

export const typesForDispatch = ({ isUser }: Frame, { callee, args }: Invocation): Type[] =>
  args.map(({ type }) => (isUser && !takesStandIns(callee.type) ? plainType(type) : type));

/** Compiles a call of the program's that makes or uses up a stand-in. Undefined if it is to be dispatched as usual. */
export function callWithStandIns(frame: Frame, { callee, args, keywords }: Invocation): Value | undefined {
  const named = keywords.map(({ value }) => value);
  if (named.some(({ type }) => holdsStandIn(type))) {
    const plainKeywords = keywords.map(({ name, value }) => ({ name, value: plain(frame, value) }));
    return frame.call(callee, args, plainKeywords);
  }
  const { type } = callee;
  if (!args.some(mayTakeShortcut) || takesStandIns(type)) return undefined;
  const k = args.findIndex((arg) => arg.type.kind === "union" && holdsStandIn(arg.type));
  if (k >= 0) return split(frame, args[k], (member) => frame.call(callee, args.with(k, member), keywords));

  const { dispatcher } = frame.round;
  const usual = dispatcher.choose(type, typesOf(args).map(plainType), true)?.candidate;
  // A constructor's arguments end up in fields.
  if (usual?.isUser && type.kind !== "meta") return undefined;
  const shortcut = functionValue(KNOWN.shortcut, false);
  const short = usual && dispatcher.choose(shortcut.type, typesOf([callee, ...args]), false)?.candidate;
  if (short && (keywords.length === 0 || short.method().keywords.length > 0))
    return frame.call(shortcut, [callee, ...args], keywords);
  if (!args.some((arg) => holdsStandIn(arg.type))) return undefined;
  const plainArgs = args.map((arg) => plain(frame, arg));
  return frame.call(callee, plainArgs, keywords);
}
