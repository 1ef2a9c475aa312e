/** From the types that a program writes to the types that they mean. */
import { CompileError, type DiagnosticCode, diagnostic } from "../../diagnostics/index.ts";
import type { Span } from "../../diagnostics/source.ts";
import type { Expr, TypeDefinition, TypeExpr, TypeParameter, Variable } from "../../lower/core/tree.ts";
import { MAX_TUPLE_LENGTH } from "../limits.ts";
import { ANY } from "./builtin.ts";
import { showType } from "./show.ts";
import { isSubtype } from "./subtype.ts";
import {
  constantType,
  functionType,
  repeating,
  substitute,
  type Type,
  type TypeDef,
  type TypeVariable,
  tuple,
  union,
  variable,
  where,
} from "./types.ts";

export interface TypeScope {
  /** `library` for `Base.name`. */
  type(name: string, library?: boolean): Type | undefined;
  typeNames(): Iterable<string>;
  /** The way out for a name that is not defined. */
  hintFor?(name: string, candidates: Iterable<string>): string | undefined;
  /** The type or number in a local that the type expression does not bind itself. */
  local?(variable: Variable, span: Span): Type | undefined;
  computed?(value: Expr): Type;
}

function refuse(code: DiagnosticCode, span: Span, args: string[], hint?: string): never {
  throw new CompileError([diagnostic(code, span, args, { hint })]);
}

export class TypeResolver {
  private readonly bound = new Map<Variable, Type>();

  constructor(private readonly scope: TypeScope) {}

  declare(parameter: TypeParameter): TypeVariable {
    const declared = variable(parameter.variable.name, parameter.upper && this.resolve(parameter.upper));
    this.bound.set(parameter.variable, declared);
    return declared;
  }

  resolve(expr: TypeExpr): Type {
    switch (expr.kind) {
      case "name":
        return this.scope.type(expr.name, expr.library) ?? this.global(expr.name, expr.span);
      case "local":
        return (
          this.bound.get(expr.variable) ??
          this.scope.local?.(expr.variable, expr.span) ??
          refuse("type-not-static", expr.span, [])
        );
      case "constant":
        return constantType(expr.value);
      case "typeof":
        return functionType(expr.name, !expr.span.source.isLibrary);
      case "where":
        return where([this.declare(expr.parameter)], this.resolve(expr.body));
      case "below":
        return this.resolve(expr.upper);
      case "computed":
        return this.scope.computed?.(expr.value) ?? refuse("type-not-static", expr.span, []);
      case "apply":
        return this.apply(expr);
    }
  }

  private global(name: string, span: Span): Type {
    if (this.scope.computed) return this.scope.computed({ kind: "global", name, span });
    return refuse("unknown-type", span, [name], this.scope.hintFor?.(name, this.scope.typeNames()));
  }

  private apply({ base, args, span }: TypeExpr & { kind: "apply" }): Type {
    const form = base.kind === "name" ? base.name : "";
    if (form === "Union") return union(args.map((arg) => this.resolve(arg)));
    if (form === "Tuple") return this.tuple(args);

    const anonymous: TypeVariable[] = [];
    let type = this.resolve(base);
    for (const arg of args) {
      if (type.kind !== "where") refuse("type-parameters", span, [showType(this.resolve(base))]);
      const value = arg.kind === "below" ? variable("_", this.resolve(arg.upper)) : this.resolve(arg);
      if (arg.kind === "below") anonymous.push(value as TypeVariable);
      const { upper } = type.variable;
      if (upper && !value.generic && !upper.generic && !isSubtype(value, upper)) {
        refuse("type-bound", arg.span, [showType(value), showType(upper)]);
      }
      if (form === "NTuple") this.checkCount(value, arg.span);
      type = substitute(type.body, new Map([[type.variable, value]]));
    }
    return where(anonymous, type);
  }

  private checkCount(count: Type, span: Span): void {
    if (count.kind === "constant" && !(Number(count.value) >= 0 && Number(count.value) <= MAX_TUPLE_LENGTH)) {
      refuse("limit", span, ["the length of a tuple", String(MAX_TUPLE_LENGTH)]);
    }
  }

  /** `Vararg{T,N}`, if that is what this is. */
  vararg(expr: TypeExpr | undefined): { type: Type; count?: Type } | undefined {
    const base = expr?.kind === "apply" ? expr.base : expr;
    if (!expr || base?.kind !== "name" || base.name !== "Vararg") return undefined;
    const [type = ANY, count] = expr.kind === "apply" ? expr.args.map((arg) => this.resolve(arg)) : [];
    if (count) this.checkCount(count, expr.span);
    return { type, count };
  }

  private tuple(args: readonly TypeExpr[]): Type {
    const rest = this.vararg(args.at(-1));
    const items = (rest ? args.slice(0, -1) : args).map((arg) => this.resolve(arg));
    return rest ? repeating(items, rest) : tuple(items);
  }
}

function holdsByValue(type: Type, def: TypeDef): boolean {
  return type.kind === "tuple"
    ? type.items.some((item) => holdsByValue(item, def))
    : type.kind === "named" && type.def === def;
}

/** `register` is called before the supertype is read, as in `struct Node <: AbstractVector{Node}`. */
export function defineType(
  definition: TypeDefinition,
  key: string,
  scope: TypeScope,
  register: (def: TypeDef) => void,
): void {
  const resolver = new TypeResolver(scope);
  let fields: ReturnType<TypeDef["fields"]> | undefined;
  const def: TypeDef = {
    name: definition.name,
    key,
    form: definition.form,
    isUser: !definition.span.source.isLibrary,
    parameters: definition.parameters.map((parameter) => resolver.declare(parameter)),
    supertype: ANY,
    constructors: definition.constructors,
    fields: () => {
      fields ??= definition.fields.map(({ name, type }) => ({ name, type: type ? resolver.resolve(type) : ANY }));
      const k = def.form === "struct" ? fields.findIndex(({ type }) => holdsByValue(type, def)) : -1;
      if (k >= 0) refuse("circular-type", definition.fields[k].span, [def.name]);
      return fields;
    },
  };
  register(def);
  if (!definition.supertype) return;
  const supertype = resolver.resolve(definition.supertype);
  let ancestor = supertype.kind === "named" ? supertype.def : undefined;
  while (ancestor && ancestor !== def) ancestor = ancestor.supertype?.def;
  if (supertype.kind !== "named" || supertype.def.form !== "abstract" || ancestor) {
    refuse("bad-supertype", definition.supertype.span, [showType(supertype)]);
  }
  def.supertype = supertype;
}
