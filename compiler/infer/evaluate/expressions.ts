import { constant, type IrType, int } from "../../ir/nodes.ts";
import type { Argument, Closure, Expr } from "../../lower/core/tree.ts";
import { branch } from "../flow/join.ts";
import { refined, split } from "../flow/unions.ts";
import { itemsOf } from "../layout/leaves.ts";
import {
  functionValue,
  leavesOf,
  NOTHING_VALUE,
  numberValue,
  scalar,
  tupleValue,
  typesOf,
  typeValue,
  UNASSIGNED_VALUE,
  type Value,
} from "../layout/values.ts";
import { MAX_TUPLE_LENGTH } from "../limits.ts";
import { arrayValue } from "../memory/arrays.ts";
import { converted } from "../memory/storage.ts";
import { construct, getField, setField } from "../memory/structs.ts";
import { withWholeSubscripts } from "../retries/whole-subscripts.ts";
import type { Frame, Target } from "../state/frame.ts";
import { ANY, anyAt, INT64, scalarOf, UNASSIGNED, WIDE } from "../types/builtin.ts";
import { closureType, membersOf, type NamedType } from "../types/types.ts";
import { discarding, jump, testOf, tryCatch } from "./control.ts";
import { keywordsOf } from "./keywords.ts";
import { forLoop, whileLoop } from "./loops.ts";
import { declare, readLocal, readName, resolveType, writeGlobal, writeLocal } from "./variables.ts";

/** Emits the code for an expression, and returns its value. Throws `DIVERGED` if it has none. */
export function evaluate(frame: Frame, expr: Expr): Value {
  if (!frame.isUser) return evaluateHere(frame, expr);
  const { builder } = frame;
  const outer = builder.span;
  builder.span = expr.span;
  const value = evaluateHere(frame, expr);
  builder.span = outer;
  return value;
}

function evaluateHere(frame: Frame, expr: Expr): Value {
  switch (expr.kind) {
    case "literal":
      return literal(frame, expr);
    case "nothing":
      return NOTHING_VALUE;
    case "numbers": {
      const element = frame.round.namespace.library.type(expr.type) as NamedType;
      const buffer = frame.builder.op("numbers", [], `${element.def.scalar}[]` as IrType, { numbers: expr.values });
      return arrayValue(frame, { element, buffer, dims: expr.shape.map(int) });
    }
    case "local":
      return readLocal(frame, expr.variable);
    case "global":
    case "library":
      return readName(frame, expr.name, frame.isUser && expr.kind === "global");
    case "setLocal":
    case "setGlobal": {
      const value = frame.evaluate(expr.value);
      if (expr.kind === "setLocal") writeLocal(frame, expr.variable, value);
      else writeGlobal(frame, expr.name, value);
      return value;
    }
    case "call": {
      if (frame.isUser && isUntypedLiteral(frame, expr)) return untypedLiteral(frame, expr);
      const callee = frame.evaluate(expr.callee);
      if (!expr.keywords && !expr.args.some(({ splat }) => splat)) {
        const args = expr.args.map(({ value }) => frame.evaluate(value));
        return frame.call(callee, withWholeSubscripts(frame, callee, args));
      }
      return callWithSplats(frame, callee, expr);
    }
    case "tuple":
      return withArguments(frame, expr.items, (items) => tupleValue(items));
    case "namedTuple": {
      const fields = keywordsOf(frame, expr.fields, false);
      return tupleValue(
        fields.map(({ value }) => value),
        fields.map(({ name }) => name),
      );
    }
    case "field":
      return getField(frame, frame.evaluate(expr.object), expr.name);
    case "setField":
      return setField(frame, frame.evaluate(expr.object), expr.name, frame.evaluate(expr.value));
    case "type":
      return typeValue(resolveType(frame, expr.type));
    case "new":
      return withArguments(frame, expr.args, (args) => construct(frame, resolveType(frame, expr.type), args));
    case "block": {
      for (const variable of expr.declares) declare(frame, variable);
      const last = expr.body.length - 1;
      for (let k = 0; k < last; k++) discarding(frame, expr.body[k]);
      const value = last < 0 ? NOTHING_VALUE : frame.evaluate(expr.body[last]);
      for (const variable of expr.declares) frame.environment.delete(variable);
      return value;
    }
    case "if":
      return branch(
        frame,
        testOf(frame, frame.evaluate(expr.test)),
        () => frame.evaluate(expr.consequent),
        () => frame.evaluate(expr.alternate),
        true,
      );
    case "while":
      return whileLoop(frame, expr);
    case "for":
      return forLoop(frame, expr);
    case "break":
    case "continue":
      return jump(
        frame,
        frame.loops.get(expr.loop)?.[expr.kind === "break" ? "breaks" : "continues"] as Target,
        NOTHING_VALUE,
      );
    case "return": {
      const value = frame.evaluate(expr.value);
      return jump(frame, frame.returns, frame.declaredResult ? converted(frame, value, frame.declaredResult) : value);
    }
    case "closure":
      return closureValue(
        frame,
        expr.closure,
        expr.closure.captures.map((variable) => refined(frame, frame.environment.get(variable) ?? UNASSIGNED_VALUE)),
      );
    case "try":
      return tryCatch(frame, expr);
  }
}

/** `[]`, `Any[…]` or `{…}` */
function isUntypedLiteral({ round }: Frame, { callee, args }: Expr & { kind: "call" }): boolean {
  if (callee.kind !== "library" || args.some(({ splat }) => splat)) return false;
  const first = args[0]?.value;
  if (callee.name === "_vect") return !first;
  return (
    callee.name === "getindex" &&
    (first?.kind === "global" || first?.kind === "library") &&
    round.namespace.type(first.name) === ANY
  );
}

function untypedLiteral(frame: Frame, expr: Expr & { kind: "call" }): Value {
  const items = expr.args.slice(1).map(({ value }) => frame.evaluate(value));
  return frame.callLibrary("getindex", typeValue(anyAt(frame.round.namespace.identities.of(expr))), ...items);
}

/** How many closures one expression may stand for, so that each has exact types. */
const MAX_CLOSURE_VARIANTS = 4;

function closureValue(frame: Frame, closure: Closure, captured: readonly Value[]): Value {
  const variants = captured.reduce((count, { type }) => count * membersOf(type).length, 1);
  const k =
    variants <= MAX_CLOSURE_VARIANTS
      ? captured.findIndex(({ type }) => type.kind === "union" && !type.members.includes(UNASSIGNED))
      : -1;
  if (k >= 0) return split(frame, captured[k], (member) => closureValue(frame, closure, captured.with(k, member)));
  const id = frame.round.namespace.identities.of(closure);
  // The library branches on ranks and flags inside its closures.
  const constants = frame.isUser
    ? []
    : captured.flatMap(({ type, leaves }) =>
        leaves.map((leaf) => (leaf.kind === "constant" && scalarOf(type) ? leaf : undefined)),
      );
  return { type: closureType(closure, id, typesOf(captured), constants), leaves: leavesOf(captured) };
}

function literal(frame: Frame, { type: name, value }: Expr & { kind: "literal" }): Value {
  const type = frame.round.namespace.library.type(name) as NamedType;
  if (typeof value === "string" || typeof value === "boolean")
    return scalar(type, constant(type.def.scalar as IrType, value));
  return numberValue(type === INT64 && typeof value === "bigint" ? WIDE : type, value);
}

function callWithSplats(frame: Frame, callee: Value, { args, keywords = [] }: Expr & { kind: "call" }): Value {
  const values = args.map(({ value }) => frame.evaluate(value));
  if (args.some(({ splat }, k) => splat && values[k].type.kind === "named")) {
    // The length of an array is not static, but the library can still make many such calls.
    const parts = values.map((value, k) => (args[k].splat ? value : tupleValue([value])));
    return frame.call(functionValue("_splat_call", false), [callee, ...parts], keywordsOf(frame, keywords));
  }
  return spread(frame, args, values, (all) => frame.call(callee, all, keywordsOf(frame, keywords)));
}

function withArguments(frame: Frame, args: readonly Argument[], use: (values: Value[]) => Value): Value {
  return spread(
    frame,
    args,
    args.map(({ value }) => frame.evaluate(value)),
    use,
  );
}

/** Spreads the arguments with `...`. A union of tuples gives `use` each length in turn. */
function spread(
  frame: Frame,
  args: readonly Argument[],
  values: readonly Value[],
  use: (values: Value[]) => Value,
): Value {
  const from = (start: number, earlier: readonly Value[]): Value => {
    const k = args.findIndex(({ splat }, position) => splat && position >= start);
    const done = [...earlier, ...values.slice(start, k < 0 ? undefined : k)];
    if (done.length > MAX_TUPLE_LENGTH)
      frame.fail("limit", ["the length of a tuple or an argument list", String(MAX_TUPLE_LENGTH)]);
    if (k < 0) return use(done);
    return split(frame, values[k], (member) =>
      split(frame, member.type.kind === "tuple" ? member : frame.callLibrary("_splat", member), (items) =>
        from(k + 1, [...done, ...itemsOf(frame.round, items)]),
      ),
    );
  };
  return from(0, []);
}
