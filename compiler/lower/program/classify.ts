/** Sorts the top-level items into definitions and statements, and finds out what each top-level name is. */
import { fail, unsupported } from "../../diagnostics/fail.ts";
import type { Span } from "../../diagnostics/source.ts";
import { isName, type Node, type NodeOf, walk } from "../../syntax/tree.ts";
import type { Unit } from "../context.ts";
import {
  type Definition,
  definitionIn,
  isBuiltInType,
  readSignature,
  type Signature,
} from "../definitions/signature.ts";
import { structName } from "../definitions/structs.ts";
import { bindingsOf, namesBoundBy } from "../scopes/scope.ts";
import type { Item, TopLevel } from "./items.ts";

export type Classified = Item &
  (
    | { readonly role: "method"; readonly definition: Definition; readonly signature: Signature; readonly body?: Node }
    | { readonly role: "type"; readonly definition: Definition; readonly struct: NodeOf<"struct"> }
    | { readonly role: "alias"; readonly name: string; readonly parameters: readonly Node[]; readonly target: Node }
    | { readonly role: "statement" }
  );

export type MethodItem = Classified & { readonly role: "method" };

/** `name = value` or `name{T} = value`, with or without `const`. */
export function simpleAssignment(node: Node) {
  const isConst = node.kind === "declaration" && node.keyword === "const";
  const assignment = isConst ? node.body : node;
  if (assignment.kind !== "assign" || assignment.operator || assignment.dotted) return undefined;
  const { target, value } = assignment;
  const base = target.kind === "curly" ? target.base : target;
  if (base.kind !== "name") return undefined;
  return { name: base.name, parameters: target.kind === "curly" ? target.args : undefined, value, isConst };
}

class Classifier {
  /** How many top-level statements assign each name; a `global` declaration counts for two. */
  private readonly assignments = new Map<string, number>();
  private readonly owners = new Map<string, string>();
  private readonly functions = new Map<string, Span>();

  constructor(
    private readonly unit: Unit,
    private readonly topLevel: TopLevel,
    private readonly isSession: boolean,
  ) {}

  run(): Classified[] {
    const { items } = this.topLevel;
    const definitions = items.map(({ node }) => definitionIn(node));
    for (const [k, item] of items.entries()) {
      const node = definitions[k]?.node;
      if (node?.kind === "struct") this.defineType(structName(node), node.head.span, item);
      if (!item.node.span.source.isLibrary) this.findVariables(item, node !== undefined);
    }
    const plain = items.map((item, k) => (definitions[k] ? undefined : this.classifyStatement(item)));
    const classified = items.map((item, k) => plain[k] ?? this.classifyDefinition(item, definitions[k] as Definition));
    for (const [name, { span }] of this.unit.variables) {
      const definition = this.functions.get(name);
      if (definition && this.assignments.has(name)) {
        const notes = [{ message: `\`${name}\` is defined here`, span: definition }];
        fail("constant-reassigned", span, [name, this.unit.typeNames.has(name) ? "a type" : "a function"], { notes });
      }
      if (definition) this.unit.variables.delete(name);
    }
    return classified;
  }

  /** Modules are flattened, so two of them cannot each have their own `f`. */
  private claim(name: string, span: Span, { module }: Item): void {
    if (this.topLevel.imported.has(`${module}.${name}`)) return;
    const owner = this.owners.get(name) ?? module;
    this.owners.set(name, owner);
    if (owner === module) return;
    const hint = `Rename one of them or, to extend the function, write \`${owner}.${name}\`.`;
    unsupported(span, `one name in two modules: \`${owner}\` and \`${module}\` both define \`${name}\``, hint);
  }

  private defineType(name: string, span: Span, item: Item): void {
    if (this.unit.typeNames.has(name) && this.owners.get(name) === item.module) {
      fail("duplicate-name", span, [name, "type"], {
        notes: [{ message: "first defined here", span: this.functions.get(name) }],
      });
    }
    this.claim(name, span, item);
    this.unit.typeNames.add(name);
    this.unit.defined.add(name);
    this.functions.set(name, span);
  }

  private addVariable(name: string, span: Span, item: Item, count: number): void {
    this.claim(name, span, item);
    if (!this.unit.variables.has(name)) this.unit.variables.set(name, { span });
    if (count === 0) return;
    this.assignments.set(name, (this.assignments.get(name) ?? 0) + count);
    this.unit.integers.delete(name);
  }

  private findVariables(item: Item, isDefinition: boolean): void {
    const { node } = item;
    if (!isDefinition) {
      const { assigned, locals } = bindingsOf([node]);
      for (const [name, span] of assigned) this.addVariable(name, span, item, 1);
      for (const name of locals) this.addVariable(name, node.span, item, 0);
    }
    walk(node, (part) => {
      if (part.kind !== "declaration" || part.keyword !== "global") return;
      const count = part.body.kind === "assign" || part.body.kind === "function" ? 2 : 0;
      for (const { name, span } of namesBoundBy(part)) {
        this.addVariable(name, span, item, count);
        // The function may run at any time.
        if (isDefinition) this.unit.assigned.add(name);
      }
    });
  }

  /** Whether a node names a type or a function without running anything. `bound` are its type parameters. */
  private isStatic(node: Node, bound: ReadonlySet<string>, isParameter = false): boolean {
    const { variables, integers, modules } = this.unit;
    const all = (nodes: readonly Node[], names = bound) => nodes.every((part) => this.isStatic(part, names, true));
    switch (node.kind) {
      case "name":
        if (node.dotted || node.name === "nothing" || node.name === ":") return false;
        return bound.has(node.name) || !variables.has(node.name) || (isParameter && integers.has(node.name));
      case "field":
        return (
          (node.object.kind === "name" || node.object.kind === "field") &&
          modules.has(node.object.name) &&
          !variables.has(node.name)
        );
      case "curly":
        return all([node.base, ...node.args]);
      case "where":
        return all([node.body, ...node.parameters], new Set([...bound, ...parameterNames(node.parameters)]));
      case "below":
        return isParameter && all([node.upper]);
      case "call":
        return (
          (isName(node.callee, "Union") ||
            (isParameter && (isName(node.callee, "<:") || isName(node.callee, "typeof")))) &&
          all(node.args)
        );
      default:
        return (
          isParameter && (node.kind === "symbol" || (node.kind === "literal" && ["Int64", "Bool"].includes(node.type)))
        );
    }
  }

  private classifyStatement(item: Item): Classified {
    const { unit } = this;
    const statement = { ...item, role: "statement" } as const;
    const assignment = simpleAssignment(item.node);
    if (!assignment) return statement;
    const { name, parameters, value, isConst } = assignment;
    if ((this.assignments.get(name) ?? 0) > 1) return statement;
    if (isConst && value.kind === "literal" && value.type === "Int64" && typeof value.value === "number") {
      unit.integers.set(name, value.value);
    }
    const isType =
      value.kind === "name" ? isBuiltInType(value.name) || unit.typeNames.has(value.name) : value.kind === "curly";
    const isFixed = isConst || parameters !== undefined || (isType && !this.isSession && this.isNeededEarly(name));
    if (!isFixed || !this.isStatic(value, new Set(parameterNames(parameters ?? [])))) return statement;
    if (this.functions.has(name) || unit.assigned.has(name)) return statement;
    unit.variables.delete(name);
    unit.defined.add(name);
    if (isType || parameters) unit.typeNames.add(name);
    return { ...item, role: "alias", name, parameters: parameters ?? [], target: value };
  }

  private annotated?: Set<string>;

  /** Whether a plain `V = Vector{Float64}` appears in an annotation, where a variable could not stand. */
  private isNeededEarly(name: string): boolean {
    if (!this.annotated) {
      const names = new Set<string>();
      const note = (part: Node) => part.kind !== "name" || names.add(part.name);
      for (const { node } of this.topLevel.items) walk(node, (part) => part.kind !== "typed" || walk(part.type, note));
      this.annotated = names;
    }
    return this.annotated.has(name);
  }

  private classifyDefinition(item: Item, definition: Definition): Classified {
    const { node } = definition;
    if (node.kind === "struct") return { ...item, role: "type", definition, struct: node };
    const signature = readSignature(node, this.unit.typeNames);
    const { name } = signature;
    this.unit.defined.add(name);
    if (!signature.isQualified && !signature.callee && /^[\p{L}_]/u.test(name)) {
      if (!this.unit.typeNames.has(name)) this.claim(name, node.signature.span, item);
      // `a ⋅ b = …` defines `dot`, but leaves that name free for a variable.
      const isSpelledOut = node.span.source.text
        .slice(node.signature.span.start, node.signature.span.end)
        .includes(name);
      if (isSpelledOut && !this.functions.has(name)) this.functions.set(name, node.signature.span);
    }
    return { ...item, role: "method", definition, signature, body: node.body };
  }
}

function parameterNames(parameters: readonly Node[]): string[] {
  return parameters.flatMap((node) => {
    const name = node.kind === "call" ? node.args[0] : node;
    return name?.kind === "name" ? [name.name] : [];
  });
}

/** Also fills in the unit's tables of names. */
export function classify(unit: Unit, topLevel: TopLevel, isSession: boolean): Classified[] {
  return new Classifier(unit, topLevel, isSession).run();
}
