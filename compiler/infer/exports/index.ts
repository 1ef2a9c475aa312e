/** Decides what a module exports, and compiles each overload. */
import type { Span } from "../../diagnostics/source.ts";
import type { ForeignFunction, ForeignValue } from "../../ir/foreign.ts";
import type { IrFunction } from "../../ir/nodes.ts";
import type { Method, Program } from "../../lower/core/tree.ts";
import { mentionedNames } from "../advice/names.ts";
import { narrowForm } from "../retries/implied-wide.ts";
import type { Problem } from "../state/frame.ts";
import type { Round } from "../state/round.ts";
import { showCall } from "../types/show.ts";
import { functionType, isConcrete, type Type } from "../types/types.ts";
import { foreignKey, foreignType } from "./foreign-types.ts";
import { instancesOf } from "./instances.ts";
import { compileGetter, compileKernel, compilePlainCall, type Instance } from "./kernel.ts";
import { Options } from "./keywords.ts";
import { type Compiled, RowMajorKernels } from "./row-major.ts";

const needsKeyword = ({ keywords }: Method): boolean => keywords.some((keyword) => !keyword.default && !keyword.rest);

export class Exports {
  readonly functions: ForeignFunction[] = [];
  readonly values: ForeignValue[] = [];
  sharesArrays = false;
  readonly kernels = new Map<string, IrFunction>();
  readonly problems: Problem[] = [];
  readonly warnings: Problem[] = [];
  /** The overloads of each function. */
  private readonly compiled: Compiled[][] = [];

  constructor(
    private readonly round: Round,
    program: Program,
  ) {
    this.addAll(program);
    // Row-major kernels add no facts, so they wait for the round in which the facts are complete.
    if (round.facts.stale || this.problems.length > 0) return;
    const rowMajor = new RowMajorKernels(round, this.kernels);
    for (const overloads of this.compiled) rowMajor.add(overloads);
  }

  private addAll(program: Program): void {
    const { namespace } = this.round;
    const isPlainFunction = (name: string): boolean =>
      /^[\p{ID_Start}_][\p{ID_Continue}!]*$/u.test(name) && !namespace.type(name);
    if (!program.exports) {
      for (const [name, methods] of namespace.methods) {
        const typed = methods.filter(({ parameters }) => parameters.every(({ type }) => type));
        if (isPlainFunction(name) && typed.length > 0) this.add(name, typed, typed[0].span, false);
      }
      return;
    }
    const mentioned = mentionedNames(program);
    for (const [name, span] of new Map(program.exports.map((entry) => [entry.name, entry.span]))) {
      const methods = namespace.methods.get(name);
      // A type is for other Julia code, and has no form in JavaScript.
      if (namespace.type(name)) continue;
      const since = this.problems.length;
      if (namespace.globals.has(name)) this.addValue(name, span);
      else if (methods) this.add(name, methods, span, true);
      else this.problems.push({ code: "export-unknown", args: [name], span, notes: [] });
      if (program.exports.every((entry) => entry.name !== name || entry.inModule))
        this.excuse(since, mentioned.has(name) || namespace.library.has(name), methods ?? []);
    }
  }

  /**
   * A `module` exports its names to the Julia code around it in the first place, so JavaScript gets those that it can
   * call. A name that the program does not use either is there for nobody, which is worth a warning.
   */
  private excuse(since: number, isUsed: boolean, methods: readonly Method[]): void {
    for (const problem of this.problems.splice(since)) {
      const isUnfit = problem.code.startsWith("export-");
      if (isUnfit && !isUsed) this.warnings.push(problem);
      // A generic method may suit the types that the program gives it, and none of JavaScript's.
      else if (!isUnfit && !(isUsed && methods.some((method) => this.isGeneric(method)))) this.problems.push(problem);
    }
  }

  private isGeneric(method: Method): boolean {
    return !this.round.namespace.candidate(method).signature().parameters.every(isConcrete);
  }

  private addValue(name: string, span: Span): void {
    const { fn, type, problems } = compileGetter(this.round, name, span);
    this.problems.push(...problems);
    this.kernels.set(name, fn);
    this.sharesArrays ||= type.kind !== "number" && type.kind !== "string";
    const exportName = this.claim(name, span);
    if (exportName) this.values.push({ exportName, kernel: name, type });
  }

  /** The name in JavaScript, unless it is taken. */
  private claim(name: string, span: Span): string | undefined {
    const exportName = name.replaceAll("!", "_");
    if (![...this.functions, ...this.values].some((other) => other.exportName === exportName)) return exportName;
    this.problems.push({ code: "export-clash", args: [exportName], span, notes: [] });
    return undefined;
  }

  private keyOf(types: readonly Type[]): string {
    return types.map((type) => foreignKey(foreignType(this.round.namespace, type))).join(" ");
  }

  private argumentLists(method: Method): (readonly Type[])[] {
    const { namespace, settings } = this.round;
    const signature = namespace.candidate(method).signature();
    if (signature.rest) return [];
    const distinct = (lists: (readonly Type[])[]): (readonly Type[])[] => {
      const keys = lists.map((list) => this.keyOf(list));
      return lists.filter((_, k) => keys.indexOf(keys[k]) === k);
    };
    const counts = Array.from(
      { length: signature.parameters.length - signature.required + 1 },
      (_, k) => signature.required + k,
    );
    const formOf = (types: readonly Type[]): readonly Type[] =>
      settings.isImpliedWide ? types.map(narrowForm) : types;
    return counts.flatMap((count) => instancesOf(namespace, signature, count, (lists) => distinct(lists.map(formOf))));
  }

  private add(name: string, methods: readonly Method[], span: Span, isRequested: boolean): void {
    const compiled: Compiled[] = [];
    const taken = new Map<string, readonly Type[]>();
    const show = (types: readonly Type[]): string => showCall(functionType(name, true), types);
    /** Gives the problems that keep it from being an overload. */
    const attempt = (instance: Instance, key: string): readonly Problem[] => {
      const { fn, overload, problems, sharesArrays } = compileKernel(this.round, instance);
      if (problems.length > 0) return problems;
      const kernel = `${name} ${compiled.length}`;
      taken.set(key, instance.types);
      this.kernels.set(kernel, fn);
      this.sharesArrays ||= sharesArrays;
      compiled.push({ instance, fn, overload: { ...overload, kernel } });
      return [];
    };
    for (const method of methods.filter((method) => !needsKeyword(method))) {
      const isGeneric = this.isGeneric(method);
      const failures: (readonly Problem[])[] = [];
      const before = compiled.length;
      for (const types of this.argumentLists(method)) {
        const winner = taken.get(this.keyOf(types));
        if (!winner) failures.push(attempt({ method, types }, this.keyOf(types)));
        else if (!isGeneric && show(winner) !== show(types))
          this.warnings.push({
            code: "export-shadowed",
            args: [show(types), show(winner)],
            span: method.span,
            notes: [],
          });
      }
      const failure = failures.find((problems) => problems.length > 0);
      // A generic method need not suit every number type.
      if (failure && (!isGeneric || compiled.length === before)) {
        this.problems.push(...failure);
        return;
      }
    }

    // These come last, so that an options object never takes a call from a positional struct.
    const failures = methods.flatMap((method) =>
      this.keywordInstances(method).flatMap((instance) => {
        const key = `${this.keyOf(instance.types)} and options`;
        if (taken.has(key)) return [];
        if (needsKeyword(method)) compilePlainCall(this.round, instance);
        return attempt(instance, key);
      }),
    );
    if (compiled.length === 0 && isRequested)
      this.problems.push(...(failures.length > 0 ? failures : [this.untyped(name, methods[0])]));
    const exportName = compiled.length > 0 && this.claim(name, span);
    if (!exportName) return;
    const overloads = compiled.map(({ overload }) => overload);
    this.functions.push({ name, exportName, doc: this.round.namespace.doc(name), overloads });
    this.compiled.push(compiled);
  }

  private keywordInstances(method: Method): Instance[] {
    if (!method.keywords.some(({ type }) => type)) return [];
    return this.argumentLists(method).flatMap((types) => {
      const options = Options.of(this.round, method.name, types);
      return options ? [{ method, types, options }] : [];
    });
  }

  private untyped(name: string, method: Method): Problem {
    const { namespace } = this.round;
    const signature = namespace.candidate(method).signature();
    const culprit =
      method.parameters.find(
        (parameter, k) => parameter.rest || instancesOf(namespace, signature, k + 1, (lists) => lists).length === 0,
      ) ??
      method.keywords.find((keyword) => !keyword.default && !keyword.type) ??
      method.keywords.find((keyword) => !keyword.default);
    return {
      code: "export-untyped",
      args: [name, culprit?.variable.name ?? ""],
      span: culprit?.span ?? method.span,
      notes: [],
    };
  }
}
