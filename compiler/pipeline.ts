/** The stages before emission, in order. */
import type { Diagnostic } from "./diagnostics/index.ts";
import type { Source } from "./diagnostics/source.ts";
import { Facts } from "./infer/facts.ts";
import { infer } from "./infer/index.ts";
import { libraryFor } from "./infer/library.ts";
import { Identities, Namespace } from "./infer/namespace.ts";
import { missingPackageWarnings } from "./infer/packages.ts";
import { TypeResolver } from "./infer/types/resolve.ts";
import type { IrProgram } from "./ir/program.ts";
import type { Program } from "./lower/core.ts";
import { lowerProgram } from "./lower/index.ts";
import { optimize, type Remarks } from "./optimize/index.ts";
import type { HostOptions } from "./options.ts";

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
  const program = lowerProgram(source, {
    include: options.include,
    knownGlobals,
    session: form === "session",
    previous: history.programs.at(-1),
  });
  const namespace = new Namespace(libraryFor(options.int64), history.identities, [...history.programs, program]);
  const typedInputs = inputs.map(({ name, type }) => {
    const [{ target }] = lowerProgram(
      sourceOf(`const Input = Union{${type}}`, { filename: `the type of ${name}` }),
    ).aliases;
    const isAssigned = namespace.globals.has(name);
    namespace.globals.set(name, { name, span: program.main.span, assignedOnce: !isAssigned });
    return { name, type: new TypeResolver(namespace.library).resolve(target) };
  });

  const ids = { next: 0 };
  const dialect = history.programs.findLast((earlier) => earlier.dialect)?.dialect ?? options.dialect;
  const { ir, facts, warnings } = infer({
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
  });
  warnings.unshift(...missingPackageWarnings(program, history.programs.at(-1)));
  return { program, ir, facts, warnings, remarks: optimize(ir, ids, options) };
}
