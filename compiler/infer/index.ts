/** From the core tree to the IR: types, dispatch and specialisation. */
import { CompileError, type Diagnostic, diagnostic } from "../diagnostics/index.ts";
import type { Ids } from "../ir/building/builder.ts";
import { type IrFunction, UNDEFINED } from "../ir/nodes.ts";
import type { IrProgram, Typing } from "../ir/program.ts";
import type { Program, Variable } from "../lower/core/tree.ts";
import type { Dialect } from "../options.ts";
import { advise } from "./advice/index.ts";
import type { Namespace } from "./dispatch/namespace.ts";
import { discarding } from "./evaluate/control.ts";
import { compileFunction } from "./evaluate/specialize.ts";
import { MAIN, readName, writeGlobal } from "./evaluate/variables.ts";
import { Exports } from "./exports/index.ts";
import { entryFunction } from "./exports/kernel.ts";
import type { Facts } from "./facts.ts";
import { split } from "./flow/unions.ts";
import { jsValue, leavesOf, stringValue, typeValue, type Value } from "./layout/values.ts";
import { needsWideIntegers, widenedArgument } from "./retries/implied-wide.ts";
import { inRounds } from "./rounds.ts";
import type { Frame, Problem } from "./state/frame.ts";
import type { NarrowResults, Round, Settings } from "./state/round.ts";
import { showType } from "./types/show.ts";
import { NEVER, type Type } from "./types/types.ts";

const MAX_DIAGNOSTICS = 10;

export interface Task {
  readonly program: Program;
  readonly namespace: Namespace;
  readonly form: IrProgram["form"];
  readonly dialect?: Dialect;
  /** Variables that the host sets before a script runs. */
  readonly inputs: readonly { readonly name: string; readonly type: Type }[];
  /** A module's top level computes its last value all the same, for `explain`. */
  readonly keepsResult?: boolean;
  readonly oneLine?: boolean;
  readonly textOnly?: boolean;
  readonly isImpliedWide?: boolean;
  /** Variables of a session that has just turned to wide integers, to convert before anything runs. */
  readonly narrowGlobals?: readonly string[];
  readonly narrowResults: NarrowResults;
  readonly facts: Facts;
  readonly ids: Ids;
}

export interface Inferred {
  readonly ir: IrProgram;
  readonly facts: Facts;
  readonly warnings: Diagnostic[];
  /** It may store `typemax(Int)` as a narrow integer, which would be an `OverflowError`. */
  readonly needsWide: boolean;
}

export function infer(task: Task): Inferred {
  const { program, namespace, form } = task;
  namespace.validate();
  const dialect = program.dialect ?? task.dialect;
  const settings: Settings = {
    isClassic: dialect !== "modern",
    modernForm: dialect ? undefined : program.modernForm,
    isSession: form === "session",
    isModule: form === "module",
    isImpliedWide: task.isImpliedWide,
    narrowResults: task.narrowResults,
  };
  const report = (problems: readonly Problem[], severity?: "warning"): Diagnostic[] => {
    const all = problems.map(({ code, args, span, hint, notes }) =>
      diagnostic(code, span ?? program.main.span, args, { hint, notes, severity }),
    );
    return [...new Map(all.reverse().map((d) => [`${d.file} ${d.start} ${d.code}`, d])).values()]
      .reverse()
      .slice(0, MAX_DIAGNOSTICS);
  };

  const { round, main, exports, problems } = inRounds({ ...task, settings }, (round) => {
    const { main, problems } = compileMain(round, task);
    const exports = form === "module" && problems.length === 0 ? new Exports(round, program) : undefined;
    return { main, exports, problems: [...problems, ...(exports?.problems ?? [])] };
  });
  if (round.facts.stale)
    throw new CompileError([
      diagnostic("unstable-type", program.main.span, ["what an untyped array, a field or a global holds"]),
    ]);
  if (problems.length > 0) throw new CompileError(report(problems));
  const ir: IrProgram = {
    main,
    kernels: exports?.kernels ?? new Map(),
    exports: exports?.functions ?? [],
    values: exports?.values ?? [],
    sharesArrays: exports?.sharesArrays ?? false,
    form,
    typings: () => typingsOf(round),
  };
  const advice = advise(round, { program, dialect, exported: exports?.functions.map(({ name }) => name) });
  const warnings = report([...(exports?.warnings ?? []), ...advice], "warning");
  return { ir, facts: round.facts, warnings, needsWide: needsWideIntegers(round) };
}

function typingsOf({ specializations, namespace }: Round): Typing[] {
  return [...specializations.values()]
    .filter(({ method, problems }) => problems.length === 0 && namespace.methods.get(method.name)?.includes(method))
    .map(({ fn, method, result, assigned = new Map<Variable, Type[]>() }) => {
      const locals = [...assigned].filter(
        ([variable]) =>
          !variable.name.startsWith("#") && !method.parameters.some((parameter) => parameter.variable === variable),
      );
      const variables = locals.map(
        ([{ name }, types]) => `${name}::${[...new Set(types.map(showType))].join(" then ")}`,
      );
      return {
        span: method.span,
        signature: fn.signature,
        result: showType(result),
        variables: [...new Set(variables)],
      };
    });
}

function compileMain(round: Round, task: Task): { main: IrFunction; problems: Problem[] } {
  const { program, form, inputs, keepsResult } = task;
  const { frame, fn: main } = entryFunction(round, MAIN, "main", "the top level", program.main.span);
  main.parameters = inputs.map(({ name }) => frame.builder.variable({ type: "ref", name }));
  compileFunction(frame, main, NEVER, () => {
    for (const [k, { name, type }] of inputs.entries()) {
      writeGlobal(frame, name, frame.callLibrary("_from_js", typeValue(type), jsValue(main.parameters[k])));
    }
    for (const name of task.narrowGlobals ?? []) {
      const wide = split(frame, readName(frame, name, true), (value) => widenedArgument(frame, value, true));
      writeGlobal(frame, name, wide);
    }
    if (form === "module") return keepsResult ? frame.evaluate(program.main) : discarding(frame, program.main);
    return split(frame, frame.evaluate(program.main), (value) => describe(frame, value, task));
  });
  return { main, problems: frame.problems };
}

function describe(frame: Frame, value: Value, { oneLine, textOnly }: Task): Value {
  const parts = [
    textOnly ? jsValue(UNDEFINED) : frame.callLibrary("_to_js", value),
    stringValue(showType(value.type)),
    frame.callLibrary(oneLine ? "repr" : "_display", value),
  ];
  return jsValue(frame.builder.op("object", leavesOf(parts), "ref", { keys: ["value", "type", "text"] }));
}
