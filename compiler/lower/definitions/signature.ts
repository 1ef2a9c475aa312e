/** Reads the parts of a function definition, without resolving anything. */
import { fail } from "../../diagnostics/fail.ts";
import { textOf } from "../../diagnostics/source.ts";
import { contains, isName, type Node, type NodeOf } from "../../syntax/tree.ts";
import type { Method } from "../core/tree.ts";
import { canonicalName } from "../scopes/names.ts";
import { isLabelled } from "../scopes/scope.ts";
import { typeParameterParts } from "./types.ts";

export interface Signature {
  /** Empty for an anonymous function. */
  readonly name: string;
  /** Written as `Base.f` or `M.f`. */
  readonly isQualified: boolean;
  /** The parameter that the callee itself is, as in `(p::Poly)(x)`. */
  readonly callee?: NodeOf<"typed">;
  readonly typeParameters: readonly Node[];
  readonly parameters: readonly Node[];
  readonly keywords: readonly Node[];
  readonly returns?: Node;
}

/** A function or type definition, out of the macros around it. */
export interface Definition {
  readonly node: NodeOf<"function"> | NodeOf<"struct">;
  readonly macros: readonly string[];
}

/** Macros that leave their argument as it is, once `@.` and `@views` have marked it. */
export const TRANSPARENT_MACROS: ReadonlySet<string> = new Set(
  ". views inbounds fastmath inline noinline propagate_inbounds boundscheck static nospecialize specialize pure assume_effects constprop muladd polly".split(
    " ",
  ),
);

const LIBRARY_MACROS: ReadonlySet<string> = new Set(["classic", "cold"]);

const BUILT_IN_TYPE =
  /^(U?Int\d*|Float\d+|Complex\w*|Bool|String|Char|Symbol|Any|Real|Number|Integer|Abstract\w+|Nothing)$/;

export function isBuiltInType(name: string): boolean {
  return BUILT_IN_TYPE.test(name);
}

export function definitionIn(statement: Node): Definition | undefined {
  const macros: string[] = [];
  let node: Node | undefined = statement;
  while (node?.kind === "macro") {
    const { name }: NodeOf<"macro"> = node;
    if (!TRANSPARENT_MACROS.has(name) && name !== "kwdef" && !(LIBRARY_MACROS.has(name) && node.span.source.isLibrary))
      break;
    macros.push(name);
    node = node.args.at(-1);
  }
  if (node?.kind === "struct") return { node, macros };
  return node?.kind === "function" && !isAnonymous(node) && !macros.includes("kwdef") ? { node, macros } : undefined;
}

export function hintsOf({ macros }: Definition): Method["hints"] {
  return macros.filter((name) => name === "inline" || name === "noinline" || name === "classic" || name === "cold");
}

function unwrap(signature: Node): { core: Node; typeParameters: Node[]; returns?: Node } {
  const typeParameters: Node[] = [];
  const withoutWhere = (start: Node): Node => {
    let node = start;
    for (; node.kind === "where" && (node === signature || !node.parenthesized); node = node.body) {
      typeParameters.push(...node.parameters);
    }
    return node;
  };
  const core = withoutWhere(signature);
  if (core.kind !== "typed" || !core.value) return { core, typeParameters };
  // In `f(x::T)::T where T = …` the parser gives the `where` to the return type.
  const returns = withoutWhere(core.type);
  return { core: withoutWhere(core.value), typeParameters, returns };
}

function isAnonymous(node: NodeOf<"function">): boolean {
  return unwrap(node.signature).core.kind === "tuple";
}

function baseName(type: Node): string | undefined {
  if (type.kind === "curly") return baseName(type.base);
  if (type.kind === "where") return baseName(type.body);
  return type.kind === "name" || type.kind === "field" ? type.name : undefined;
}

/** The name that the methods of `(::Type{X})(…)` or `(x::X)(…)` go under. */
function nameOfCallee(type: Node, typeParameters: readonly Node[]): string | undefined {
  const parameterNamed = (name?: string) =>
    typeParameters.map(typeParameterParts).find((parts) => parts?.name === name);
  const name = baseName(type);
  if (name !== "Type") {
    const parameter = parameterNamed(name);
    return parameter ? parameter.upper && baseName(parameter.upper) : name;
  }
  const inner = type.kind === "curly" && type.args.length === 1 ? baseName(type.args[0]) : undefined;
  return inner === undefined || parameterNamed(inner) ? "Type" : inner;
}

/** Whether the braces of `f{T}(x::T)` declare parameters, as in 2013, or pick a type, as in `Point{Int}(x)`. */
function declaresParameters(callee: NodeOf<"curly">, call: NodeOf<"call">, typeNames: ReadonlySet<string>): boolean {
  if (callee.span.source.isLibrary) return false;
  return callee.args.every((arg) => {
    const parts = typeParameterParts(arg);
    if (!parts || parts.upper) return parts !== undefined;
    const isUsed = call.args.some((parameter) => contains(parameter, (part) => isName(part, parts.name)));
    return isUsed && !typeNames.has(parts.name) && !isBuiltInType(parts.name);
  });
}

/** `::Type{T}` */
export function typeCallee(type: Node): NodeOf<"typed"> {
  const { span } = type;
  return {
    kind: "typed",
    span,
    type: { kind: "curly", span, base: { kind: "library", span, name: "Type" }, args: [type] },
  };
}

/** `typeNames` are the program's own types. */
export function readSignature(node: NodeOf<"function">, typeNames: ReadonlySet<string>): Signature {
  const { core, typeParameters, returns } = unwrap(node.signature);
  if (core.kind === "tuple") {
    return {
      name: "",
      isQualified: false,
      typeParameters,
      parameters: core.items,
      keywords: core.keywords ?? [],
      returns,
    };
  }
  const call = core.kind === "call" ? core : undefined;
  if (node.body && !call) fail("invalid-definition", core.span, ["a function needs a list of parameters"]);
  const head = call?.callee ?? core;
  const base = head.kind === "curly" ? head.base : head;
  const name = head.kind === "typed" ? nameOfCallee(head.type, typeParameters) : baseName(head);
  if (name === undefined || call?.dotted) {
    fail("invalid-definition", head.span, [`\`${textOf(head.span).slice(0, 40)}\` cannot name a function`]);
  }
  const signature = {
    name: canonicalName(name),
    isQualified: base.kind === "field",
    typeParameters,
    parameters: call?.args ?? [],
    keywords: call?.keywords ?? [],
    returns,
  };
  if (head.kind === "typed") return { ...signature, callee: head };
  if (head.kind !== "curly" || !call) return signature;
  if (typeParameters.length === 0 && declaresParameters(head, call, typeNames))
    return { ...signature, typeParameters: head.args };
  return { ...signature, callee: typeCallee(head) };
}

export interface ParameterParts {
  /** A name or a tuple to destructure; absent in `::T`. */
  readonly target?: Node;
  readonly type?: Node;
  readonly default?: Node;
  readonly rest: boolean;
}

export function readParameter(node: Node): ParameterParts {
  if (node.kind === "macro" && node.name === "nospecialize" && node.args.length === 1)
    return readParameter(node.args[0]);
  const isOptional = node.kind === "assign" && isLabelled({ ...node, parenthesized: false });
  const declared = isOptional ? node.target : node;
  const single = declared.kind === "splat" ? declared.value : declared;
  const [target, type] = single.kind === "typed" ? [single.value, single.type] : [single, undefined];
  if (target && target.kind !== "name" && target.kind !== "tuple") {
    fail("invalid-definition", target.span, [`\`${textOf(target.span).slice(0, 40)}\` is not a parameter`], {
      hint: "`f(x) = …` defines a function, and its parameters are names. To set an element, write `A[i] = …`.",
    });
  }
  const parts = { target, type, default: isOptional ? node.value : undefined, rest: declared.kind === "splat" };
  if (type === undefined || baseName(type) !== "Vararg") return parts;
  // `Vararg{T,N}` stays whole, since it also binds the count.
  const args = type.kind === "curly" ? type.args : [];
  return { ...parts, rest: true, type: args.length > 1 ? type : args[0] };
}

/** How many positional arguments a method takes. */
export function arityOf(signature: Signature): { least: number; most: number } {
  const parameters = signature.parameters.map(readParameter);
  const least = parameters.filter((parameter) => !parameter.rest && !parameter.default).length;
  return { least, most: parameters.at(-1)?.rest ? Number.POSITIVE_INFINITY : parameters.length };
}
