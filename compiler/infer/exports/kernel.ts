/** The function behind one overload of an export: canonical JavaScript values in, a JavaScript value out. */
import { mayModify } from "../../analysis/modification.ts";
import { Origins } from "../../analysis/origins.ts";
import { Summaries } from "../../analysis/summary.ts";
import type { Span } from "../../diagnostics/source.ts";
import type { ForeignType, Overload } from "../../ir/foreign.ts";
import { emptyBlock, type IrFunction, int, isBuffer, UNDEFINED, type Var } from "../../ir/nodes.ts";
import type { Method } from "../../lower/core.ts";
import { arrayValue, partsOfArray, widthOf } from "../arrays.ts";
import { Frame, type Problem } from "../frame.ts";
import { branch } from "../join.ts";
import { layoutOf, slices } from "../layout.ts";
import type { Round } from "../round.ts";
import { compileFunction } from "../specialize.ts";
import { isDefined } from "../storage.ts";
import { isArray } from "../types/builtin.ts";
import { showCall } from "../types/show.ts";
import { NEVER, type Type } from "../types/types.ts";
import { functionValue, jsValue, leavesOf, typeValue, type Value } from "../values.ts";
import { flatPart, foreignType, isPacked } from "./foreign-types.ts";
import { type Changes, changesOf, Mirrors } from "./mirrors.ts";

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

/** What the call does to its arguments, and whether its result is an array other than one of them. */
function inspect(
  round: Round,
  method: Method,
  types: readonly Type[],
): { result: Type; written: boolean[]; isNew: boolean; sharesArrays: boolean; changes: Changes } {
  const { frame, fn } = entryFunction(round, "probe", method.name, "", method.span);
  const args = types.map((type) => frame.unknown(type));
  fn.parameters = leavesOf(args) as Var[];
  frame.inlinesAll = true;
  const result = compileFunction(frame, fn, NEVER, () => frame.call(functionValue(method.name, true), args));

  const origins = new Origins(fn, new Summaries([fn]));
  const isWritten = (parameter: Var): boolean =>
    (parameter.type === "ref" || isBuffer(parameter.type)) && mayModify(fn, parameter);
  const written = slices(
    fn.parameters.map(isWritten),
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
  return { result, written, isNew, sharesArrays, changes: changesOf(fn, origins) };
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

export function compileKernel(round: Round, method: Method, types: readonly Type[]): Kernel {
  const callee = functionValue(method.name, true);
  const { result, written, isNew, sharesArrays, changes } = inspect(round, method, types);
  const { frame, fn } = entryFunction(round, "kernel", method.name, showCall(callee.type, types), method.span);
  const { builder } = frame;
  const names = types.map((_, k) => method.parameters[k].variable.name);
  fn.parameters = [...names, ...(isNew ? ["out"] : [])].map((name) => builder.variable({ type: "ref", name }));

  frame.inlinesAll = true;
  compileFunction(frame, fn, NEVER, () => {
    const given = fn.parameters.map(jsValue);
    const mirrors = new Mirrors(frame, types, changes);
    const args = types.map((type, k) =>
      frame.named(names[k], frame.callLibrary("_from_js", typeValue(type), given[k], mirrors.pools)),
    );
    const value = frame.call(callee, args);
    mirrors.writeBack(types.filter((_, k) => written[k]));
    const returned = isNew ? delivered(frame, value, fn.parameters[types.length]) : frame.callLibrary("_to_js", value);
    mirrors.close();
    return returned;
  });

  const { namespace } = round;
  const parameters = types.map((type, k) => ({
    name: names[k],
    type: foreignType(namespace, type),
    written: written[k],
  }));
  return {
    fn,
    overload: { parameters, result: foreignType(namespace, result), into: isNew },
    problems: frame.problems,
    sharesArrays,
  };
}

export function compileGetter(
  round: Round,
  name: string,
  span: Span,
): { fn: IrFunction; type: ForeignType; problems: readonly Problem[] } {
  const { frame, fn } = entryFunction(round, "getter", name, name, span);
  let type = NEVER;
  compileFunction(frame, fn, NEVER, () => {
    const value = frame.evaluate({ kind: "global", name, span });
    ({ type } = value);
    return frame.callLibrary("_to_js", value);
  });
  return { fn, type: foreignType(round.namespace, type), problems: frame.problems };
}
