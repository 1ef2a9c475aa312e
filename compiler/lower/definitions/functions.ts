import { fail } from "../../diagnostics/fail.ts";
import type { Span } from "../../diagnostics/source.ts";
import { contains, isName, type Node, type NodeOf } from "../../syntax/tree.ts";
import { type Context, lowerValue } from "../context.ts";
import { block, local, newVariable, nothing } from "../core/build.ts";
import type { Closure, Expr, Method, Parameter, Variable } from "../core/tree.ts";
import { assignTo } from "../expressions/assign.ts";
import { assignName } from "../scopes/names.ts";
import {
  bind,
  declareLocals,
  enterScope,
  functionName,
  mayAssign,
  namesIn,
  type ScopedContext,
} from "../scopes/scope.ts";
import { type Definition, hintsOf, readParameter, readSignature, type Signature } from "./signature.ts";
import { bindTypeParameters, lowerStaticType, lowerType } from "./types.ts";

/** Binds a method's parameters in order, and collects the code that destructures them. */
class ParameterList {
  readonly declares: Variable[] = [];
  readonly prologue: Expr[] = [];

  /** Types are read in `outer`, where no parameter is in scope. */
  constructor(
    private readonly outer: Context,
    private readonly inner: ScopedContext,
    private readonly isNested: boolean,
  ) {}

  private bind(name: string, span: Span): Variable {
    if (this.inner.scope.names.has(name)) fail("duplicate-name", span, [name, "parameter"]);
    return bind(this.inner, name);
  }

  add(node: Node): Parameter {
    const { span } = node;
    const { target, type, default: initial, rest } = readParameter(node);
    const extras = {
      ...(type && { type: (this.isNested ? lowerType : lowerStaticType)(this.outer, type) }),
      ...(initial && { default: lowerValue(this.inner, initial) }),
      ...(rest && { rest }),
    };
    if (target?.kind === "name") return { variable: this.bind(target.name, target.span), span, ...extras };
    const variable = newVariable(target ? "parts" : "_");
    if (target) {
      for (const name of namesIn(target)) this.declares.push(this.bind(name.name, name.span));
      this.prologue.push(assignTo(this.inner, target, local(span, variable), span));
    }
    return { variable, span, ...extras };
  }

  addAll(nodes: readonly Node[], arePositional: boolean): Parameter[] {
    const parameters = nodes.map((node) => this.add(node));
    for (const [k, { rest, span, default: initial, variable }] of parameters.entries()) {
      if (rest && k < parameters.length - 1) fail("misplaced", span, ["`...`", "on the last parameter"]);
      if (arePositional && !initial && !rest && parameters[k - 1]?.default) {
        fail("invalid-definition", span, [
          `\`${variable.name}\` needs a default, because a parameter before it has one`,
        ]);
      }
    }
    return parameters;
  }
}

export interface MethodSource {
  readonly signature: Signature;
  readonly body: Node;
  readonly span: Span;
  readonly hints?: Method["hints"];
  readonly doc?: string;
}

export function lowerMethod(cx: Context, source: MethodSource, isNested = false): Method {
  const { signature, span, hints = [], doc } = source;
  const outer = enterScope(cx, { isHard: true, canReturn: true, loops: undefined, caught: undefined });
  const typeParameters = bindTypeParameters(outer, signature.typeParameters);
  const inner = enterScope(outer);
  const list = new ParameterList(outer, inner, isNested);
  const callee = signature.callee && list.add(signature.callee);
  const parameters = list.addAll(signature.parameters, true);
  const keywords = list.addAll(signature.keywords, false);
  const returns = signature.returns && lowerType(inner, signature.returns);
  const declares = [...list.declares, ...declareLocals(inner, [source.body])];
  const body = block(source.body.span, declares, [...list.prologue, lowerValue(inner, source.body)]);
  return {
    name: signature.name || "anonymous",
    span,
    ...(callee && { callee }),
    typeParameters,
    parameters,
    keywords,
    ...(returns && { returns }),
    body,
    ...(doc !== undefined && { doc }),
    hints,
  };
}

export function lowerLambda(cx: Context, node: NodeOf<"function">): Expr {
  const { span } = node;
  const isEager = cx.unit.eagerNodes.has(node);
  const signature = readSignature(node, cx.unit.typeNames);
  const body = node.body ?? { kind: "block", span, body: [] };
  const method = lowerMethod(isEager ? cx : { ...cx, isDeferred: true }, { signature, body, span }, true);
  const closure: Closure = { name: method.name, methods: [method], captures: [] };
  if (isEager) cx.unit.eagerClosures.add(closure);
  return { kind: "closure", span, closure };
}

/** The name of a definition that is not at the top level. */
export function nestedName({ node }: Definition): string {
  if (node.kind === "struct") fail("misplaced", node.head.span, ["a type definition", "at the top level"]);
  const name = functionName(node);
  if (!name)
    fail("misplaced", node.signature.span, [
      "a method of another module's function, or of a type,",
      "at the top level",
    ]);
  return name.name;
}

/** All the methods that one block gives to a name, as one closure assigned to it. */
export function lowerNestedFunction(cx: Context, definitions: readonly Definition[]): Expr {
  const name = nestedName(definitions[0]);
  const { span } = definitions[0].node;
  const sources = definitions.flatMap((definition): MethodSource[] => {
    const { node } = definition;
    if (node.kind !== "function" || !node.body) return [];
    const signature = { ...readSignature(node, cx.unit.typeNames), name };
    if (signature.callee) fail("misplaced", node.signature.span, ["a constructor", "at the top level"]);
    return [{ signature, body: node.body, span: node.span, hints: hintsOf(definition) }];
  });
  if (sources.length === 0) return nothing(span);
  const inner = enterScope(cx, { isDeferred: true });
  const mentionsItself = sources.some(({ body }) => contains(body, (part) => isName(part, name)));
  const self = mentionsItself && !sources.some(({ body }) => mayAssign(body, name)) ? bind(inner, name) : undefined;
  const methods = sources.map((source) => lowerMethod(inner, source, true));
  return assignName(cx, name, span, {
    kind: "closure",
    span,
    closure: { name, methods, captures: [], ...(self && { self }) },
  });
}
