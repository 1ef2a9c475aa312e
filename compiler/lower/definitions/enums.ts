import { fail } from "../../diagnostics/fail.ts";
import { positionOf, textOf } from "../../diagnostics/source.ts";
import { parse } from "../../syntax/index.ts";
import type { Node, NodeOf } from "../../syntax/tree.ts";
import { isLabelled } from "../scopes/scope.ts";

function refuse(node: Node): never {
  fail("invalid-macro-call", node.span, ["enum", "a type's name, then names with or without integer values"], {
    hint: "Write `@enum Color red green blue=5`.",
  });
}

function membersOf(nodes: readonly Node[]): { name: string; value: number }[] {
  let value = -1;
  return nodes.map((node) => {
    const [name, given] = isLabelled(node) ? [node.target, node.value] : [node, undefined];
    if (given && (given.kind !== "literal" || typeof given.value !== "number" || !Number.isInteger(given.value)))
      refuse(given);
    value = given ? Number(given.value) : value + 1;
    return name.kind === "name" ? { name: name.name, value } : refuse(name);
  });
}

/** `@enum` as a struct of one integer, with its constants and methods. */
export function expandEnum(node: NodeOf<"macro">): readonly Node[] {
  const [head, ...rest] = node.args;
  const named = head?.kind === "typed" ? head.value : head;
  const members = membersOf(rest.flatMap((arg) => (arg.kind === "block" ? arg.body : [arg])));
  if (named?.kind !== "name" || members.length === 0) refuse(node);
  const { name: type } = named;
  const storage = head.kind === "typed" ? textOf(head.type.span) : "Int32";
  const isValid = members.map(({ value }) => `x == ${value}`).join(" || ");
  const nameOf = members.map(({ name, value }) => `x.value == ${value} ? "${name}" : `).join("");
  const invalid = `throw(ArgumentError(Base.string("invalid value for Enum ${type}: ", x)))`;
  const lines = [
    `struct ${type}; value::${storage}; ${type}(x::Integer) = ${isValid} ? new(x) : Base.${invalid}; end`,
    `(::Type{T})(x::${type}) where {T<:Integer} = Base.convert(T, x.value)`,
    `Base.instances(::Type{${type}}) = (${members.map(({ value }) => `${type}(${value}),`).join("")})`,
    `Base.show(io::IO, x::${type}) = Base.print(io, ${nameOf}"")`,
    `Base.isless(a::${type}, b::${type}) = a.value < b.value`,
    ...members.map(({ name, value }) => `const ${name} = ${type}(${value})`),
    "nothing",
  ];
  const { source, start } = node.span;
  // On one line, so that errors in it point at the macro's.
  const origin = { line: positionOf(source, start).line, column: 1 };
  return parse({ name: source.name, text: lines.join("; "), isLibrary: source.isLibrary, origin }).statements;
}
