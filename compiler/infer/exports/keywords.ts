/** Keywords with declared types, which JavaScript passes as a last argument: `amp(x, { gain: 3 })`. */
import { CompileError } from "../../diagnostics/index.ts";
import type { ForeignType } from "../../ir/foreign.ts";
import { text } from "../../ir/nodes.ts";
import type { Closure, Expr, Method, Parameter } from "../../lower/core/tree.ts";
import type { Namespace } from "../dispatch/namespace.ts";
import { itemsOf } from "../layout/leaves.ts";
import { functionValue, jsValue, singleton, tupleValue, typeValue, type Value } from "../layout/values.ts";
import type { Frame } from "../state/frame.ts";
import type { Round } from "../state/round.ts";
import { NOTHING } from "../types/builtin.ts";
import { TypeResolver } from "../types/resolve.ts";
import { closureType, functionType, substitute, type Type, tuple, union, where } from "../types/types.ts";
import { foreignType } from "./foreign-types.ts";
import { instancesOf } from "./instances.ts";

interface Option {
  readonly name: string;
  readonly type: Type;
  readonly isOptional: boolean;
}

/** The name under which an option reaches the method. It is `nothing` there if the caller left it out. */
const givenName = (name: string): string => `#${name}`;

/**
 * The method with a default that yields to the option. A default may depend on the other parameters, and must not be
 * evaluated when the option is given, so only the method itself can choose:
 *
 *     f(x; gain::Float64 = 1 / sum(x))   becomes   f(x; #gain, gain::Float64 = #gain === nothing ? 1 / sum(x) : #gain)
 */
function withOptionalKeywords(method: Method, names: ReadonlySet<string>): Method {
  const keywords = method.keywords.flatMap((keyword): Parameter[] => {
    const { span, variable, default: fallback } = keyword;
    if (!fallback || !names.has(variable.name)) return [keyword];
    const given = { name: givenName(variable.name), boxed: false };
    const applied = (name: string): Expr => ({
      kind: "call",
      span,
      callee: { kind: "library", name, span },
      args: [{ value: { kind: "local", variable: given, span } }],
    });
    const choice: Expr = {
      kind: "if",
      span,
      test: applied("_is_left_out"),
      consequent: fallback,
      alternate: applied("_given_option"),
    };
    return [
      { variable: given, span },
      { ...keyword, default: choice },
    ];
  });
  return { ...method, keywords };
}

/** The type that JavaScript's value is read as: the most usual that the declaration allows. */
function passedType(namespace: Namespace, method: Method, bound: readonly (Type | undefined)[], keyword: Parameter) {
  if (!keyword.type || keyword.rest) return undefined;
  try {
    const resolver = new TypeResolver(namespace);
    const variables = method.typeParameters.map((parameter) => resolver.declare(parameter));
    const known = new Map(variables.flatMap((variable, k) => (bound[k] ? [[variable, bound[k]] as const] : [])));
    const free = variables.filter((variable) => !known.has(variable));
    const declared = where(free, substitute(resolver.resolve(keyword.type), known));
    const lists = instancesOf(namespace, { variables: [], parameters: [declared], required: 1 }, 1, (all) => all);
    return lists.flat().find((type) => type !== NOTHING);
  } catch (error) {
    // A type such as `eltype(x)` has a meaning only inside the method.
    if (error instanceof CompileError) return undefined;
    throw error;
  }
}

export class Options {
  /** A tuple of the options, each in a union with `Nothing` if it may be left out. */
  readonly type: Type;
  private readonly closure: Closure;

  private constructor(
    private readonly method: Method,
    private readonly list: readonly Option[],
  ) {
    this.type = tuple(list.map(({ type, isOptional }) => (isOptional ? union([type, NOTHING]) : type)));
    const names = new Set(list.map(({ name }) => name));
    this.closure = { name: method.name, methods: [withOptionalKeywords(method, names)], captures: [] };
  }

  /** Those of the method that takes these arguments, unless it has none or needs one that cannot be passed. */
  static of({ namespace, dispatcher }: Round, name: string, types: readonly Type[]): Options | undefined {
    const choice = dispatcher.choose(functionType(name, true), types, true);
    if (!choice?.candidate.isUser) return undefined;
    const method = choice.candidate.method();
    const list: Option[] = [];
    for (const keyword of method.keywords) {
      const type = passedType(namespace, method, choice.typeArguments, keyword);
      if (type) list.push({ name: keyword.variable.name, type, isOptional: keyword.default !== undefined });
      else if (!keyword.default && !keyword.rest) return undefined;
    }
    return list.length > 0 ? new Options(method, list) : undefined;
  }

  foreignType(namespace: Namespace): ForeignType {
    const fields = this.list.map(({ name, type, isOptional }) => ({
      name,
      type: foreignType(namespace, type),
      isOptional,
    }));
    return { kind: "struct", name: `keywords of ${this.method.name}`, mutable: false, isOptions: true, fields };
  }

  /** The value of `this.type` in the caller's object. */
  read(frame: Frame, object: Value, pools: Value): Value {
    const items = this.list.map(({ name, type, isOptional }) => {
      const value = jsValue(frame.builder.op("get", [object.leaves[0], text(name)], "ref"));
      return frame.callLibrary(isOptional ? "_option_from_js" : "_from_js", typeValue(type), value, pools);
    });
    return tupleValue(items);
  }

  call(frame: Frame, args: readonly Value[], options: Value): Value {
    const keywords = itemsOf(frame.round, options).map((value, k) => {
      const { name, isOptional } = this.list[k];
      return { name: isOptional ? givenName(name) : name, value };
    });
    const id = frame.round.namespace.identities.of(this.closure);
    const isPlain = this.list.every(({ isOptional }) => !isOptional);
    const callee = isPlain ? functionValue(this.method.name, true) : singleton(closureType(this.closure, id, [], []));
    return frame.call(callee, args, keywords);
  }

  /** Calls the method itself, with the options that it needs. `explain` knows a method only by such calls. */
  callPlainly(frame: Frame, args: readonly Value[]): Value {
    const needed = this.list.filter(({ isOptional }) => !isOptional);
    const keywords = needed.map(({ name, type }) => ({ name, value: frame.unknown(type) }));
    return frame.call(functionValue(this.method.name, true), args, keywords);
  }
}
