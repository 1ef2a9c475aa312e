/** Flattens modules, includes and `begin` blocks into one list of top-level items, each with its docstring. */
import { fail } from "../../diagnostics/fail.ts";
import { CompileError } from "../../diagnostics/index.ts";
import { type Source, type Span, textOf } from "../../diagnostics/source.ts";
import type { HostOptions } from "../../options.ts";
import { parse } from "../../syntax/index.ts";
import { isName, type Node, type NodeOf, type SyntaxTree, stringOf } from "../../syntax/tree.ts";
import type { Unit } from "../context.ts";
import type { Program } from "../core/tree.ts";
import { expandEnum } from "../definitions/enums.ts";
import { definitionIn, TRANSPARENT_MACROS } from "../definitions/signature.ts";
import { canonicalName } from "../scopes/names.ts";
import type { Importer } from "./packages.ts";
import { declaredDialect, survey } from "./survey.ts";

export interface Item {
  readonly node: Node;
  readonly doc?: string;
  /** The enclosing module's name; `Main` outside any. */
  readonly module: string;
}

const MAX_INCLUDE_DEPTH = 16;
const MAX_INCLUDES = 1000;

function docstringOf(node: Node): string | undefined {
  if (node.kind === "macro" && node.name === "doc" && node.args.length > 0) return docstringOf(node.args[0]);
  return node.kind === "interpolation" ? textOf(node.span).replace(/^"+\n?|"+$/g, "") : stringOf(node);
}

function canBeDocumented(node: Node): boolean {
  if (node.kind === "macro" && node.name === "enum") return true;
  return definitionIn(node) !== undefined || ["declaration", "module", "assign"].includes(node.kind);
}

const isCallOf = (node: Node, name: string): node is NodeOf<"call"> =>
  node.kind === "call" && isName(node.callee, name);

/** A plain string, or `joinpath(@__DIR__, "a", "b.jl")`. */
function pathOf(node: Node): string | undefined {
  if (node.kind === "macro" && node.name === "__DIR__") return ".";
  if (!isCallOf(node, "joinpath")) return stringOf(node);
  const parts = node.args.map(pathOf);
  return parts.includes(undefined) ? undefined : parts.join("/");
}

export class TopLevel {
  readonly items: Item[] = [];
  /** `Module.name`, for each name that a module imports in order to extend it. */
  readonly imported = new Set<string>();
  exports?: { name: string; span: Span; inModule: boolean }[];
  dialect: Program["dialect"];
  modernForm: Program["modernForm"];
  quiet = false;
  private readonly files: string[] = [];
  private includes = 0;

  constructor(
    source: Source,
    readonly modules: Unit["modules"],
    private readonly importer: Importer,
    private readonly include?: HostOptions["include"],
    private readonly read: (source: Source) => SyntaxTree = parse,
  ) {
    this.addFile(source, "Main");
  }

  private addFile(source: Source, module: string): void {
    const { statements, quiet } = this.read(source);
    const isScript = this.files.length === 0;
    const modernForm = survey(statements, isScript);
    const dialect = declaredDialect(source, statements[0]?.span.start ?? source.text.length);
    this.modernForm ??= modernForm;
    this.dialect ??= dialect;
    this.files.push(source.name);
    this.addAll(statements, module);
    this.files.pop();
    this.quiet = quiet;
  }

  private addAll(statements: readonly Node[], module: string): void {
    let doc: string | undefined;
    for (const [k, node] of statements.entries()) {
      const next = statements[k + 1];
      const text = next && canBeDocumented(next) ? docstringOf(node) : undefined;
      if (text === undefined) this.add(node, module, doc);
      doc = text;
    }
  }

  /** Stands for a statement whose value is `nothing`. */
  private addNothing(span: Span, module: string): void {
    if (!span.source.isLibrary) this.items.push({ node: { kind: "block", span, body: [] }, module });
  }

  private add(node: Node, module: string, doc?: string): void {
    const { span } = node;
    const scriptTest = node.kind === "if" && node.branches.length === 1 ? node.branches[0].test : undefined;
    if (node.kind === "block" && node.body.length > 0) this.addAll(node.body, module);
    else if (node.kind === "if" && scriptTest?.kind === "call" && scriptTest.isScript !== undefined) {
      const taken = scriptTest.isScript ? node.branches[0].body : node.otherwise;
      if (taken) this.add(taken, module);
      else this.addNothing(span, module);
    } else if (node.kind === "module") {
      this.modules.set(node.name, "program");
      this.addAll(node.body, node.name);
      this.addNothing(span, module);
    } else if (node.kind === "import") {
      this.addImport(node, module);
      this.addNothing(span, module);
    } else if (node.kind === "export") {
      this.exports ??= [];
      for (const each of node.names)
        if (!each.name.startsWith("@"))
          this.exports.push({ ...each, name: canonicalName(each.name), inModule: module !== "Main" });
      this.addNothing(span, module);
    } else if (node.kind === "macro") this.addMacro(node, module, doc);
    else if (isCallOf(node, "include")) this.addInclude(node, module);
    else if (!this.addModuleAlias(node)) this.items.push({ node, doc, module });
  }

  private addMacro(node: NodeOf<"macro">, module: string, doc?: string): void {
    const [first, second] = node.args;
    if (node.name === "enum") this.addAll(expandEnum(node), module);
    else if (node.name === "doc" && second) {
      if (canBeDocumented(second)) this.add(second, module, docstringOf(node));
    } else if (TRANSPARENT_MACROS.has(node.name) && first?.kind === "block" && !second) this.add(first, module);
    else this.items.push({ node: this.withoutTopLevelForms(node, module), doc, module });
  }

  /** Julia allows a type or a `using` in a test set. They are added before it, and left out of it. */
  private withoutTopLevelForms(node: Node, module: string): Node {
    const body = node.kind === "macro" && node.name === "testset" ? node.args.at(-1) : undefined;
    if (node.kind !== "macro" || body?.kind !== "block") return node;
    const kept = body.body.flatMap((statement) => {
      if (statement.kind !== "import" && definitionIn(statement)?.node.kind !== "struct")
        return [this.withoutTopLevelForms(statement, module)];
      this.add(statement, module);
      return [];
    });
    return { ...node, args: node.args.with(-1, { ...body, body: kept }) };
  }

  /** `const LA = LinearAlgebra` */
  private addModuleAlias(node: Node): boolean {
    if (node.kind !== "declaration" || node.body.kind !== "assign") return false;
    const { target, value } = node.body;
    const module = value.kind === "name" ? this.modules.get(value.name) : undefined;
    if (module && target.kind === "name") this.modules.set(target.name, module);
    return module !== undefined;
  }

  private addImport(node: NodeOf<"import">, module: string): void {
    const { from, paths } = node;
    for (const path of paths) {
      this.importer.add(node, path);
      const { span, alias } = path;
      const names = [...(from?.names ?? []), ...path.names];
      const name = names[names.length - 1];
      this.imported.add(`${module}.${canonicalName(name)}`);
      const named = this.modules.get(name);
      if (named && alias) this.modules.set(alias, named);
      else if (alias) {
        const value: Node = {
          kind: "field",
          span,
          object: { kind: "name", span, name: names[names.length - 2] ?? "Main" },
          name,
        };
        const body: Node = {
          kind: "assign",
          span,
          target: { kind: "name", span, name: alias ?? name },
          value,
          dotted: false,
        };
        this.items.push({ node: { kind: "declaration", span, keyword: "const", body }, module });
      }
    }
  }

  private addInclude({ args, span }: NodeOf<"call">, module: string): void {
    const path = args.length === 1 ? pathOf(args[0]) : undefined;
    function refuse(cause: string): never {
      fail("include-failed", span, [path === undefined ? "this" : `"${path}"`, cause]);
    }
    if (path === undefined) refuse("the path is not known before the program runs");
    if (!this.include) refuse("no files can be read here");
    if (++this.includes > MAX_INCLUDES) refuse(`a program may include at most ${MAX_INCLUDES} files`);
    let file: { name: string; text: string };
    try {
      file = this.include(path, span.source.name);
    } catch (error) {
      if (error instanceof CompileError) throw error;
      refuse(error instanceof Error ? error.message : String(error));
    }
    if (this.files.includes(file.name)) refuse("it includes itself");
    if (this.files.length > MAX_INCLUDE_DEPTH) refuse(`includes may nest at most ${MAX_INCLUDE_DEPTH} deep`);
    this.addFile({ name: file.name, text: file.text, isLibrary: false }, module);
  }
}
