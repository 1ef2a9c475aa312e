/** Compiles a method for one list of argument types. */

import { CompileError, diagnostic } from "../../diagnostics/index.ts";
import { Builder } from "../../ir/building/builder.ts";
import { removeDeadCode } from "../../ir/building/dead-code.ts";
import { Rewriter } from "../../ir/building/rewrite.ts";
import { type Atom, atomKey, emptyBlock, type IrFunction, unreachable, type Var, yields } from "../../ir/nodes.ts";
import { flattened, sizeOf } from "../../ir/walk.ts";
import type { Method } from "../../lower/core/tree.ts";
import type { Choice } from "../dispatch/dispatcher.ts";
import type { Assumptions } from "../facts.ts";
import { layoutOf, partValues } from "../layout/leaves.ts";
import { tupleValue, typesOf, UNASSIGNED_VALUE, type Value } from "../layout/values.ts";
import { MAX_ROUNDS, MAX_SPECIALIZATION_DEPTH, MAX_SPECIALIZATIONS, MAX_TYPE_SIZE } from "../limits.ts";
import { converted } from "../memory/storage.ts";
import { fromTypeArgument } from "../memory/type-arguments.ts";
import { Frame } from "../state/frame.ts";
import type { Round } from "../state/round.ts";
import type { Invocation, Specialization } from "../state/specialization.ts";
import { calleeName, showCall } from "../types/show.ts";
import { NEVER, type Type } from "../types/types.ts";
import { labeled } from "./control.ts";
import { bindKeywords } from "./keywords.ts";
import { keptFromEarlierRound } from "./reuse.ts";
import { initialize, resolveType } from "./variables.ts";

export const valuesOf = ({ callee, args, keywords }: Invocation): Value[] => [
  callee,
  ...args,
  ...keywords.map(({ value }) => value),
];

/** The function takes the leaves of `valuesOf` the call and, in the library, the user's position. */
export function specialize(caller: Frame, choice: Choice, call: Invocation, withConstants: boolean): Specialization {
  const { round } = caller;
  const method = choice.candidate.method();
  const describe = ({ type, leaves }: Value): string =>
    withConstants ? `${type.key}=${leaves.map((leaf) => (leaf.kind === "constant" ? atomKey(leaf) : ""))}` : type.key;
  const key = `${round.namespace.identities.of(method)} ${valuesOf(call).map(describe)} ${call.keywords.map(({ name }) => name)}`;
  const known = round.specializations.get(key) ?? keptFromEarlierRound(round, key);
  if (known) {
    caller.callees.add(known);
    if (known.size === undefined) known.fn.recursive = true;
    return known;
  }
  enforceLimits(caller, method, key);

  const isUser = !method.span.source.isLibrary;
  const fn: IrFunction = {
    name: method.name || calleeName(call.callee.type),
    signature: isUser ? showCall(call.callee.type, typesOf(call.args)) : method.name,
    span: isUser ? method.span : undefined,
    parameters: [],
    results: [],
    body: emptyBlock(),
  };
  const specialization: Specialization = { key, fn, method, result: NEVER, problems: [], wishForConstants: 0 };
  caller.callees.add(specialization);
  round.specializations.set(key, specialization);
  const count = round.specializations.size;
  round.depth++;
  if (isUser) round.userSpans.push(caller.builder.span ?? method.span);
  for (let attempt = 0; ; attempt++) {
    if (attempt === MAX_ROUNDS)
      throw new CompileError([diagnostic("unstable-type", method.span, [`the result of ${method.name}`])]);
    const frame = new Frame(round, key, isUser);
    const assumed = specialization.result;
    const assumptions: Assumptions = new Map();
    const build = (): Value => {
      bindParameters(frame, method, choice, receive(frame, fn, method, call, withConstants));
      frame.declaredResult = method.returns && resolveType(frame, method.returns);
      const value = frame.evaluate(method.body);
      return frame.declaredResult ? converted(frame, value, frame.declaredResult) : value;
    };
    const result = round.facts.noting(assumptions, () => compileFunction(frame, fn, assumed, build));
    Object.assign(specialization, {
      result,
      problems: frame.problems,
      wishForConstants: frame.wishForConstants,
      assigned: frame.assigned,
      trace: frame.trace,
      basis: fn.recursive || frame.isTiedToRound ? undefined : { assumptions, callees: frame.callees },
    });
    if (!fn.recursive || result.key === assumed.key) break;
    // The recursive calls were assumed to return a smaller type, so whatever was compiled meanwhile is out of date.
    for (const stale of [...round.specializations.keys()].slice(count)) round.specializations.delete(stale);
  }
  if (isUser) round.userSpans.pop();
  round.depth--;
  if (method.hints.includes("cold"))
    for (const s of flattened(fn.body.statements)) if (s.kind === "for") s.hints = { ...s.hints, cold: true };
  specialization.size = sizeOf(fn.body.statements);
  return specialization;
}

function enforceLimits({ round, builder }: Frame, method: Method, key: string): void {
  const exceeded =
    (round.depth >= MAX_SPECIALIZATION_DEPTH && [
      "the depth of calls that each need a new specialisation",
      MAX_SPECIALIZATION_DEPTH,
    ]) ||
    (++round.attempts > MAX_SPECIALIZATIONS && ["the number of specialisations", MAX_SPECIALIZATIONS]) ||
    (key.length > MAX_TYPE_SIZE && ["the size of a call's types, in characters", MAX_TYPE_SIZE]);
  if (!exceeded) return;
  const span = builder.span ?? round.userSpans.at(-1) ?? method.span;
  const hint = "Check for a recursion whose argument types grow with each call; a loop over an array can replace it.";
  throw new CompileError([diagnostic("limit", span, exceeded.map(String), { hint })]);
}

/** Compiles `build` as the body of the function, tidies it, and returns the type of its result. */
export function compileFunction(frame: Frame, fn: IrFunction, atLeast: Type, build: () => Value): Type {
  const { builder, round } = frame;
  const position = builder.open();
  const edge = frame.path(position, new Map(), () =>
    labeled(frame, "done", frame.returns, build, { atLeast, before: new Map() }),
  );
  const result = edge?.value.type ?? atLeast;
  frame.trace.result = edge?.value;
  position.block.exit = edge ? yields(...edge.value.leaves) : unreachable();
  fn.body = position.block;
  fn.results = layoutOf(round, result);
  tidy(round, fn);
  return result;
}

function tidy(round: Round, fn: IrFunction): void {
  const { statements, exit } = fn.body;
  const [only] = statements;
  const isStraight =
    statements.length === 1 &&
    only.kind === "block" &&
    only.body.exit.kind === "break" &&
    only.body.statements.every(({ kind }) => kind === "op" || kind === "call");
  // The builder has simplified straight code as far as a copy would, so only its label must go.
  if (isStraight) {
    const returned = (value: Atom): Atom => only.body.exit.values[only.outs.indexOf(value as Var)] ?? value;
    fn.body = { statements: only.body.statements, exit: yields(...exit.values.map(returned)) };
  } else new Rewriter(new Builder(round.ids)).function(fn);
  if (fn.body.statements.length > 0) removeDeadCode(fn);
}

/** The call as the callee sees it: in its own parameters. */
function receive(frame: Frame, fn: IrFunction, method: Method, call: Invocation, withConstants: boolean): Invocation {
  const parameters: Var[] = [];
  const take = (value: Value, name?: string): Value => {
    const { leaves } = frame.unknown(value.type, name);
    parameters.push(...(leaves as Var[]));
    const kept = leaves.map((leaf, k) =>
      withConstants && value.leaves[k].kind === "constant" ? value.leaves[k] : leaf,
    );
    return { type: value.type, leaves: kept };
  };
  const received = {
    callee: take(call.callee),
    args: call.args.map((arg, k) => take(arg, method.parameters[k]?.variable.name)),
    keywords: call.keywords.map(({ name, value }) => ({ name, value: take(value, name) })),
  };
  if (frame.isUser) frame.builder.span = method.span;
  else {
    frame.siteParameter = frame.builder.variable({ type: "string", name: "site" });
    parameters.push(frame.siteParameter);
  }
  fn.parameters = parameters;
  Object.assign(frame.trace, { method, callee: received.callee, parameters: received.args });
  return received;
}

function bindParameters(
  frame: Frame,
  method: Method,
  { candidate, typeArguments }: Choice,
  { callee, args, keywords }: Invocation,
): void {
  const { environment } = frame;
  if (callee.type.kind === "closure") {
    const { closure, captured, constants } = callee.type;
    const leaves = callee.leaves.map((leaf, k) => constants[k] ?? leaf);
    for (const [k, value] of partValues(frame.round, captured, leaves).entries())
      environment.set(closure.captures[k], value);
    if (closure.self) environment.set(closure.self, callee);
  }
  method.typeParameters.forEach(({ variable }, k) => {
    const type = typeArguments[k];
    environment.set(variable, type ? fromTypeArgument(frame, type) : UNASSIGNED_VALUE);
  });
  if (method.callee) initialize(frame, method.callee.variable, callee);
  const fixed = candidate.signature().parameters.length;
  method.parameters.forEach(({ variable, default: fallback }, k) => {
    initialize(
      frame,
      variable,
      k >= fixed ? tupleValue(args.slice(k)) : (args[k] ?? (fallback && frame.evaluate(fallback))),
    );
  });

  bindKeywords(frame, method, keywords);
}
