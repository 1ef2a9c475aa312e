import type { CatalogueEntry } from "../../diagnostics/catalogue/entry.ts";
import type { DiagnosticCode } from "../../diagnostics/index.ts";
import { catalogue } from "../../diagnostics/index.ts";
import { positionOf, type Span } from "../../diagnostics/source.ts";
import { Builder, type Position } from "../../ir/building/builder.ts";
import { type Atom, FALSE, text } from "../../ir/nodes.ts";
import type { Expr, Loop, Variable } from "../../lower/core/tree.ts";
import { layoutOf } from "../layout/leaves.ts";
import { functionValue, numberValue, prefixed, scalar, type Value } from "../layout/values.ts";
import { INT64, isBigInt } from "../types/builtin.ts";
import type { Type } from "../types/types.ts";
import type { Keyword, Round } from "./round.ts";
import type { Specialization } from "./specialization.ts";
import { Trace } from "./trace.ts";

export type Environment = Map<Variable, Value>;

/** A path on its way to a place where paths meet. Its block stays open until the types there are known. */
export interface Edge {
  readonly position: Position;
  readonly environment: Environment;
  readonly value: Value;
}

export interface Finalizer {
  readonly body: Expr;
  /** An object that says whether a jump has begun to run it. */
  readonly state: Atom;
}

/** Where a `return`, `break` or `continue` goes. */
export interface Target {
  readonly edges: Edge[];
  /** How many `finally` blocks lie outside it. */
  readonly finalizers: number;
}

/** A reason why a path cannot be compiled. One that arises in the library gets its span from the user's call. */
export interface Problem {
  readonly code: DiagnosticCode;
  readonly args: readonly string[];
  readonly span?: Span;
  readonly hint?: string;
  readonly notes: readonly { readonly message: string; readonly span?: Span }[];
}

/** Thrown when the path being compiled goes no further: it has jumped, thrown, or met a problem. */
export const DIVERGED = Symbol("diverged");

/** The state of one function while it is compiled. */
export class Frame {
  readonly builder: Builder;
  environment: Environment = new Map();
  readonly problems: Problem[] = [];
  readonly trace: Trace = new Trace(this);
  readonly returns: Target = { edges: [], finalizers: 0 };
  readonly loops = new Map<Loop, { readonly breaks: Target; readonly continues: Target }>();
  finalizers: readonly Finalizer[] = [];
  /** The types that each of the user's variables has had. */
  readonly assigned = new Map<Variable, Type[]>();
  /** The specialisations that it has asked for, inlined or not. */
  readonly callees = new Set<Specialization>();
  /** It has read or changed the state of its round, other than the facts, so a later round cannot keep it. */
  isTiedToRound = false;
  declaredResult?: Type;
  /**
   * Above zero if a type here would be more exact with a constant argument, as an array's rank may be. The caller then
   * specialises again on its constants, and passes the wish on to its own caller, less one.
   */
  wishForConstants = 0;
  /** Set in an export's kernel. That only converts its arguments and makes one call, so inlining copies nothing twice. */
  inlinesAll = false;
  /** In the library: the parameter that holds the position of the user's call. */
  siteParameter?: Atom;

  /** `key` tells this specialisation from all others. */
  constructor(
    readonly round: Round,
    readonly key: string,
    readonly isUser: boolean,
  ) {
    this.builder = new Builder(round.ids);
  }

  evaluate(expr: Expr): Value {
    return this.round.evaluator.evaluate(this, expr);
  }

  call(callee: Value, args: readonly Value[], keywords?: readonly Keyword[]): Value {
    return this.round.evaluator.call(this, callee, args, keywords);
  }

  callLibrary(name: string, ...args: Value[]): Value {
    return this.call(functionValue(name, this.isUser && !name.startsWith("_")), args);
  }

  /** The position in the user's source, for a run-time error. */
  get site(): Atom {
    const { span } = this.builder;
    if (this.siteParameter || !span) return this.siteParameter ?? text("");
    const { line, column } = positionOf(span.source, span.start);
    return text(`${span.source.name}:${line}:${column}`);
  }

  require(test: Atom, name: string, template: string): void {
    this.builder.perform("require", [test, this.site], { name, template, groups: [] });
  }

  /** Ends the path with a run-time error. */
  raise(name: string, message: string): never {
    this.require(FALSE, name, message.replaceAll("{}", "{ }"));
    throw DIVERGED;
  }

  /** Ends the path with a problem. Where the path depends on a type known only at run time, it becomes an error there. */
  fail(code: DiagnosticCode, args: readonly string[] = [], more: Partial<Problem> = {}): never {
    this.problems.push({ code, args, span: this.builder.span, notes: [], ...more });
    return this.raise("MethodError", (catalogue[code] as CatalogueEntry).message(...args));
  }

  /** A value of the type in new variables. */
  unknown(type: Type, name?: string): Value {
    const layout = layoutOf(this.round, type);
    return { type, leaves: (name ? prefixed(name, layout) : layout).map((leaf) => this.builder.variable(leaf)) };
  }

  /** Gives the user's name for a value to those of its variables that have none. */
  named(name: string, value: Value): Value {
    const { type, leaves } = value;
    if (!this.isUser || name.startsWith("#") || leaves.every((leaf) => leaf.kind === "constant" || leaf.name))
      return value;
    for (const [k, leaf] of prefixed(name, layoutOf(this.round, type)).entries()) {
      const atom = leaves[k];
      if (atom.kind === "var") atom.name ??= leaf.name;
    }
    return value;
  }

  intConstant(value: number): Value {
    return numberValue(this.round.namespace.library.int, value);
  }

  /** An index or a size as an `Int`, which is wide under `int64: "wide"`. */
  intValue(atom: Atom): Value {
    const { int } = this.round.namespace.library;
    return scalar(int, int === INT64 ? atom : this.builder.convert(atom, "i64"));
  }

  /** The reverse of `intValue`. A wide integer past 2^53 loses digits here, but still fails every bounds check. */
  index(value: Value): Atom {
    if (isBigInt(value.type)) return this.index(this.callLibrary("_index", value));
    const [atom] = value.leaves;
    if (value.type.kind !== "named" || !value.type.def.scalar || !/^[iu]/.test(atom.type)) {
      this.fail("intrinsic-misused", [`an index must be an integer, not ${value.type.key}`]);
    }
    return this.builder.convert(atom, "int");
  }

  /** Compiles one path in a block. Undefined if it does not reach the block's end. */
  path(position: Position, environment: Environment, build: () => Value): Edge | undefined {
    const { finalizers } = this;
    const { span } = this.builder;
    this.environment = new Map(environment);
    try {
      const value = this.builder.at(position, build);
      return { position, environment: this.environment, value };
    } catch (thrown) {
      if (thrown !== DIVERGED) throw thrown;
      return undefined;
    } finally {
      this.finalizers = finalizers;
      this.builder.span = span;
    }
  }

  /** Returns a function that forgets the jumps and problems since now, for code that is compiled a second time. */
  checkpoint(): () => void {
    const lists = [
      this.problems,
      ...this.trace.lists,
      this.returns.edges,
      ...[...this.loops.values()].flatMap((loop) => [loop.breaks.edges, loop.continues.edges]),
    ];
    const lengths = lists.map(({ length }) => length);
    return () => {
      lists.forEach((list, k) => {
        list.length = lengths[k];
      });
    };
  }
}
