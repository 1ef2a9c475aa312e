import type { Method } from "../../lower/core/tree.ts";
import { ANY } from "../types/builtin.ts";
import { TypeResolver, type TypeScope } from "../types/resolve.ts";
import { type Bindings, matches, unifies } from "../types/subtype.ts";
import { constantType, meta, type Repeat, type Type, type TypeVariable } from "../types/types.ts";

export interface Signature {
  readonly variables: readonly TypeVariable[];
  /** For a constructor or a callable struct. */
  readonly callee?: Type;
  readonly parameters: readonly Type[];
  readonly required: number;
  readonly rest?: Repeat;
}

/** A method as dispatch sees it. The library's are unpacked only when they are asked for. */
export interface Candidate {
  readonly isUser: boolean;
  /** A package's method counts only in a program that loads the package. */
  readonly package?: string;
  /** Marked `@classic`. */
  readonly isClassic: boolean;
  takes(count: number): boolean;
  signature(): Signature;
  method(): Method;
}

export function signatureOf(method: Omit<Method, "body">, scope: TypeScope, isClosure = false): Signature {
  const resolver = new TypeResolver(scope);
  const variables = method.typeParameters.map((parameter) => resolver.declare(parameter));
  const last = method.parameters.at(-1);
  const rest =
    resolver.vararg(last?.type) ?? (last?.rest ? { type: last.type ? resolver.resolve(last.type) : ANY } : undefined);
  const fixed = rest ? method.parameters.slice(0, -1) : method.parameters;
  const constructed = isClosure ? undefined : scope.type(method.name);
  return {
    variables,
    callee: method.callee?.type ? resolver.resolve(method.callee.type) : constructed && meta(constructed),
    parameters: fixed.map(({ type }) => (type ? resolver.resolve(type) : ANY)),
    required: fixed.filter((parameter) => !parameter.default).length,
    rest,
  };
}

export function candidateOf(method: Method, scope: TypeScope, isClosure = false): Candidate {
  let signature: Signature | undefined;
  const candidate: Candidate = {
    isUser: !method.span.source.isLibrary,
    isClassic: false,
    takes(count) {
      const { required, parameters, rest } = candidate.signature();
      return count >= required && (rest !== undefined || count <= parameters.length);
    },
    signature() {
      signature ??= signatureOf(method, scope, isClosure);
      return signature;
    },
    method: () => method,
  };
  return candidate;
}

export const parameterAt = ({ parameters, rest }: Signature, k: number): Type => parameters[k] ?? rest?.type ?? ANY;

/** The types that the signature's variables take, if it fits a call. */
export function fit(signature: Signature, callee: Type, args: readonly Type[]): (Type | undefined)[] | undefined {
  const { variables, rest } = signature;
  const bindings: Bindings = new Map();
  for (const variable of variables) bindings.set(variable, undefined);
  if (signature.callee && !matches(callee, signature.callee, bindings)) return undefined;
  if (!args.every((arg, k) => matches(arg, parameterAt(signature, k), bindings))) return undefined;
  const repeats = constantType(Math.max(0, args.length - signature.parameters.length));
  if (rest?.count && !unifies(repeats, rest.count, bindings)) return undefined;
  return variables.map((variable) => bindings.get(variable)?.type);
}
