/** Every place in the core tree where a name is used or a local is introduced, those inside types included. */
import type { Span } from "../../diagnostics/source.ts";
import type { Expr, Method, Program, TypeDefinition, TypeExpr, TypeParameter, Variable } from "./tree.ts";
import { childrenOf } from "./walk.ts";

export type Reference = {
  /** Holds the name, and may hold more: all of an assignment, a parameter or a loop. */
  readonly span: Span;
  /** How many closures lie around it. Sugar such as `sin.(x)` mentions one `x` both outside a closure and inside it. */
  readonly depth: number;
} & (
  | {
      readonly kind: "name";
      readonly name: string;
      /** False for `Base.name` and for what sugar calls. */
      readonly own: boolean;
      /** In a signature or a field, where it must name a type whether or not anything runs. */
      readonly isStatic: boolean;
      readonly expr?: Expr;
    }
  | { readonly kind: "local"; readonly variable: Variable; readonly expr?: Expr }
  /** `scope` is the text in which the variable can be used. `isBound`: `span` gives it its value, as a parameter does. */
  | { readonly kind: "declaration"; readonly variable: Variable; readonly scope: Span; readonly isBound: boolean }
);

/** A method, a type or an alias, or without a name the top-level statements. */
export interface Owner {
  readonly name?: string;
  readonly method?: Method;
  readonly references: readonly Reference[];
}

class Collector {
  readonly references: Reference[] = [];
  private depth = 0;

  private declare(variable: Variable, span: Span, scope: Span, isBound: boolean): void {
    this.references.push({ kind: "declaration", variable, span, scope, isBound, depth: this.depth });
    if (variable.declared) this.type(variable.declared, false);
  }

  private typeParameters(parameters: readonly TypeParameter[], scope: Span, isStatic: boolean): void {
    for (const { variable, upper } of parameters) {
      this.declare(variable, scope, scope, true);
      if (upper) this.type(upper, isStatic);
    }
  }

  type(type: TypeExpr, isStatic: boolean): void {
    const { span } = type;
    const { depth } = this;
    if (type.kind === "name")
      this.references.push({ kind: "name", name: type.name, own: !type.library, isStatic, span, depth });
    else if (type.kind === "local") this.references.push({ kind: "local", variable: type.variable, span, depth });
    else if (type.kind === "apply") for (const part of [type.base, ...type.args]) this.type(part, isStatic);
    else if (type.kind === "below") this.type(type.upper, isStatic);
    else if (type.kind === "computed") this.expression(type.value, span);
    else if (type.kind === "where") {
      this.typeParameters([type.parameter], span, isStatic);
      this.type(type.body, isStatic);
    }
  }

  method({ span, callee, typeParameters, parameters, keywords, returns, body }: Method, isStatic: boolean): void {
    this.typeParameters(typeParameters, span, isStatic);
    for (const parameter of [...(callee ? [callee] : []), ...parameters, ...keywords]) {
      this.declare(parameter.variable, parameter.span, span, true);
      // A keyword's type is looked up only when the method is called.
      if (parameter.type) this.type(parameter.type, isStatic && !keywords.includes(parameter));
      if (parameter.default) this.expression(parameter.default, span);
    }
    if (returns) this.type(returns, false);
    this.expression(body, span);
  }

  struct({ span, parameters, supertype, fields, constructors }: TypeDefinition): void {
    this.typeParameters(parameters, span, true);
    for (const type of [supertype, ...fields.map((field) => field.type)]) if (type) this.type(type, true);
    for (const method of constructors) this.method(method, false);
  }

  expression(expr: Expr, outer: Span): void {
    const { span } = expr;
    const { depth } = this;
    const scope = expr.kind === "for" || expr.kind === "while" ? span : outer;
    if (expr.kind === "global" || expr.kind === "library" || expr.kind === "setGlobal") {
      const own = expr.kind !== "library";
      this.references.push({ kind: "name", name: expr.name, own, isStatic: false, span, depth, expr });
    } else if (expr.kind === "local" || expr.kind === "setLocal")
      this.references.push({ kind: "local", variable: expr.variable, span, depth, expr });
    else if (expr.kind === "type" || expr.kind === "new") this.type(expr.type, false);
    else if (expr.kind === "for") this.declare(expr.variable, span, span, true);
    else if (expr.kind === "block") for (const variable of expr.declares) this.declare(variable, span, scope, false);

    if (expr.kind !== "closure") for (const child of childrenOf(expr)) this.expression(child, scope);
    else {
      this.depth++;
      if (expr.closure.self) this.declare(expr.closure.self, span, span, true);
      for (const method of expr.closure.methods) this.method(method, false);
      this.depth--;
    }
  }
}

export function referencesIn({ methods, types, aliases, globals, main }: Program): Owner[] {
  const collect = (visit: (collector: Collector) => void): Reference[] => {
    const collector = new Collector();
    visit(collector);
    return collector.references;
  };
  const topLevel = collect((c) => {
    for (const { declared } of globals) if (declared) c.type(declared, false);
    c.expression(main, main.span);
  });
  return [
    ...methods.map((method) => ({ name: method.name, method, references: collect((c) => c.method(method, true)) })),
    ...types.map((type) => ({ name: type.name, references: collect((c) => c.struct(type)) })),
    ...aliases.map(({ name, target }) => ({ name, references: collect((c) => c.type(target, false)) })),
    { references: topLevel },
  ];
}
