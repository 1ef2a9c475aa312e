/** The stages before emission, in order. */
import { CompileError, type Diagnostic } from "./diagnostics/index.ts";
import type { Source } from "./diagnostics/source.ts";
import { Facts } from "./infer/facts.ts";
import { infer } from "./infer/index.ts";
import { libraryFor } from "./infer/library.ts";
import { Identities, Namespace } from "./infer/namespace.ts";
import { missingPackageWarnings } from "./infer/packages.ts";
import { TypeResolver } from "./infer/types/resolve.ts";
import { inputType } from "./input-types.ts";
import type { IrProgram } from "./ir/program.ts";
import { habitWarnings } from "./lint/habits.ts";
import { undefinedNames } from "./lint/undefined-names.ts";
import type { Program } from "./lower/core.ts";
import { lowerProgram } from "./lower/index.ts";
import { optimize, type Remarks } from "./optimize/index.ts";
import type { HostOptions } from "./options.ts";
import { merged, salvage, withLaterFaults } from "./salvage.ts";

/** A variable that the host sets before a script runs. `type` is source text, as in "Matrix{Float64}". */
export interface Input {
  name: string;
  type: string;
}

/** What a session's earlier inputs have left. */
export interface History {
  readonly programs: readonly Program[];
  readonly identities: Identities;
  readonly facts: Facts;
}

export interface Built {
  readonly program: Program;
  readonly ir: IrProgram;
  readonly facts: Facts;
  readonly remarks: Remarks;
  readonly warnings: Diagnostic[];
}

export const noHistory = (): History => ({ programs: [], identities: new Identities(), facts: new Facts() });

export function sourceOf(text: string, { filename = "input.jl", origin }: HostOptions): Source {
  return { name: filename, text, isLibrary: false, origin };
}

/** Runs a stage, which stops early at a fault, and lets `extend` add the faults that it did not get to. */
function extending<T>(stage: () => T, extend: (error: CompileError) => CompileError): T {
  try {
    return stage();
  } catch (error) {
    throw error instanceof CompileError ? extend(error) : error;
  }
}

export function build(
  source: Source,
  form: IrProgram["form"],
  options: HostOptions,
  {
    inputs = [],
    history = noHistory(),
    keepsResult,
  }: { inputs?: readonly Input[]; history?: History; keepsResult?: boolean } = {},
): Built {
  const knownGlobals = new Set(
    [...inputs, ...history.programs.flatMap(({ globals }) => globals)].map(({ name }) => name),
  );
  const isModule = form === "module";
  const lowering = {
    include: options.include,
    knownGlobals,
    session: form === "session",
    previous: history.programs.at(-1),
  };
  const program = extending(
    () => lowerProgram(source, lowering),
    (error) => withLaterFaults(error, salvage(source, lowering, history.programs), isModule),
  );
  const namespace = new Namespace(libraryFor(options.int64), history.identities, [...history.programs, program]);
  const typedInputs = inputs.map(({ name, type }) => {
    const resolve = (text: string) => {
      const source = sourceOf(`const Input = Union{${text}}`, { filename: `the type of ${name}` });
      return new TypeResolver(namespace.library).resolve(lowerProgram(source).aliases[0].target);
    };
    const isAssigned = namespace.globals.has(name);
    namespace.globals.set(name, { name, span: program.main.span, assignedOnce: !isAssigned });
    return { name, type: inputType(type, resolve) };
  });

  const ids = { next: 0 };
  const dialect = history.programs.findLast((earlier) => earlier.dialect)?.dialect ?? options.dialect;
  const task = {
    program,
    namespace,
    form,
    dialect,
    inputs: typedInputs,
    keepsResult,
    oneLine: options.oneLine,
    textOnly: options.textOnly,
    facts: history.facts,
    ids,
  };
  // A session's function may use a name that a later input defines, so only errors count there.
  const names = (hasFailed: boolean): Diagnostic[] =>
    undefinedNames(program, namespace, { hasFailed, isModule }).filter(
      ({ severity }) => form !== "session" || severity === "error",
    );
  const { ir, facts, warnings } = extending(
    () => infer(task),
    (error) => new CompileError(merged(error.diagnostics, names(true))),
  );
  warnings.push(...merged([], [...names(false), ...habitWarnings(program)]));
  warnings.unshift(...missingPackageWarnings(program, history.programs.at(-1)));
  return { program, ir, facts, warnings, remarks: optimize(ir, ids, options) };
}
