import { holds, textOf } from "../../diagnostics/source.ts";
import { Rewriter } from "../../ir/building/rewrite.ts";
import { isBuffer } from "../../ir/nodes.ts";
import { someStatement } from "../../ir/walk.ts";
import { KNOWN } from "../../library/known-names.ts";
import { broadcastsInClassic, dottedForm, isAbstractArray } from "../dispatch/dialect.ts";
import type { Choice } from "../dispatch/dispatcher.ts";
import { parameterAt } from "../dispatch/signature.ts";
import { callWithStandIns, plain, typesForDispatch } from "../flow/stand-ins.ts";
import { split } from "../flow/unions.ts";
import { intrinsics } from "../intrinsics/index.ts";
import { itemsOf } from "../layout/leaves.ts";
import { leavesOf, tupleValue, typesOf, type Value } from "../layout/values.ts";
import { typeIn } from "../memory/type-arguments.ts";
import { DIVERGED, type Frame, type Problem } from "../state/frame.ts";
import type { Keyword } from "../state/round.ts";
import type { Invocation, Specialization } from "../state/specialization.ts";
import { ANY, scalarOf } from "../types/builtin.ts";
import { calleeName, showCall } from "../types/show.ts";
import { membersOf, NEVER, type Type } from "../types/types.ts";
import { isTable } from "./keywords.ts";
import { specialize, valuesOf } from "./specialize.ts";

/** The largest callees that are inlined, in statements. */
const INLINE_ALWAYS = 24;
const INLINE_PLAIN = 200;
/** For what fusion needs to see into: a function that takes a closure or returns an array. */
const INLINE_FUSIBLE = 1200;
const CALLER_BUDGET = 20_000;
/**
 * A call is compiled for each member of a union where dispatch depends on the member. Where it does not, it still is, up
 * to this many combinations of members, since the callee is faster on exact types.
 */
const EAGER_SPLITS = 32;
const EAGER_SPLITS_IN_VARARG = 4;

export function call(frame: Frame, callee: Value, args: readonly Value[], keywords: readonly Keyword[] = []): Value {
  const { type } = callee;
  if (type.kind === "union") return split(frame, callee, (member) => call(frame, member, args, keywords));
  const intrinsic =
    type.kind === "function" && !type.isUser && Object.hasOwn(intrinsics, type.name)
      ? intrinsics[type.name]
      : undefined;
  const k = intrinsic
    ? args.findIndex((arg, position) => arg.type.kind === "union" && !intrinsic.keepsUnions?.includes(position))
    : argumentToSplit(frame, type, args);
  if (k >= 0) return splitDeeply(frame, args[k], (member) => call(frame, callee, args.with(k, member), keywords));
  const seesItems =
    intrinsic === intrinsics.__isa
      ? constrainsItems(typeIn(frame, args[1]))
      : intrinsic === intrinsics.__typeof && variantsOf(args[0].type) <= EAGER_SPLITS;
  if (seesItems && holdsUnion(args[0].type))
    return splitDeeply(frame, args[0], (member) => call(frame, callee, args.with(0, member)));
  if (intrinsic) return intrinsic.compile(frame, args);

  const { library } = frame.round.namespace;
  const constant =
    type.kind === "function" && !type.isUser && args.length === 0 ? library.constant(type.name) : undefined;
  if (constant) return invoke(frame, { candidate: constant, typeArguments: [] }, { callee, args, keywords });
  const item = type.kind === "function" ? constantItem(frame, type.name, args) : undefined;
  if (item) return item;
  const invocation = { callee, args, keywords };
  const shortened = frame.isUser ? callWithStandIns(frame, invocation) : undefined;
  if (shortened) return shortened;
  const choice = frame.round.dispatcher.choose(type, typesForDispatch(frame, invocation), frame.isUser);
  if (!choice || isScalarFallback(frame, type, choice, args)) return withoutMethod(frame, callee, args);
  const result = invoke(frame, choice, invocation);
  return choice.candidate.isUser && !frame.isUser ? plain(frame, result) : result;
}

/** `<(a, b) = isless(a, b)` fits anything, but must not hide the dialects' meaning of `x < 0`. */
function isScalarFallback({ round }: Frame, callee: Type, { candidate }: Choice, args: readonly Value[]): boolean {
  if (callee.kind !== "function" || !callee.isUser || candidate.isUser || args.length !== 2) return false;
  const types = typesOf(args);
  const comparesArrays = !round.settings.isClassic && types.every(isAbstractArray);
  return (
    !comparesArrays &&
    candidate.signature().parameters.every((type) => type === ANY) &&
    broadcastsInClassic(callee.name, types)
  );
}

/** `t[2]`, whose type depends on the index. */
function constantItem(frame: Frame, name: string, args: readonly Value[]): Value | undefined {
  if ((name !== "getindex" && name !== "_destructure") || args.length !== 2 || args[0].type.kind !== "tuple")
    return undefined;
  const [index] = args[1].leaves;
  if (args[1].type.key === "Symbol" && index.kind === "constant")
    return itemsOf(frame.round, args[0])[args[0].type.names?.indexOf(String(index.value)) ?? -1];
  const isInt = scalarOf(args[1].type) === "int" || scalarOf(args[1].type) === "i64";
  return isInt && index.kind === "constant" ? itemsOf(frame.round, args[0])[Number(index.value) - 1] : undefined;
}

const holdsUnion = (type: Type): boolean =>
  type.kind === "union" || (type.kind === "tuple" && type.items.some(holdsUnion));

const variantsOf = (type: Type): number =>
  type.kind === "tuple" ? type.items.reduce((count, item) => count * variantsOf(item), 1) : membersOf(type).length;

/** Splits a union, or the first one inside a tuple. */
function splitDeeply(frame: Frame, value: Value, build: (member: Value) => Value): Value {
  const { type } = value;
  if (type.kind !== "tuple") return split(frame, value, build);
  const items = itemsOf(frame.round, value);
  const k = type.items.findIndex(holdsUnion);
  return splitDeeply(frame, items[k], (member) => build(tupleValue(items.with(k, member), type.names)));
}

/** An argument whose members need a call each, or -1. A union stays whole where there are too many. */
function argumentToSplit(frame: Frame, callee: Type, args: readonly Value[]): number {
  if (!args.some(({ type }) => holdsUnion(type))) return -1;
  const signatures = frame.round.dispatcher
    .candidates(callee, args.length, frame.isUser)
    .flat()
    .map((candidate) => candidate.signature());
  const combinations = args.reduce((count, { type }) => count * membersOf(type).length, 1);
  // A broadcast gets the higher limit: with a union among its operands, its result's element type would be abstract.
  const isBroadcast = calleeName(callee).startsWith(KNOWN.broadcast);
  return args.findIndex(({ type }, k) => {
    if (type.kind === "tuple")
      return holdsUnion(type) && signatures.some((signature) => constrainsItems(parameterAt(signature, k)));
    if (type.kind !== "union") return false;
    return (
      signatures.length === 0 ||
      signatures.some(
        (signature) =>
          parameterAt(signature, k) !== ANY ||
          combinations <= (k < signature.parameters.length || isBroadcast ? EAGER_SPLITS : EAGER_SPLITS_IN_VARARG),
      )
    );
  });
}

function constrainsItems(pattern: Type): boolean {
  if (pattern.kind === "where") return constrainsItems(pattern.body);
  if (pattern.kind === "union") return pattern.members.some(constrainsItems);
  return pattern.kind === "tuple" && [...pattern.items, pattern.rest?.type ?? ANY].some((item) => item !== ANY);
}

function withoutMethod(frame: Frame, callee: Value, args: readonly Value[]): Value {
  const { dispatcher, settings } = frame.round;
  const { type } = callee;
  const types = typesOf(args);
  if (type.kind === "function" && type.isUser) {
    const isElementwise = broadcastsInClassic(type.name, types);
    if (isElementwise && settings.isClassic) return frame.callLibrary(KNOWN.broadcast, callee, ...args);
    if (isElementwise) frame.fail("needs-dots", [showCall(type, types), dottedForm(type.name, args.length)]);
    if (type.name === "setindex!" && dispatcher.classicOnly(type, types))
      frame.fail("needs-dots", [showCall(type, types), "x[I] .= value"]);
  }
  const isFunction = type.kind === "function" || type.kind === "closure" || type.kind === "meta";
  if (
    !isFunction &&
    !dispatcher
      .candidates(type, args.length, frame.isUser)
      .flat()
      .some((candidate) => candidate.signature().callee?.kind !== "meta")
  ) {
    frame.fail("not-callable", [calleeName(type).slice(3, -1)]);
  }
  const own =
    type.kind === "closure" ? type.closure.methods : (frame.round.namespace.methods.get(calleeName(type)) ?? []);
  const notes = own
    .filter(({ span }) => !span.source.isLibrary)
    .slice(0, 3)
    .map(({ span }) => ({ message: `there is ${textOf(span).split("\n")[0].slice(0, 60)}`, span }));
  return frame.fail("no-method", [showCall(type, types)], { notes });
}

function invoke(frame: Frame, choice: Choice, invocation: Invocation): Value {
  const { wantsConstants } = frame.round;
  const { candidate, rival } = choice;
  const method = candidate.method();
  const describe = (): string => showCall(invocation.callee.type, typesOf(invocation.args));
  if (rival)
    frame.fail("ambiguous-call", [describe()], {
      notes: [method, rival.method()].map(({ span }) => ({ message: "this method fits", span })),
    });
  const stray = invocation.keywords.find(
    (keyword) =>
      !isTable(keyword) && !method.keywords.some(({ variable, rest }) => rest || variable.name === keyword.name),
  );
  if (stray)
    frame.fail("unknown-keyword", [
      describe(),
      stray.name,
      method.keywords.map(({ variable }) => variable.name).join(", "),
    ]);

  let callee = specialize(frame, choice, invocation, frame.round.needsConstants.has(candidate));
  // A rank or a tuple's length may hang on an argument's value, which is often a literal.
  if (callee.problems.some(({ code }) => code === "needs-constant")) {
    wantsConstants.add(candidate);
    frame.isTiedToRound = true;
  }
  const wouldHelp =
    callee.size === undefined
      ? wantsConstants.has(candidate)
      : callee.wishForConstants > 0 || callee.problems.some(({ code }) => code === "needs-constant");
  if (wouldHelp && leavesOf(valuesOf(invocation)).some(({ kind }) => kind === "constant"))
    callee = specialize(frame, choice, invocation, true);
  frame.wishForConstants = Math.max(frame.wishForConstants, callee.wishForConstants - 1);
  for (const problem of callee.problems) frame.problems.push(attributed(frame, problem, callee, describe));
  return frame.trace.call(callee, invocation, () => emitCall(frame, callee, invocation));
}

/** A callee's problem as its caller's: at the user's line, with a note on how it was reached. */
function attributed(
  { builder: { span } }: Frame,
  problem: Problem,
  { fn }: Specialization,
  describe: () => string,
): Problem {
  if (!span) return problem;
  if (!problem.span) {
    const isSugar = fn.name.startsWith("_");
    return {
      ...problem,
      span,
      notes:
        isSugar || problem.code === "dialect-ambiguous"
          ? problem.notes
          : [{ message: `inside the library's ${describe()}` }, ...problem.notes],
    };
  }
  const isElsewhere = !holds(span, problem.span);
  return isElsewhere && problem.notes.length < 3
    ? { ...problem, notes: [...problem.notes, { message: `reached from ${describe()}`, span }] }
    : problem;
}

function shouldInline(
  { builder, inlinesAll }: Frame,
  { fn, method, size }: Specialization,
  invocation: Invocation,
): boolean {
  if (size === undefined || fn.recursive) return false;
  if (method.hints.includes("noinline")) return size <= 1;
  if (inlinesAll) return true;
  if (size <= INLINE_ALWAYS) return true;
  if (builder.size > CALLER_BUDGET) return false;
  const isFusible =
    method.hints.includes("inline") ||
    fn.results.some(({ type }) => isBuffer(type)) ||
    valuesOf(invocation).some(({ type }) => type.kind === "closure");
  if (isFusible) return size <= INLINE_FUSIBLE;
  // A function that builds strings is printing or failing, and inlining it would only add code.
  return size <= INLINE_PLAIN && !someStatement(fn.body.statements, (s) => s.kind === "op" && s.op === "concat");
}

function emitCall(frame: Frame, callee: Specialization, invocation: Invocation): Value {
  const { builder } = frame;
  const { fn, result: type } = callee;
  const args = [...leavesOf(valuesOf(invocation)), ...(fn.span ? [] : [frame.site])];
  if (shouldInline(frame, callee, invocation)) {
    const rewriter = new Rewriter(builder);
    rewriter.bind(fn.parameters, args, false);
    const exit = rewriter.splice(fn.body);
    if (exit.kind !== "yield") throw DIVERGED;
    return { type, leaves: exit.values };
  }
  const outs = fn.results.map((leaf) => builder.variable({ type: leaf.type, extent: leaf.extent }));
  builder.emit({ kind: "call", callee: fn, args, outs });
  if (type.key === NEVER.key) throw DIVERGED;
  // What a finished function returns as a constant, or unchanged, is known here as well.
  const returned = callee.size !== undefined && fn.body.exit.kind === "yield" ? fn.body.exit.values : [];
  const leaves = outs.map((out, k) => {
    const value = returned[k];
    return value?.kind === "constant" ? value : (args[fn.parameters.indexOf(value)] ?? out);
  });
  return { type, leaves };
}
