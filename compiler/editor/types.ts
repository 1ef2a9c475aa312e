/**
 * The types that inference gives to the words of a text, for an editor to show.
 *
 * This runs inference for its own sake, with an evaluator that takes notes. Unlike a compilation it does not stop at a
 * fault, so the types up to the fault, and those of the other functions, can still be shown.
 */
import { CompileError } from "../diagnostics/index.ts";
import { evaluate } from "../infer/evaluate/expressions.ts";
import { compileFunction } from "../infer/evaluate/specialize.ts";
import { MAIN } from "../infer/evaluate/variables.ts";
import { Exports } from "../infer/exports/index.ts";
import { entryFunction } from "../infer/exports/kernel.ts";
import { Facts } from "../infer/facts.ts";
import type { Value } from "../infer/layout/values.ts";
import { inRounds } from "../infer/rounds.ts";
import type { Frame } from "../infer/state/frame.ts";
import type { Round } from "../infer/state/round.ts";
import { showCall, showType } from "../infer/types/show.ts";
import { NEVER, type Type } from "../infer/types/types.ts";
import type { Reference } from "../lower/core/references.ts";
import type { Expr, Program } from "../lower/core/tree.ts";
import type { HostOptions } from "../options.ts";
import type { Symbols } from "./symbols.ts";

/** What one specialisation gave. Code in a loop is compiled until its types settle, and the last time counts. */
interface Observed {
  readonly frame: Frame;
  readonly types: Map<Expr, Type>;
}

function observe({ namespace }: Symbols, program: Program, options: HostOptions): { round: Round; seen: Observed[] } {
  const isClassic = (program.dialect ?? options.dialect) !== "modern";
  const seen = new Map<string, Observed>();
  const observer = (frame: Frame, expr: Expr): Value => {
    if (!frame.isUser) return evaluate(frame, expr);
    if (seen.get(frame.key)?.frame !== frame) seen.set(frame.key, { frame, types: new Map() });
    const value = evaluate(frame, expr);
    seen.get(frame.key)?.types.set(expr, value.type);
    return value;
  };
  const settings = { isClassic, isSession: false };
  const { round } = inRounds({ namespace, settings, facts: new Facts(), ids: { next: 0 }, observer }, (round) => {
    seen.clear();
    try {
      const { frame, fn } = entryFunction(round, MAIN, "main", "", program.main.span);
      compileFunction(frame, fn, NEVER, () => frame.evaluate(program.main));
      return { problems: [...frame.problems, ...new Exports(round, program).problems] };
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      return { problems: [] };
    }
  });
  return { round, seen: [...seen.values()] };
}

const isValueType = ({ kind }: Type): boolean => kind !== "function" && kind !== "meta" && kind !== "cell";

/** For each word that has any, by its offset: lines such as `x::Float64` and `sum(::Vector{Int64})::Int64`. */
export function inferredTypes(symbols: Symbols, options: HostOptions): Map<number, string[]> {
  const lines = new Map<number, string[]>();
  const { program, source } = symbols;
  if (!program) return lines;
  const add = (offset: number | undefined, line: string): void => {
    if (offset === undefined) return;
    const known = lines.get(offset) ?? [];
    if (!known.includes(line)) lines.set(offset, [...known, line]);
  };
  const { round, seen } = observe(symbols, program, options);

  // A use is known by its expression, and a parameter or a loop's counter by its variable.
  const keyOf = (use: Reference): unknown => (use.kind === "declaration" ? use.variable : use.expr);
  const offsets = new Map([...symbols.uses()].map(([offset, use]) => [keyOf(use), offset]));
  for (const { frame, types } of seen) {
    for (const [variable, [first]] of frame.assigned)
      add(offsets.get(variable), `${variable.name}::${showType(first)}`);
    for (const [expr, type] of types) {
      if (expr.kind === "local" || expr.kind === "setLocal") {
        const stored = expr.kind === "setLocal" && expr.variable.declared && frame.assigned.get(expr.variable)?.at(-1);
        add(offsets.get(expr), `${expr.variable.name}::${showType(stored || type)}`);
      } else if ((expr.kind === "global" || expr.kind === "setGlobal") && isValueType(type))
        add(offsets.get(expr), `${expr.name}::${showType(type)}`);
      else if (
        expr.kind === "field" &&
        expr.span.source === source &&
        source.text.endsWith(`.${expr.name}`, expr.span.end)
      )
        add(expr.span.end - expr.name.length, `${expr.name}::${showType(type)}`);
      else if (expr.kind === "call" && !expr.args.some(({ splat }) => splat)) {
        const [callee, ...args] = [expr.callee, ...expr.args.map(({ value }) => value)].map((part) => types.get(part));
        if (callee && args.every((arg) => arg !== undefined))
          add(offsets.get(expr.callee), `${showCall(callee, args)}::${showType(type)}`);
      }
    }
  }
  for (const { method, fn, result, problems } of round.specializations.values()) {
    if (method.span.source === source && program.methods.includes(method) && problems.length === 0)
      add(symbols.find(method.name, method.span)?.start, `${fn.signature}::${showType(result)}`);
  }
  return lines;
}
