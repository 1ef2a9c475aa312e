/** The function behind one overload of an export: canonical JavaScript values in, a JavaScript value out. */
import { mayModify } from "../../analysis/modification.ts";
import { Origins } from "../../analysis/origins.ts";
import { Summaries } from "../../analysis/summary.ts";
import type { Span } from "../../diagnostics/source.ts";
import type { ForeignType, Overload } from "../../ir/foreign.ts";
import { emptyBlock, type IrFunction, int, isBuffer, UNDEFINED, type Var } from "../../ir/nodes.ts";
import type { Method } from "../../lower/core/tree.ts";
import { compileFunction } from "../evaluate/specialize.ts";
import { branch } from "../flow/join.ts";
import { layoutOf, slices } from "../layout/leaves.ts";
import { functionValue, jsValue, leavesOf, NOTHING_VALUE, typeValue, type Value } from "../layout/values.ts";
import { arrayValue, partsOfArray, widthOf } from "../memory/arrays.ts";
import { isDefined } from "../memory/storage.ts";
import { atBoundary, wideForm, widenedArgument } from "../retries/implied-wide.ts";
import { Frame, type Problem } from "../state/frame.ts";
import type { Round } from "../state/round.ts";
import { isArray } from "../types/builtin.ts";
import { showCall } from "../types/show.ts";
import { functionType, NEVER, type Type } from "../types/types.ts";
import { checkElementsWhereUsed } from "./element-checks.ts";
import { flatPart, foreignType, isPacked } from "./foreign-types.ts";
import type { Options } from "./keywords.ts";
import { type Changes, changesOf, Mirrors } from "./mirrors.ts";

/** A method, for the argument types of one overload. */
export interface Instance {
  readonly method: Method;
  readonly types: readonly Type[];
  /** The kernel takes these keywords too, as one more argument. */
  readonly options?: Options;
  /** It neither changes nor keeps an argument, so copies with wide integers do as well. */
  readonly mayCopy?: boolean;
}

export interface Kernel {
  readonly fn: IrFunction;
  readonly overload: Omit<Overload, "kernel">;
  readonly problems: readonly Problem[];
  /** It may keep an array of its caller's, or hand out one that it keeps. */
  readonly sharesArrays: boolean;
}

export function entryFunction(
  round: Round,
  key: string,
  name: string,
  signature: string,
  span: Span,
): { frame: Frame; fn: IrFunction } {
  const frame = new Frame(round, key, true);
  frame.builder.span = span;
  round.entryTraces.push(frame.trace);
  return { frame, fn: { name, signature, span, parameters: [], results: [], body: emptyBlock() } };
}

/** The types of the kernel's parameters: those of the method, and then that of its options. */
const parameterTypes = ({ types, options }: Instance): Type[] => [...types, ...(options ? [options.type] : [])];

const keyOf = ({ method, types, options }: Instance): string =>
  `${showCall(functionType(method.name, true), types)}${options ? " and options" : ""}`;

function callMethod(frame: Frame, instance: Instance, given: readonly Value[]): Value {
  const { method, types, options } = instance;
  const args = given.map((arg) => widenedArgument(frame, arg, instance.mayCopy === true));
  const result = options
    ? options.call(frame, args.slice(0, types.length), args[types.length])
    : frame.call(functionValue(method.name, true), args);
  return atBoundary(frame, keyOf(instance), result);
}

interface Behaviour {
  readonly result: Type;
  readonly written: readonly boolean[];
  /** The result is an array other than one of the arguments. */
  readonly isNew: boolean;
  readonly sharesArrays: boolean;
  readonly sharesResult: boolean;
  readonly changes: Changes;
}

/** What the call does to its arguments. It is compiled for that alone, without the conversions round it. */
function inspect(round: Round, instance: Instance): Behaviour {
  const { method } = instance;
  const types = parameterTypes(instance);
  const { frame, fn } = entryFunction(round, "probe", method.name, "", method.span);
  const args = types.map((type) => frame.unknown(type));
  fn.parameters = leavesOf(args) as Var[];
  frame.inlinesAll = true;
  const result = compileFunction(frame, fn, NEVER, () => callMethod(frame, instance, args));

  const origins = new Origins(fn, new Summaries([fn]));
  const isMemory = ({ type }: Var): boolean => type === "ref" || isBuffer(type);
  const written = slices(
    fn.parameters.map((parameter) => isMemory(parameter) && mayModify(fn, parameter)),
    types.map((type) => layoutOf(round, type)),
  ).map((leaves) => leaves.includes(true));
  const roots = isArray(result) && isPacked(result.args[0]) ? origins.roots(fn.body.exit.values[0] ?? UNDEFINED) : [];
  const isNew = roots.some(
    (root) => origins.isFresh(root) || (!origins.isParameter(root) && !method.name.endsWith("!")),
  );
  const isKept = (root: Var): boolean => origins.leaksOf(root).some((leak) => leak !== undefined);
  const handedOut = fn.body.exit.values.flatMap((value) => origins.roots(value));
  const sharesArrays = [...fn.parameters, ...handedOut].some(
    (root) => isKept(root) || !(origins.isFresh(root) || origins.isParameter(root)),
  );
  // A caller's array is out of reach if it never leaves its parameter, and is not inside one.
  const mayGetOut = (parameter: Var): boolean =>
    parameter.type.startsWith("ref") || origins.leaksOf(parameter).length > 0;
  const isAllFresh = handedOut.every((root) => origins.isFresh(root) && !root.type.startsWith("ref"));
  const sharesResult = !isAllFresh && fn.parameters.some(mayGetOut);
  return { result, written, isNew, sharesArrays, sharesResult, changes: changesOf(fn, origins) };
}

/** A new array as the result of a kernel that has an Into form: in `out`, if the caller gave one. */
function delivered(frame: Frame, value: Value, out: Var): Value {
  const { element, buffer, dims } = partsOfArray(frame, value);
  const width = widthOf(frame, element);
  // JavaScript sees the numbers in an array of static arrays, and not its elements.
  const numbers = [int(width), ...dims];
  const shape = !flatPart(element) ? dims : dims.length > 1 ? numbers : [frame.builder.product(numbers)];
  const filled = frame.builder.op("deliver", [buffer, out, frame.site, ...shape], buffer.type, {
    width: flatPart(element) ? 1 : width,
  });
  return branch(
    frame,
    isDefined(frame, out),
    () => jsValue(out),
    () => frame.callLibrary("_to_js", arrayValue(frame, { element, buffer: filled, dims })),
    false,
  );
}

function parameterNames({ method, types, options }: Instance): string[] {
  const names = types.map((_, k) => method.parameters[k].variable.name);
  return options ? [...names, names.includes("options") ? "keywords" : "options"] : names;
}

function onlyReads(round: Round, instance: Instance): boolean {
  const types = instance.types.map((type) => wideForm(type, true));
  const { written, sharesArrays, sharesResult } = inspect(round, { ...instance, types });
  return !written.includes(true) && !sharesArrays && !sharesResult;
}

export function compileKernel(round: Round, given: Instance): Kernel {
  const instance = round.settings.isImpliedWide ? { ...given, mayCopy: onlyReads(round, given) } : given;
  const { method, types, options } = instance;
  const { result, written, isNew, sharesArrays, sharesResult, changes } = inspect(round, instance);
  const signature = showCall(functionType(method.name, true), types);
  const { frame, fn } = entryFunction(round, "kernel", method.name, signature, method.span);
  const names = parameterNames(instance);
  fn.parameters = [...names, ...(isNew ? ["out"] : [])].map((name) => frame.builder.variable({ type: "ref", name }));

  frame.inlinesAll = true;
  compileFunction(frame, fn, NEVER, () => {
    const given = fn.parameters.map(jsValue);
    const mirrors = new Mirrors(frame, parameterTypes(instance), changes);
    const args = types.map((type, k) =>
      frame.named(names[k], frame.callLibrary("_from_js", typeValue(type), given[k], mirrors.pools)),
    );
    if (options) args.push(options.read(frame, given[types.length], mirrors.pools));
    const value = callMethod(frame, instance, args);
    mirrors.writeBack(parameterTypes(instance).filter((_, k) => written[k]));
    const returned = isNew ? delivered(frame, value, fn.parameters[names.length]) : frame.callLibrary("_to_js", value);
    mirrors.close();
    return returned;
  });
  const checked = checkElementsWhereUsed(round, fn, written);

  const { namespace } = round;
  const foreign = [
    ...types.map((type) => foreignType(namespace, type)),
    ...(options ? [options.foreignType(namespace)] : []),
  ];
  const parameters = foreign.map((type, k) => ({
    name: names[k],
    type,
    written: written[k],
    isCheckedWhereUsed: checked[k] && type.kind === "array",
  }));
  const overload = {
    parameters,
    result: foreignType(namespace, result),
    into: isNew,
    sharesResult,
    keepsArguments: changes.keeps,
    rowMajor: { kernels: [], obstacles: [] },
  };
  return { fn, overload, problems: frame.problems, sharesArrays };
}

/** Compiles a call of a method that needs keywords, and throws it away: see `Options.callPlainly`. */
export function compilePlainCall(round: Round, { method, types, options }: Instance): void {
  const { frame, fn } = entryFunction(round, "probe", method.name, "", method.span);
  const args = types.map((type) => frame.unknown(type));
  compileFunction(frame, fn, NEVER, () => options?.callPlainly(frame, args) ?? NOTHING_VALUE);
}

export function compileGetter(
  round: Round,
  name: string,
  span: Span,
): { fn: IrFunction; type: ForeignType; problems: readonly Problem[] } {
  const { frame, fn } = entryFunction(round, "getter", name, name, span);
  let type = NEVER;
  compileFunction(frame, fn, NEVER, () => {
    const value = atBoundary(frame, name, frame.evaluate({ kind: "global", name, span }));
    ({ type } = value);
    return frame.callLibrary("_to_js", value);
  });
  return { fn, type: foreignType(round.namespace, type), problems: frame.problems };
}
