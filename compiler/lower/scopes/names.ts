/** What a name means: a local, a top-level variable, a definition of the program, or the library's. */
import { fail, unsupported } from "../../diagnostics/fail.ts";
import { type Span, textOf } from "../../diagnostics/source.ts";
import type { Node } from "../../syntax/tree.ts";
import type { Context } from "../context.ts";
import { library, local, nothing, setLocal } from "../core/build.ts";
import type { Expr, ModuleKind, TypeExpr } from "../core/tree.ts";
import { ANSWER } from "../program/answer.ts";
import { isPlaceholder, lookUp } from "./scope.ts";

/** Operators that are other spellings of a library function. */
const SPELLINGS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    "≤": "<=",
    "≥": ">=",
    "≠": "!=",
    "≡": "===",
    "≢": "!==",
    "≈": "isapprox",
    "∈": "in",
    "÷": "div",
    "%": "rem",
    "√": "sqrt",
    "∛": "cbrt",
    $: "xor",
    "⊻": "xor",
    "⊼": "nand",
    "⊽": "nor",
    "=>": "Pair",
    ":": "colon",
  }),
);

const LIBRARY_OPERATORS = new Set(
  "+ - * / \\ ^ // & | ~ ! < > <= >= == != === !== << >> >>> <: >: |> ∘ in isa".split(" "),
);

const TASKS = "tasks or threads";
const UNSUPPORTED_NAMES: ReadonlyMap<string, string> = new Map([
  ["eval", "`eval`"],
  ["Meta", "`Meta` or `eval`"],
  ["ccall", "`ccall`"],
  ["Task", TASKS],
  ["Channel", TASKS],
]);

const LAZY_ITERATORS: ReadonlyMap<string, string> = new Map([
  ["filter", "_Filter"],
  ["map", "Generator"],
]);

/** Julia's packages whose names every program sees here, with or without a `using`. */
export const STANDARD_PACKAGES = [
  "LinearAlgebra",
  "Statistics",
  "Random",
  "SparseArrays",
  "Printf",
  "SpecialFunctions",
  "DelimitedFiles",
];
const SUBMODULES = ["Math", "MathConstants", "Broadcast", "Order", "Checked"];

export function builtInModules(): Context["unit"]["modules"] {
  const modules: Context["unit"]["modules"] = new Map([
    ["Main", "program"],
    ["Iterators", "iterators"],
  ]);
  for (const name of ["Base", "Core", ...SUBMODULES, ...STANDARD_PACKAGES]) modules.set(name, "library");
  return modules;
}

/** The name under which a function's methods are kept. */
export function canonicalName(name: string): string {
  return SPELLINGS.get(name) ?? name;
}

function topLevelName(cx: Context, name: string, span: Span): Expr {
  const { unit } = cx;
  const variable = unit.variables.get(name);
  if (variable) {
    if (cx.inMethod) unit.mentioned.add(name);
    if (cx.inMethod || cx.isDeferred || unit.assigned.has(name)) {
      return variable.local ? local(span, variable.local) : { kind: "global", span, name };
    }
    // Before its first assignment the name is still the library's, as in `sum = sum(x)`.
    if (!variable.local) return library(span, canonicalName(name));
  }
  if (SPELLINGS.has(name) || LIBRARY_OPERATORS.has(name)) return library(span, canonicalName(name));
  if (!unit.defined.has(name)) {
    if (name === "nothing") return nothing(span);
    if (name === "ans" && !variable && unit.assigned.has(ANSWER)) return topLevelName(cx, ANSWER, span);
    if (name === "include") fail("misplaced", span, ["`include`", "as a statement at the top level"]);
    const feature = UNSUPPORTED_NAMES.get(name);
    if (feature) unsupported(span, feature);
  }
  return { kind: "global", span, name: cx.renames?.get(name) ?? name };
}

export function lowerName(cx: Context, name: string, span: Span): Expr {
  if (name.startsWith("_") && isPlaceholder(name)) fail("misplaced", span, [`\`${name}\``, "on the left of `=`"]);
  const found = lookUp(cx, name);
  return found && found !== "global" ? local(span, found) : topLevelName(cx, name, span);
}

/** Whether a name is a variable here, rather than a function, a type or a module. */
export function isVariable(cx: Context, name: string): boolean {
  return lookUp(cx, name) !== undefined || cx.unit.variables.has(name);
}

/** Whose module a name or a path such as `Base.Iterators` stands for, if it stands for one. */
export function moduleOf(cx: Context, node: Node): ModuleKind | undefined {
  if (node.kind === "field") return moduleOf(cx, node.object) && cx.unit.modules.get(node.name);
  if (node.kind !== "name" || !cx.unit.modules.has(node.name)) return undefined;
  return isVariable(cx, node.name) || cx.unit.defined.has(node.name) ? undefined : cx.unit.modules.get(node.name);
}

/** `Base.f` or `M.f`; undefined for the field of a value. */
export function lowerQualified(cx: Context, object: Node, name: string, span: Span): Expr | undefined {
  const module = moduleOf(cx, object);
  if (!module) return undefined;
  if (module === "program") return topLevelName(cx, name, span);
  // Nothing defines such a name, so it is an error if, and only if, this place is compiled.
  if (module === "missing") return { kind: "global", span, name: `${textOf(object.span)}.${name}` };
  const feature = UNSUPPORTED_NAMES.get(name);
  if (feature) unsupported(span, feature);
  if (name === "nothing") return nothing(span);
  // Only sugar reaches the library's private names.
  if (name.startsWith("_")) return { kind: "global", span, name };
  return library(span, (module === "iterators" && LAZY_ITERATORS.get(name)) || canonicalName(name));
}

export function assignName(cx: Context, name: string, span: Span, value: Expr): Expr {
  if (isPlaceholder(name)) return value;
  const found = lookUp(cx, name);
  if (found && found !== "global") return setLocal(span, found, value);
  const variable = cx.unit.variables.get(name);
  if (!variable) {
    if (cx.unit.defined.has(name)) fail("constant-reassigned", span, [name, "a function or a type"]);
    fail("misplaced", span, [`an assignment to \`${name}\``, "in a body, not in a signature or a loop's header"]);
  }
  (cx.inMethod ? cx.unit.mentioned : cx.unit.assigned).add(name);
  return variable.local ? setLocal(span, variable.local, value) : { kind: "setGlobal", span, name, value };
}

/** `x::T`, in an assignment or a declaration. */
export function declareType(cx: Context, name: string, type: TypeExpr): void {
  const found = lookUp(cx, name);
  const top = cx.unit.variables.get(name);
  const variable = found && found !== "global" ? found : (top?.local ?? top);
  if (variable) variable.declared = type;
}
