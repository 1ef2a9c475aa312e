import { fail } from "../../diagnostics/fail.ts";
import type { Node, NodeOf } from "../../syntax/tree.ts";
import { type Context, lowerValue } from "../context.ts";
import { block, call, callLibrary, library, Steps, shortCircuit, text } from "../core/build.ts";
import type { Expr } from "../core/tree.ts";
import { lowerLambda } from "../definitions/functions.ts";
import { definitionIn } from "../definitions/signature.ts";
import { lowerType } from "../definitions/types.ts";
import { lowerMacro } from "../macros/index.ts";
import { lowerName, lowerQualified } from "../scopes/names.ts";
import { lowerAssignment, lowerDeclaration } from "./assign.ts";
import { lowerBroadcast, lowerDottedAssignment, lowerDottedOperator } from "./broadcast.ts";
import { lowerArguments, lowerCall, lowerComparison, lowerTuple } from "./calls.ts";
import { lowerFor, lowerIf, lowerJump, lowerLet, lowerStatements, lowerTry, lowerWhile } from "./control.ts";
import {
  lowerComprehension,
  lowerConcatenation,
  lowerGenerator,
  lowerIndexOrLiteral,
  lowerVector,
} from "./literals.ts";

function lowerChain(cx: Context, { links, span }: NodeOf<"chain">): Expr {
  const steps = new Steps();
  let value = lowerValue(cx, links[0]);
  for (const link of links.slice(1)) value = lowerValue({ ...cx, carry: steps.hold(value, "partial") }, link);
  return steps.finish(span, value);
}

function lowerLogical(cx: Context, { operator, operands, span }: NodeOf<"logical">, used: boolean): Expr {
  const values = operands.map((operand, k) => cx.unit.lower(cx, operand, used || k < operands.length - 1));
  return shortCircuit(span, operator, values);
}

function misplaced(node: Node, form: string, place: string): never {
  fail("misplaced", node.span, [form, place]);
}

/** `used` is false where the value is thrown away. */
export function lowerExpression(cx: Context, node: Node, used: boolean): Expr {
  const { span } = node;
  switch (node.kind) {
    case "literal":
      return { kind: "literal", span, type: node.type, value: node.value };
    case "char":
      return callLibrary(span, "Char", { kind: "literal", span, type: "UInt32", value: node.code });
    case "symbol":
      return callLibrary(span, "Symbol", text(span, node.name));
    case "interpolation":
      return call(span, library(span, "string"), lowerArguments(cx, node.parts));
    case "name":
      if (node.name === ":") return callLibrary(span, "Colon");
      return node.dotted ? lowerDottedOperator(cx, node) : lowerName(cx, node.name, span);
    case "library":
      return library(span, node.name);
    case "bound":
      return cx.bound?.(node.last, span) ?? misplaced(node, node.last ? "`end`" : "`begin`", "in an index");
    case "call":
      return node.dotted ? lowerBroadcast(cx, node) : lowerCall(cx, node);
    case "chain":
      return lowerChain(cx, node);
    case "carry":
      return cx.carry ?? misplaced(node, "this operand", "in an expression");
    case "comparison":
      return node.dotted ? lowerBroadcast(cx, node) : lowerComparison(cx, node);
    case "logical":
      return node.dotted ? lowerBroadcast(cx, node) : lowerLogical(cx, node, used);
    case "assign":
      return node.dotted ? lowerDottedAssignment(cx, node) : lowerAssignment(cx, node, used);
    case "declaration":
      return lowerDeclaration(cx, node, used);
    case "index":
      return lowerIndexOrLiteral(cx, node);
    case "field": {
      const { object, name } = node;
      return lowerQualified(cx, object, name, span) ?? { kind: "field", span, object: lowerValue(cx, object), name };
    }
    case "curly":
    case "where":
      return { kind: "type", span, type: lowerType(cx, node) };
    case "typed":
      if (!node.value) return misplaced(node, "`::T` without a value", "among a function's parameters");
      return callLibrary(span, "typeassert", lowerValue(cx, node.value), lowerValue(cx, node.type));
    case "tuple":
      return lowerTuple(cx, node);
    case "vector":
      return lowerVector(cx, node);
    case "concatenation":
      return lowerConcatenation(cx, node);
    case "generator":
      return lowerGenerator(cx, node);
    case "comprehension":
      return lowerComprehension(cx, node);
    case "function":
      return definitionIn(node) ? block(span, [], lowerStatements(cx, [node], used)) : lowerLambda(cx, node);
    case "block":
      return block(span, [], lowerStatements(cx, node.body, used));
    case "if":
      return lowerIf(cx, node, used);
    case "for":
      return lowerFor(cx, node);
    case "while":
      return lowerWhile(cx, node);
    case "let":
      return lowerLet(cx, node, used);
    case "try":
      return lowerTry(cx, node, used);
    case "return":
    case "break":
    case "continue":
      return lowerJump(cx, node);
    case "macro":
      return lowerMacro(cx, node, used);
    case "below":
      return misplaced(node, "`<:T`", "among a type's parameters, as in `Vector{<:Real}`");
    case "splat":
      return misplaced(node, "`...`", "in a call, a tuple or an array literal");
    case "escape":
      if (node.allowed) return lowerValue(cx, node.value);
      return misplaced(node, "`$` before a name", "in a string or under `@.`");
    case "struct":
      return misplaced(node.head, "a type definition", "at the top level");
    case "module":
    case "import":
    case "export":
      return misplaced(node, `\`${node.kind === "import" ? node.keyword : node.kind}\``, "at the top level");
  }
}
