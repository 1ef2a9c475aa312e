import { fail } from "../diagnostics/fail.ts";
import { CompileError, type Diagnostic } from "../diagnostics/index.ts";
import type { Source, Span } from "../diagnostics/source.ts";
import type { HostOptions } from "../options.ts";
import { parseLeniently } from "../syntax/index.ts";
import type { SyntaxTree } from "../syntax/tree.ts";
import type { Context, Unit } from "./context.ts";
import { newVariable, nothing } from "./core/build.ts";
import type { Alias, Definitions, Expr, Method, Program, TypeDefinition, Variable } from "./core/tree.ts";
import { lowerMethod } from "./definitions/functions.ts";
import { hintsOf } from "./definitions/signature.ts";
import { lowerStruct } from "./definitions/structs.ts";
import { whereType } from "./definitions/types.ts";
import { lowerExpression } from "./expressions/index.ts";
import { ANSWER, answeringStatements } from "./program/answer.ts";
import { type Classified, classify, type MethodItem, simpleAssignment } from "./program/classify.ts";
import { TopLevel } from "./program/items.ts";
import { Importer, type Packages } from "./program/packages.ts";
import type { Snapshot } from "./program/redefinitions.ts";
import { CaptureAnalysis } from "./scopes/captures.ts";
import { assignName, builtInModules } from "./scopes/names.ts";

/** What a lowering that goes on to the end, whatever it meets, has had to leave out. */
export interface Faults {
  readonly diagnostics: Diagnostic[];
  /** The text that did not parse. */
  readonly skipped: Span[];
}

export interface LowerOptions {
  /** If given, a statement or a definition with a fault is noted here and left out. */
  readonly faults?: Faults;
  readonly include?: HostOptions["include"];
  /** The variables of a session's earlier inputs, and those that the host sets. */
  readonly knownGlobals?: ReadonlySet<string>;
  /** A later input may use any top-level variable. */
  readonly session?: boolean;
  /** The session's last input. */
  readonly previous?: Program;
  readonly packages?: Packages;
}

const MAX_DIAGNOSTICS = 10;

function lowerMethodItem(cx: Context, { signature, body, definition }: MethodItem, doc?: string): Method[] {
  return body
    ? [lowerMethod(cx, { signature, body, span: definition.node.span, hints: hintsOf(definition), doc })]
    : [];
}

function parseNoting(faults: Faults, source: Source): SyntaxTree {
  const tree = parseLeniently(source);
  faults.diagnostics.push(...tree.faults);
  faults.skipped.push(...tree.skipped);
  return tree;
}

/** The state of lowering one text. It goes on after a fault in one item, to report those in the others too. */
export class Lowering {
  readonly topLevel: TopLevel;
  readonly unit: Unit;
  readonly items: readonly Classified[];
  readonly analysis: CaptureAnalysis;
  private readonly answering: ReadonlySet<Classified>;
  private readonly diagnostics: Diagnostic[] = [];
  private readonly faults?: Faults;

  constructor(source: Source, options: LowerOptions = {}) {
    const { faults } = options;
    this.faults = faults;
    const known = [...(options.knownGlobals ?? [])];
    const remembered = options.previous?.remembered;
    const modules = new Map(remembered?.modules ?? builtInModules());
    const importer = new Importer(options.packages ?? new Map(), modules, options.previous?.imports);
    this.topLevel = new TopLevel(
      source,
      modules,
      importer,
      options.include,
      faults && ((file) => parseNoting(faults, file)),
    );
    this.unit = {
      lower: lowerExpression,
      variables: new Map(known.map((name) => [name, { span: { source, start: 0, end: 0 } }])),
      assigned: new Set(known),
      mentioned: new Set(),
      defined: new Set(),
      typeNames: new Set(),
      integers: new Map(remembered?.integers),
      modules,
      imports: importer.imports,
      eagerNodes: new Set(),
      eagerClosures: new Set(),
    };
    this.items = classify(this.unit, this.topLevel, options.session ?? false);
    this.answering = answeringStatements(this.unit, this.items, options.session ?? false);
    this.analysis = new CaptureAnalysis(this.unit.eagerClosures);
  }

  attempt(action: () => void): void {
    try {
      action();
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      if (this.diagnostics.push(...error.diagnostics) >= MAX_DIAGNOSTICS) this.check();
    }
  }

  check(): void {
    this.faults?.diagnostics.push(...this.diagnostics.splice(0));
    if (this.diagnostics.length === 0) return;
    throw new CompileError(this.diagnostics.toSorted((a, b) => a.file.localeCompare(b.file) || a.start - b.start));
  }

  definitions(snapshots: readonly Snapshot[] = []): Definitions {
    const cx: Context = { unit: this.unit, inMethod: true };
    const methods: Method[] = [];
    const types: TypeDefinition[] = [];
    const aliases: Alias[] = [];
    // The docstring of a `function f end` goes to the next method.
    const waitingDocs = new Map<string, string | undefined>();
    for (const item of this.items) {
      const { doc, node } = item;
      this.attempt(() => {
        if (item.role === "type")
          types.push(lowerStruct(cx, item.struct, item.definition.macros.includes("kwdef"), doc));
        if (item.role === "alias") {
          const target = whereType(cx, item.parameters, item.target);
          aliases.push({ name: item.name, span: node.span, target, ...(doc !== undefined && { doc }) });
        }
        if (item.role !== "method") return;
        const { name } = item.signature;
        const text = doc ?? waitingDocs.get(name);
        waitingDocs.set(name, item.body ? undefined : text);
        methods.push(...lowerMethodItem(cx, item, text));
      });
    }
    // The copies would only repeat the faults of their originals.
    for (const { renames, methods: copied } of this.diagnostics.length === 0 ? snapshots : []) {
      for (const method of copied.flatMap((item) => lowerMethodItem({ ...cx, renames }, item))) {
        methods.push({ ...method, name: renames.get(method.name) ?? method.name });
      }
    }
    for (const method of methods.concat(types.flatMap((type) => type.constructors)))
      this.analysis.analyzeMethod(method);
    return { methods, types, aliases };
  }

  /** A library's `const NAME = value`, as methods without parameters. */
  constants(): Method[] {
    const constants: Method[] = [];
    for (const { role, node, doc } of this.items) {
      if (role !== "statement") continue;
      this.attempt(() => {
        const assignment = simpleAssignment(node);
        if (!assignment?.isConst || assignment.parameters)
          fail("misplaced", node.span, ["a statement", "in a program, not in the library"]);
        const signature = {
          name: assignment.name,
          isQualified: false,
          typeParameters: [],
          parameters: [],
          keywords: [],
        };
        const method = lowerMethod(
          { unit: this.unit, inMethod: true },
          { signature, body: assignment.value, span: node.span, doc },
        );
        this.analysis.analyzeMethod(method);
        constants.push(method);
      });
    }
    return constants;
  }

  /** After the definitions, since a variable that none of them mentions is a local here. */
  main(source: Source, snapshots: readonly Snapshot[], isShared: (name: string) => boolean): Expr {
    const { unit, items } = this;
    const declares: Variable[] = [];
    for (const [name, variable] of unit.variables) {
      if (unit.mentioned.has(name) || isShared(name)) continue;
      variable.local = newVariable(name);
      declares.push(variable.local);
    }
    const body: Expr[] = [];
    const renamesOf = new Map(
      snapshots.flatMap(({ statements, renames }) => statements.map((item) => [item, renames])),
    );
    for (const [k, item] of items.entries()) {
      const { role, node } = item;
      const isLast = k === items.length - 1;
      const cx = { unit, renames: renamesOf.get(item) };
      if (this.answering.has(item))
        this.attempt(() => body.push(assignName(cx, ANSWER, node.span, lowerExpression(cx, node, true))));
      else if (role === "statement") this.attempt(() => body.push(lowerExpression(cx, node, isLast)));
      else if (isLast) body.push(nothing(node.span));
    }
    const main: Expr = { kind: "block", span: { source, start: 0, end: source.text.length }, declares, body };
    this.analysis.analyzeMain(main);
    return main;
  }
}
