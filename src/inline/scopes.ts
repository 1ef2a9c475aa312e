// Name resolution for the trees of acorn, TypeScript's and JSX's nodes included.
import type { AnyNode, Identifier, Program } from "acorn";

export interface Reference {
  node: Identifier;
  /** The nodes around it, the nearest first. */
  ancestors: AnyNode[];
}

/** TypeScript's nodes that hold code. The others hold only types. */
const TYPESCRIPT_CODE =
  /^TS((As|Satisfies|NonNull|Instantiation)Expression|TypeAssertion|Module|Enum|ParameterProperty|ExportAssignment)/;

/** Fields whose identifier is not a variable, unless the node is `computed`. */
const NAME_FIELDS = ["key", "property", "label", "exported", "meta"];

function isNode(value: unknown): value is AnyNode {
  return typeof value === "object" && value !== null && "type" in value && "start" in value;
}

function field(node: AnyNode, name: string): AnyNode[] {
  return [Reflect.get(node, name)].flat().filter(isNode);
}

function children(node: AnyNode): AnyNode[] {
  if (node.type.startsWith("TS") && !TYPESCRIPT_CODE.test(node.type)) return [];
  if (node.type === "ImportDeclaration" || (node.type === "ExportNamedDeclaration" && node.source)) return [];
  const computed = "computed" in node && node.computed;
  return Object.keys(node).flatMap((name) => (computed || !NAME_FIELDS.includes(name) ? field(node, name) : []));
}

function boundBy(pattern: AnyNode): string[] {
  if (pattern.type === "Identifier") return [pattern.name];
  const parts = ["properties", "elements", "value", "left", "argument", "parameter"];
  return parts.flatMap((name) => field(pattern, name)).flatMap(boundBy);
}

/** The names that a statement adds to the scope it stands in. */
export function declaredBy(node: AnyNode): string[] {
  if (node.type === "VariableDeclaration") return node.declarations.flatMap(({ id }) => boundBy(id));
  if (node.type === "ImportDeclaration") return node.specifiers.map(({ local }) => local.name);
  if (/^(Function|Class|TSEnum|TSModule)Declaration$/.test(node.type)) return field(node, "id").flatMap(boundBy);
  return field(node, "declaration").flatMap(declaredBy);
}

function isFunction(node: AnyNode): boolean {
  return /^(Arrow)?Function(Declaration|Expression)$/.test(node.type);
}

function hoistedFrom(node: AnyNode): string[] {
  if (node.type === "VariableDeclaration") return node.kind === "var" ? declaredBy(node) : [];
  return node.type.endsWith("Expression") || isFunction(node) ? [] : children(node).flatMap(hoistedFrom);
}

/** The names that are local to a node below the top level. */
function localTo(node: AnyNode, parent: AnyNode): string[] {
  const bound = (name: string): string[] => field(node, name).flatMap(boundBy);
  if (isFunction(node)) return [...bound("params"), ...(node.type === "FunctionExpression" ? bound("id") : [])];
  if (node.type === "ClassExpression") return bound("id");
  if (node.type === "CatchClause") return bound("param");
  if (node.type === "SwitchStatement") return node.cases.flatMap(({ consequent }) => consequent.flatMap(declaredBy));
  if (node.type.startsWith("For")) return [...field(node, "init"), ...field(node, "left")].flatMap(declaredBy);
  if (!/^(BlockStatement|StaticBlock|TSModuleBlock)$/.test(node.type)) return [];
  const statements = field(node, "body");
  const holdsVars = node.type !== "BlockStatement" || isFunction(parent);
  return [...statements.flatMap(declaredBy), ...(holdsVars ? statements.flatMap(hoistedFrom) : [])];
}

/** Every use of these top-level or global names that no inner declaration shadows, in source order. */
export function referencesTo(program: Program, names: Iterable<string>): Reference[] {
  const found: Reference[] = [];
  const path: AnyNode[] = [program];
  function visit(node: AnyNode, visible: ReadonlySet<string>): void {
    if (node.type === "Identifier" && visible.has(node.name)) found.push({ node, ancestors: path.toReversed() });
    const shadowed = localTo(node, path[path.length - 1]).filter((name) => visible.has(name));
    const inner = shadowed.length > 0 ? new Set([...visible].filter((name) => !shadowed.includes(name))) : visible;
    path.push(node);
    for (const child of children(node)) visit(child, inner);
    path.pop();
  }
  const visible = new Set(names);
  for (const statement of program.body) visit(statement, visible);
  return found.sort((a, b) => a.node.start - b.node.start);
}
