// Finds the `jl` templates of a host file by following the package from each place where the file names it:
//
//   import * as all from "dotfuse";     the package is bound to `all`,
//   const { jl: julia } = all;          its tag is taken out and bound to `julia`,
//   julia`f(x::Int) = 2x`;              and that is used on a template.
//
// A binding whose every use ends in a template can go, and with the last of them goes the compiler. Where the tag
// leaves for somewhere that we cannot follow, such as another file, it "escapes", and the user is warned.
import type { NodePath } from "@babel/traverse";
import type { Identifier, Node, Program, StringLiteral, TaggedTemplateExpression } from "@babel/types";

const PACKAGE = "dotfuse";
const TAG = "jl";

export interface TagUses {
  templates: TaggedTemplateExpression[];
  /** The specifiers, declarators and properties that nothing needs once the templates are compiled. */
  unneeded: NodePath[];
  /** Mentions of the tag that nothing reads, which must not keep it in the file. */
  idle: Node[];
  escapes: Node[];
  /** The file gets the package by `require` alone. */
  isRequired: boolean;
}

/** What an expression or a name stands for. */
type Meaning = "package" | "tag";

export function nameOf(node: Identifier | StringLiteral): string {
  return node.type === "Identifier" ? node.name : node.value;
}

/** The name of a property, unless it is computed at run time. */
function keyOf(key: Node, computed: boolean): string | undefined {
  return key.type === "StringLiteral" || (key.type === "Identifier" && !computed) ? nameOf(key) : undefined;
}

/** Steps out of what leaves a value as it is: TypeScript's casts, and the `(0, all.jl)` that its output calls. */
function outermost(path: NodePath): NodePath {
  const { parent, parentPath } = path;
  const isCast = /^TS(As|Satisfies|NonNull)Expression$/.test(parent.type);
  const isUnbound =
    parent.type === "SequenceExpression" &&
    parent.expressions.length === 2 &&
    parent.expressions[0].type === "NumericLiteral";
  return parentPath && (isCast || isUnbound) ? outermost(parentPath) : path;
}

/** Vue's development build lists every import of a component for its markup, as `get jl() { return jl }`. */
function isListedByVue(path: NodePath): boolean {
  const listing = path.getFunctionParent()?.parentPath.parent;
  const name = listing?.type === "VariableDeclarator" && keyOf(listing.id, false);
  return name === "__returned__" && path.parent.type === "ReturnStatement";
}

function isExported({ parent }: NodePath): boolean {
  return /^Export|^SpreadElement$/.test(parent.type) || parent.type === "AssignmentExpression";
}

class Follower {
  readonly uses: TagUses = { templates: [], unneeded: [], idle: [], escapes: [], isRequired: true };

  constructor(private readonly mentionsTag: boolean) {}

  /** Follows the value of an expression. True if it is not needed once the templates are compiled. */
  expression(inner: NodePath, meaning: Meaning): boolean {
    const path = outermost(inner);
    const { parent, parentPath, node } = path;
    if (path.find((around) => around.isTSType() || around.isFlowType())) return true;
    if (parentPath?.isVariableDeclarator() && path.key === "init") return this.declarator(parentPath, meaning);
    if (meaning === "package" && parentPath && parent.type === "MemberExpression" && parent.object === node) {
      return keyOf(parent.property, parent.computed) === TAG && this.expression(parentPath, "tag");
    }
    if (meaning === "tag" && parent.type === "TaggedTemplateExpression") this.uses.templates.push(parent);
    else if (meaning === "tag" && isListedByVue(path)) this.uses.idle.push(node);
    else return this.escape(path, meaning);
    return true;
  }

  /** A file that hands the whole package around, and never says `jl`, wants the compiler for its API. */
  escape(path: NodePath, meaning: Meaning): false {
    if (meaning === "tag" || this.mentionsTag || isExported(path)) this.uses.escapes.push(path.node);
    return false;
  }

  /** Follows every use of a name, and marks `holder`, which declares it, if none needs it. */
  binding(holder: NodePath, name: Node, meaning: Meaning): boolean {
    const binding = name.type === "Identifier" ? holder.scope.getBinding(name.name) : undefined;
    if (binding?.constantViolations.length !== 0) return this.escape(holder, meaning);
    const isFree = binding.referencePaths.map((use) => this.expression(use, meaning)).every(Boolean);
    if (isFree) this.uses.unneeded.push(holder);
    return isFree;
  }

  private declarator(path: NodePath, meaning: Meaning): boolean {
    const id = path.get("id") as NodePath;
    const around = path.parentPath?.parentPath;
    // An exported tag must stay. So must a declaration in the head of a `for`: removing one leaves a `;`, which would
    // break the loop's syntax.
    const staysWhole = around?.isExportNamedDeclaration() ? meaning === "tag" : around?.isFor();
    if (staysWhole) return this.escape(path.get("init") as NodePath, meaning);
    if (meaning === "tag" || !id.isObjectPattern()) return this.binding(path, id.node, meaning);
    const freed = id.get("properties").map((property) => {
      if (!property.isObjectProperty()) return this.escape(property, "package");
      const { key, computed, value } = property.node;
      return keyOf(key, computed) === TAG && this.binding(property, value, "tag");
    });
    const isFree = freed.every(Boolean);
    if (isFree) this.uses.unneeded.push(path);
    return isFree;
  }

  /** Starts from a string that spells the package's name. */
  packageName({ parentPath: user }: NodePath<StringLiteral>): void {
    if (user.isImportDeclaration()) {
      if (user.node.importKind !== "type") this.specifiers(user.get("specifiers"));
    } else if (user.isExportAllDeclaration() || user.isExportNamedDeclaration()) {
      const passed = user.node.type === "ExportAllDeclaration" ? [user.node] : user.node.specifiers;
      const holdsTag = (node: Node): boolean =>
        node.type !== "ExportSpecifier" || (nameOf(node.local) === TAG && node.exportKind !== "type");
      if (user.node.exportKind !== "type") this.uses.escapes.push(...passed.filter(holdsTag));
    } else if (user.isCallExpression()) {
      const { callee } = user.node;
      if (callee.type === "Identifier" && callee.name === "require") this.expression(user, "package");
      if (callee.type !== "Import") return;
      this.uses.isRequired = false;
      if (user.parentPath.isAwaitExpression()) this.expression(user.parentPath, "package");
      else this.escape(user, "package");
    } else if (user.isTSExternalModuleReference()) this.escape(user, "package");
  }

  private specifiers(specifiers: NodePath[]): void {
    for (const specifier of specifiers) {
      const { node } = specifier;
      if (node.type === "ImportNamespaceSpecifier") this.binding(specifier, node.local, "package");
      else if (node.type === "ImportSpecifier" && nameOf(node.imported) === TAG && node.importKind !== "type") {
        this.binding(specifier, node.local, "tag");
      } else continue;
      this.uses.isRequired = false;
    }
  }
}

export function findTagUses(program: NodePath<Program>): TagUses {
  const packageNames: NodePath<StringLiteral>[] = [];
  let mentionsTag = false;
  program.traverse({
    StringLiteral(path) {
      if (path.node.value === PACKAGE) packageNames.push(path);
    },
    Identifier({ node }) {
      mentionsTag ||= node.name === TAG;
    },
  });
  const follower = new Follower(mentionsTag);
  for (const name of packageNames) follower.packageName(name);
  follower.uses.templates.sort((a, b) => Number(a.start) - Number(b.start));
  return follower.uses;
}
