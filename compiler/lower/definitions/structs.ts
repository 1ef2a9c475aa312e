import { fail } from "../../diagnostics/fail.ts";
import { textOf } from "../../diagnostics/source.ts";
import { callNode, contains, isName, type Node, type NodeOf } from "../../syntax/tree.ts";
import type { Context } from "../context.ts";
import { local, newVariable, temporary } from "../core/build.ts";
import type { Expr, Method, Parameter, TypeDefinition, TypeExpr } from "../core/tree.ts";
import { enterScope, isLabelled } from "../scopes/scope.ts";
import { lowerMethod } from "./functions.ts";
import { type Definition, definitionIn, hintsOf, readSignature, typeCallee } from "./signature.ts";
import { bindTypeParameters, lowerStaticType, typeParameterParts } from "./types.ts";

interface FieldSyntax {
  readonly name: NodeOf<"name">;
  readonly type?: Node;
  readonly default?: Node;
}

interface StructSyntax {
  readonly node: NodeOf<"struct">;
  readonly name: string;
  readonly parameters: readonly Node[];
  /** The parameters without their bounds. */
  readonly parameterNames: readonly NodeOf<"name">[];
  readonly fields: readonly FieldSyntax[];
  readonly constructors: readonly Definition[];
}

export function structName({ head }: NodeOf<"struct">): string {
  const base = head.kind === "curly" ? head.base : head;
  if (base.kind === "name") return base.name;
  return fail("invalid-definition", head.span, ["a type needs a name"], { hint: "Write `struct Point{T} … end`." });
}

function readField(member: Node, allowsDefault: boolean): FieldSyntax {
  if (member.kind === "declaration" && member.keyword === "const") return readField(member.body, allowsDefault);
  if (isLabelled(member)) {
    if (allowsDefault) return { ...readField(member.target, false), default: member.value };
    fail("invalid-definition", member.span, ["a field cannot have a default here"], {
      hint: "Put `Base.@kwdef` before `struct`.",
    });
  }
  const [name, type] = member.kind === "typed" ? [member.value, member.type] : [member, undefined];
  if (name?.kind === "name") return { name, type };
  return fail("invalid-definition", member.span, [
    `\`${textOf(member.span).slice(0, 40)}\` is neither a field nor a constructor`,
  ]);
}

function readStruct(node: NodeOf<"struct">, allowsDefaults: boolean): StructSyntax {
  const fields = new Map<string, FieldSyntax>();
  const constructors: Definition[] = [];
  for (const member of node.members) {
    const definition = definitionIn(member);
    if (definition) constructors.push(definition);
    else if (member.kind !== "interpolation" && !(member.kind === "literal" && member.type === "String")) {
      const field = readField(member, allowsDefaults);
      if (fields.has(field.name.name)) fail("duplicate-name", field.name.span, [field.name.name, "field"]);
      fields.set(field.name.name, field);
    }
  }
  const parameters = node.head.kind === "curly" ? node.head.args : [];
  const parameterNames = parameters.map(
    (parameter) => ({ kind: "name", span: parameter.span, name: typeParameterParts(parameter)?.name ?? "_" }) as const,
  );
  return { node, name: structName(node), parameters, parameterNames, fields: [...fields.values()], constructors };
}

/** `P{T}` */
function appliedType({ node, name, parameterNames }: StructSyntax): Node {
  const { span } = node.head;
  const base: Node = { kind: "name", span, name };
  return parameterNames.length === 0 ? base : { kind: "curly", span, base, args: parameterNames };
}

/** `P(x, y)` or `P{T}(x, y) where T`; with `infers`, `P(x::T, y::T) where T`. */
function defaultConstructor(cx: Context, struct: StructSyntax, infers: boolean): Method {
  const { span } = struct.node.head;
  const inner = enterScope(cx);
  const typeParameters = bindTypeParameters(inner, struct.parameters);
  const parameters = struct.fields.map(
    ({ name, type }): Parameter => ({
      variable: newVariable(name.name),
      span: name.span,
      ...(infers && type && { type: lowerStaticType(inner, type) }),
    }),
  );
  const applied = appliedType(struct);
  const isExplicit = typeParameters.length > 0 && !infers;
  const type: TypeExpr = lowerStaticType(inner, applied);
  const body: Expr = {
    kind: "new",
    span,
    type,
    args: parameters.map(({ variable }) => ({ value: local(span, variable) })),
  };
  const callee = isExplicit && {
    variable: temporary("_"),
    span,
    type: lowerStaticType(inner, typeCallee(applied).type),
  };
  return {
    name: struct.name,
    span,
    ...(callee && { callee }),
    typeParameters,
    parameters,
    keywords: [],
    body,
    hints: [],
  };
}

function fieldsFixParameters({ fields, parameters, parameterNames }: StructSyntax): boolean {
  const fixing = fields.flatMap(({ type }) => (type ? [type] : []));
  // Backwards, because a parameter's bound may fix those before it.
  return parameterNames.toReversed().every(({ name }, k) => {
    const isFixed = fixing.some((type) => contains(type, (part) => isName(part, name)));
    fixing.push(parameters[parameters.length - 1 - k]);
    return isFixed;
  });
}

function innerConstructor(cx: Context, struct: StructSyntax, definition: Definition): Method[] {
  const { node } = definition;
  if (node.kind === "struct") fail("misplaced", node.head.span, ["a type definition", "at the top level"]);
  if (!node.body) return [];
  let signature = readSignature(node, cx.unit.typeNames);
  if (signature.name !== struct.name) {
    fail("invalid-definition", node.signature.span, [`a function inside \`${struct.name}\` must be its constructor`], {
      hint: "Move other functions out of the type.",
    });
  }
  // In 2013 an inner constructor took the type's parameters without naming them.
  const hasBareNew = contains(node.body, (part) => part.kind === "call" && isName(part.callee, "new"));
  if (struct.parameters.length > 0 && !signature.callee && signature.typeParameters.length === 0 && hasBareNew) {
    signature = { ...signature, callee: typeCallee(appliedType(struct)), typeParameters: struct.parameters };
  }
  const calleeType = signature.callee?.type;
  const built = calleeType?.kind === "curly" ? calleeType.args[0] : undefined;
  const constructing = { name: struct.name, args: built?.kind === "curly" ? built.args : undefined };
  return [
    lowerMethod({ ...cx, constructing }, { signature, body: node.body, span: node.span, hints: hintsOf(definition) }),
  ];
}

/** What `@kwdef` adds: `P(; x = 1, y) = P(x, y)`, and the same for `P{T}`. */
function keywordConstructors(cx: Context, struct: StructSyntax): Method[] {
  const { span } = struct.node.head;
  const keywords = struct.fields.map(
    ({ name, default: value }): Node =>
      value ? { kind: "assign", span: name.span, target: name, value, dotted: false } : name,
  );
  const args = struct.fields.map(({ name }) => name);
  const plain = { name: struct.name, isQualified: false, typeParameters: [], parameters: [], keywords };
  const applied = appliedType(struct);
  const methods = [
    lowerMethod(cx, { signature: plain, body: callNode(span, { kind: "name", span, name: struct.name }, args), span }),
  ];
  if (struct.parameters.length === 0) return methods;
  const signature = { ...plain, callee: typeCallee(applied), typeParameters: struct.parameters };
  return [...methods, lowerMethod(cx, { signature, body: callNode(span, applied, args), span })];
}

function constructorsOf(cx: Context, struct: StructSyntax): Method[] {
  if (struct.node.form === "abstract") return [];
  if (struct.constructors.length > 0) return struct.constructors.flatMap((each) => innerConstructor(cx, struct, each));
  const infers = struct.parameters.length > 0 && fieldsFixParameters(struct);
  return [defaultConstructor(cx, struct, false), ...(infers ? [defaultConstructor(cx, struct, true)] : [])];
}

export function lowerStruct(cx: Context, node: NodeOf<"struct">, hasKeywords: boolean, doc?: string): TypeDefinition {
  const struct = readStruct(node, hasKeywords);
  if (node.form === "abstract" && node.members.length > 0) {
    fail("invalid-definition", node.members[0].span, ["an abstract type has no fields"], {
      hint: "Write `abstract type Shape end`.",
    });
  }
  const inner = enterScope(cx);
  const parameters = bindTypeParameters(inner, struct.parameters);
  const byKeyword = hasKeywords && struct.fields.length > 0 ? keywordConstructors(cx, struct) : [];
  return {
    name: struct.name,
    span: node.span,
    form: node.form,
    parameters,
    ...(node.supertype && { supertype: lowerStaticType(inner, node.supertype) }),
    fields: struct.fields.map(({ name, type }) => ({
      name: name.name,
      span: name.span,
      ...(type && { type: lowerStaticType(inner, type) }),
    })),
    constructors: [...constructorsOf(cx, struct), ...byKeyword],
    ...(doc !== undefined && { doc }),
  };
}
