// How a host file gets at the `jl` tag.
import type { AnyNode, Identifier, Literal, Program, Statement } from "acorn";
import type { MagicString } from "magic-string";

const PACKAGE = "dotfuse";
const TAG = "jl";

export interface TagImport {
  local: Identifier;
  /** The name stands for the whole package, so the tag is its property. */
  isNamespace: boolean;
  isRequired: boolean;
  /** Takes the name out of the file. */
  remove(editor: MagicString): void;
}

export function nameOf(node: Identifier | Literal): string {
  return node.type === "Identifier" ? node.name : String(node.value);
}

function isTagName(node: AnyNode): boolean {
  return (node.type === "Identifier" || node.type === "Literal") && nameOf(node) === TAG;
}

/** The expression that is the tag, if this use of an imported name is one. */
export function tagAt(found: TagImport, node: AnyNode, parent: AnyNode): AnyNode | undefined {
  if (!found.isNamespace) return node;
  if (parent.type !== "MemberExpression" || parent.computed !== (parent.property.type === "Literal")) return undefined;
  return isTagName(parent.property) ? parent : undefined;
}

/** Removes an item of a list with its comma, or else the statement of which it is the only one. */
function remover(item: AnyNode, list: AnyNode[], removeAll: TagImport["remove"]): TagImport["remove"] {
  if (list.length === 1) return removeAll;
  const next = list[list.indexOf(item) + 1];
  return (editor) => editor.remove(item.start, next?.start ?? item.end);
}

/** An empty statement stays, for the neighbours may lean on this one's semicolon. */
function statementRemover(statement: AnyNode): TagImport["remove"] {
  return (editor) => editor.overwrite(statement.start, statement.end, ";");
}

function imported(statement: Program["body"][number]): TagImport[] {
  if (statement.type !== "ImportDeclaration" || statement.source.value !== PACKAGE) return [];
  const values = statement.specifiers.filter((specifier) => Reflect.get(specifier, "importKind") !== "type");
  return values.flatMap((specifier) => {
    const isNamespace = specifier.type === "ImportNamespaceSpecifier";
    if (!isNamespace && !(specifier.type === "ImportSpecifier" && isTagName(specifier.imported))) return [];
    const remove = remover(specifier, statement.specifiers, statementRemover(statement));
    return { local: specifier.local, isNamespace, isRequired: false, remove };
  });
}

function isRequire(node: AnyNode | null | undefined): boolean {
  if (node?.type !== "CallExpression" || node.callee.type !== "Identifier") return false;
  const [argument] = node.arguments;
  return node.callee.name === "require" && argument?.type === "Literal" && argument.value === PACKAGE;
}

function required(statement: Program["body"][number] | Statement): TagImport[] {
  if (statement.type !== "VariableDeclaration" || statement.declarations.length !== 1) return [];
  const [{ id, init }] = statement.declarations;
  if (!isRequire(init)) return [];
  const removeAll = statementRemover(statement);
  if (id.type === "Identifier") return [{ local: id, isNamespace: true, isRequired: true, remove: removeAll }];
  if (id.type !== "ObjectPattern") return [];
  return id.properties.flatMap((property) => {
    if (property.type !== "Property" || !isTagName(property.key) || property.value.type !== "Identifier") return [];
    const remove = remover(property, id.properties, removeAll);
    return { local: property.value, isNamespace: false, isRequired: true, remove };
  });
}

export function tagImports(program: Program): TagImport[] {
  return program.body.flatMap((statement) => [...imported(statement), ...required(statement)]);
}
