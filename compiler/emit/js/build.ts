/** Builders for ESTree nodes, so that an emitter reads like its output. Text only ever enters as a literal. */
import type * as es from "estree";

export type Constant = number | bigint | string | boolean | null | undefined;

/** A call that bundlers may drop when its result is unused. */
export type PureCall = (es.SimpleCallExpression | es.NewExpression) & { pure?: true };

type Body = es.Statement | readonly es.Statement[];

/** Whether `name` can follow a dot. ASCII only: engines disagree about the newest letters. */
export function isPlainName(name: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(name);
}

/** A string literal that is also safe inside a script element or a comment, and cannot pass for a directive to tools. */
export function quote(text: string): string {
  return JSON.stringify(text).replace(
    /<(?=[/!]|script)|(?<=\*)\/|(?<=\/[/*])[#@]|(?<=--)>|[\u007f-\u009f\u2028-\u202e\u2066-\u2069\ufeff]/gi,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function id(name: string): es.Identifier {
  return { type: "Identifier", name };
}

export function literal(value: Constant): es.Expression {
  if (value === undefined) return id("undefined");
  if (typeof value === "string") return { type: "Literal", value, raw: quote(value) };
  if (typeof value === "bigint") {
    return value < 0n ? unary("-", literal(-value)) : { type: "Literal", value, bigint: String(value) };
  }
  if (typeof value === "number") {
    if (value < 0 || Object.is(value, -0)) return unary("-", literal(-value));
    if (!Number.isFinite(value)) return id(String(value));
  }
  return { type: "Literal", value };
}

export function member(object: es.Expression, name: string): es.MemberExpression {
  if (!isPlainName(name)) return index(object, literal(name));
  return { type: "MemberExpression", object, property: id(name), computed: false, optional: false };
}

export function index(object: es.Expression, property: es.Expression): es.MemberExpression {
  return { type: "MemberExpression", object, property, computed: true, optional: false };
}

export function call(callee: es.Expression, ...args: (es.Expression | es.SpreadElement)[]): es.SimpleCallExpression {
  return { type: "CallExpression", callee, arguments: args, optional: false };
}

export function construct(callee: es.Expression, ...args: es.Expression[]): es.NewExpression {
  return { type: "NewExpression", callee, arguments: args };
}

export function pure(node: es.SimpleCallExpression | es.NewExpression): PureCall {
  return { ...node, pure: true };
}

export function binary(operator: es.BinaryOperator, left: es.Expression, right: es.Expression): es.BinaryExpression {
  return { type: "BinaryExpression", operator, left, right };
}

/** `a && b && c`, grouped from the left. */
export function logical(operator: es.LogicalOperator, first: es.Expression, ...rest: es.Expression[]): es.Expression {
  return rest.reduce((left, right) => ({ type: "LogicalExpression", operator, left, right }), first);
}

export function unary(operator: es.UnaryOperator, argument: es.Expression): es.UnaryExpression {
  return { type: "UnaryExpression", operator, argument, prefix: true };
}

export function conditional(
  test: es.Expression,
  consequent: es.Expression,
  alternate: es.Expression,
): es.ConditionalExpression {
  return { type: "ConditionalExpression", test, consequent, alternate };
}

export function assign(
  left: es.Pattern,
  right: es.Expression,
  operator: es.AssignmentOperator = "=",
): es.AssignmentExpression {
  return { type: "AssignmentExpression", operator, left, right };
}

export function array(elements: readonly es.Expression[]): es.ArrayExpression {
  return { type: "ArrayExpression", elements: [...elements] };
}

export function object(entries: Iterable<readonly [string, es.Expression]>): es.ObjectExpression {
  const properties = Array.from(entries, ([name, value]): es.Property => {
    // Written plainly, or even quoted, this key would set the prototype.
    const computed = name === "__proto__";
    const key = isPlainName(name) && !computed ? id(name) : literal(name);
    return { type: "Property", kind: "init", key, value, computed, method: false, shorthand: false };
  });
  return { type: "ObjectExpression", properties };
}

export function arrow(
  params: readonly (string | es.Pattern)[],
  body: es.Expression | es.BlockStatement | es.Statement[],
): es.ArrowFunctionExpression {
  const node = Array.isArray(body) ? block(body) : body;
  const expression = node.type !== "BlockStatement";
  return { type: "ArrowFunctionExpression", params: params.map(pattern), body: node, expression };
}

export function statement(expression: es.Expression): es.ExpressionStatement {
  return { type: "ExpressionStatement", expression };
}

export function declare(
  kind: "const" | "let" | "var",
  name: string | es.Pattern,
  init?: es.Expression,
): es.VariableDeclaration {
  return { type: "VariableDeclaration", kind, declarations: [{ type: "VariableDeclarator", id: pattern(name), init }] };
}

export function block(body: Body): es.BlockStatement {
  if (!("type" in body)) return { type: "BlockStatement", body: [...body] };
  return body.type === "BlockStatement" ? body : block([body]);
}

/** A list becomes a block. So does the first branch when there is a second, which an inner `if` could capture. */
export function ifElse(test: es.Expression, consequent: Body, alternate: Body = []): es.IfStatement {
  const otherwise = "type" in alternate ? alternate : alternate.length > 0 ? block(alternate) : null;
  const first = "type" in consequent && !otherwise ? consequent : block(consequent);
  return { type: "IfStatement", test, consequent: first, alternate: otherwise };
}

export function returns(argument?: es.Expression): es.ReturnStatement {
  return { type: "ReturnStatement", argument };
}

export function throws(argument: es.Expression): es.ThrowStatement {
  return { type: "ThrowStatement", argument };
}

export function func(
  name: string | es.Identifier,
  params: readonly (string | es.Pattern)[],
  body: Body,
): es.FunctionDeclaration {
  const identifier = typeof name === "string" ? id(name) : name;
  return { type: "FunctionDeclaration", id: identifier, params: params.map(pattern), body: block(body) };
}

function pattern(name: string | es.Pattern): es.Pattern {
  return typeof name === "string" ? id(name) : name;
}
