/** The stages before emission, in order. */
import { CompileError, type Diagnostic } from "./diagnostics/index.ts";
import type { Source } from "./diagnostics/source.ts";
import { emitDeclarations } from "./emit/declarations.ts";
import { libraryFor } from "./infer/dispatch/library.ts";
import { Identities, Namespace } from "./infer/dispatch/namespace.ts";
import { missingPackageWarnings } from "./infer/dispatch/packages.ts";
import { Facts } from "./infer/facts.ts";
import { type Inferred, infer, type Task } from "./infer/index.ts";
import { narrowForm } from "./infer/retries/implied-wide.ts";
import type { NarrowResults } from "./infer/state/round.ts";
import { TypeResolver } from "./infer/types/resolve.ts";
import { inputType } from "./input-types.ts";
import type { Ids } from "./ir/building/builder.ts";
import type { IrProgram } from "./ir/program.ts";
import { habitWarnings } from "./lint/habits.ts";
import { undefinedNames } from "./lint/undefined-names.ts";
import type { Program } from "./lower/core/tree.ts";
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
  /** An input has needed wide integers, so all later ones have them. */
  readonly isImpliedWide?: boolean;
  /** The variables whose integers are still to be made wide. */
  readonly narrowGlobals?: readonly string[];
}

export interface Built {
  readonly isImpliedWide: boolean;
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

interface Extras {
  readonly inputs?: readonly Input[];
  readonly history?: History;
  /** The history as it would be with wide integers, if the session can turn to them. */
  readonly wideHistory?: () => History | undefined;
  readonly keepsResult?: boolean;
}

type Typed = Inferred & { readonly program: Program; readonly ids: Ids };

export function build(source: Source, form: IrProgram["form"], options: HostOptions, extras: Extras = {}): Built {
  const narrowResults: NarrowResults = new Map();
  const attempt = (isImpliedWide: boolean, history = extras.history): Typed | CompileError => {
    try {
      return typed(source, form, options, { ...extras, history }, { isImpliedWide, narrowResults });
    } catch (error) {
      if (error instanceof CompileError) return error;
      throw error;
    }
  };
  const attemptWide = (): Typed | CompileError | undefined => {
    const history = extras.wideHistory?.();
    return extras.history && !history ? undefined : attempt(true, history);
  };
  const isWideAlready = extras.history?.isImpliedWide === true;
  // The form of the numbers inside an input cannot change.
  const mayWiden =
    !isWideAlready && options.int64 !== "wide" && !extras.inputs?.some(({ type }) => /(Complex|CSC).*Int64/.test(type));
  const first = attempt(isWideAlready);
  const chosen = (mayWiden && widened(first, attemptWide)) || first;
  if (chosen instanceof CompileError) throw chosen;
  const { program, ir, facts, warnings, ids } = chosen;
  const isImpliedWide = isWideAlready || chosen !== first;
  return { program, ir, facts, warnings, isImpliedWide, remarks: optimize(ir, ids, options) };
}

/** The program with wide integers, if it needs them and JavaScript cannot tell: see infer/retries/implied-wide.ts. */
function widened(narrow: Typed | CompileError, attempt: () => Typed | CompileError | undefined): Typed | undefined {
  const hasFailed = narrow instanceof CompileError;
  const isNeeded = hasFailed ? narrow.diagnostics.some(({ code }) => code === "wide-mismatch") : narrow.needsWide;
  const wide = isNeeded ? attempt() : undefined;
  if (!wide || wide instanceof CompileError) return undefined;
  if (hasFailed) return wide;
  const [before, after] = [narrow, wide].map(({ ir }) => emitDeclarations(ir.exports, ir.values));
  return before === after ? { ...wide, warnings: narrow.warnings } : undefined;
}

/** Lowering and inference. */
function typed(
  source: Source,
  form: IrProgram["form"],
  options: HostOptions,
  { inputs = [], history = noHistory(), keepsResult }: Extras,
  integers: Pick<Task, "isImpliedWide" | "narrowResults">,
): Typed {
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
  const library = libraryFor(integers.isImpliedWide ? "wide" : options.int64);
  const namespace = new Namespace(library, history.identities, [...history.programs, program]);
  const typedInputs = inputs.map(({ name, type }) => {
    const resolve = (text: string) => {
      const source = sourceOf(`const Input = Union{${text}}`, { filename: `the type of ${name}` });
      return new TypeResolver(namespace.library).resolve(lowerProgram(source).aliases[0].target);
    };
    const isAssigned = namespace.globals.has(name);
    namespace.globals.set(name, { name, span: program.main.span, assignedOnce: !isAssigned });
    const declared = inputType(type, resolve);
    return { name, type: integers.isImpliedWide ? narrowForm(declared) : declared };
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
    ...integers,
    facts: history.facts,
    narrowGlobals: history.narrowGlobals,
    ids,
  };
  // A session's function may use a name that a later input defines, so only errors count there.
  const names = (hasFailed: boolean): Diagnostic[] =>
    undefinedNames(program, namespace, { hasFailed, isModule }).filter(
      ({ severity }) => form !== "session" || severity === "error",
    );
  const inferred = extending(
    () => infer(task),
    (error) => new CompileError(merged(error.diagnostics, names(true))),
  );
  const { warnings } = inferred;
  warnings.push(...merged([], [...names(false), ...habitWarnings(program, (program.dialect ?? dialect) !== "modern")]));
  warnings.unshift(...missingPackageWarnings(program, history.programs.at(-1)));
  return { ...inferred, program, ids };
}
