/**
 * Walks a lowered body in the order in which it runs, and fills in what depends on that order: the captures of each
 * closure, which variables are boxed, and what each loop assigns.
 */
import type { Closure, Expr, Loop, Method, TypeExpr, TypeParameter, Variable } from "../core/tree.ts";

/** Something that is being walked, and that changes what a use of a variable declared outside it means. */
type Region =
  | { readonly kind: "loop"; readonly assigns: Set<Variable> }
  | { readonly kind: "try" }
  | { readonly kind: "closure"; readonly captures: Set<Variable>; readonly isEager: boolean; readonly since: number };

interface Usage {
  /** How many regions lie around the declaration. */
  readonly depth: number;
  /** A closure that may run later has copied it. */
  isCopied: boolean;
  lastWrite: number;
  /** The outermost loop that the variable outlives and that has assigned it. */
  writingLoop?: Region;
}

export class CaptureAnalysis {
  /** The globals that are assigned, and whether that happens just once, unconditionally. */
  readonly globalWrites = new Map<string, boolean>();
  private readonly usages = new Map<Variable, Usage>();
  private readonly regions: Region[] = [];
  private readonly loops: [Loop, Set<Variable>][] = [];
  private clock = 0;
  private branches = 0;

  constructor(private readonly eager: ReadonlySet<Closure>) {}

  analyzeMain(body: Expr): void {
    this.visit(body);
    this.finishLoops();
  }

  analyzeMethod(method: Method): void {
    this.branches++;
    this.method(method);
    this.branches--;
    this.finishLoops();
  }

  private finishLoops(): void {
    for (const [loop, assigns] of this.loops.splice(0)) {
      for (const variable of assigns) if (!variable.boxed) loop.assigns.push(variable);
    }
  }

  private declare(variable: Variable): void {
    this.usages.set(variable, { depth: this.regions.length, isCopied: false, lastWrite: -1 });
  }

  private inside(region: Region, action: () => void): void {
    this.regions.push(region);
    action();
    this.regions.pop();
  }

  private read(variable: Variable): void {
    const usage = this.usages.get(variable);
    if (!usage) return;
    let loop: Region | undefined;
    let isOutermost = true;
    let isDeferred = false;
    for (let k = usage.depth; k < this.regions.length; k++) {
      const region = this.regions[k];
      if (region.kind === "loop" && isOutermost) loop ??= region;
      if (region.kind !== "closure") continue;
      region.captures.add(variable);
      isDeferred ||= !region.isEager;
      // A later argument of the same call assigns it, after the closure has been made.
      if (isOutermost && usage.lastWrite > region.since) variable.boxed = true;
      isOutermost = false;
    }
    if (!isDeferred) return;
    usage.isCopied = true;
    if (loop && loop === usage.writingLoop) variable.boxed = true;
  }

  private write(variable: Variable): void {
    const usage = this.usages.get(variable);
    if (!usage) return;
    if (variable.declared) this.type(variable.declared);
    this.read(variable);
    usage.lastWrite = ++this.clock;
    const regions = this.regions.slice(usage.depth);
    usage.writingLoop = regions.find((region) => region.kind === "loop");
    variable.boxed ||= usage.isCopied || regions.some((region) => region.kind !== "loop");
    for (const region of regions) if (region.kind === "loop") region.assigns.add(variable);
  }

  private typeParameter({ variable, upper }: TypeParameter): void {
    if (upper) this.type(upper);
    this.declare(variable);
  }

  private type(type: TypeExpr): void {
    if (type.kind === "local") this.read(type.variable);
    else if (type.kind === "computed") this.visit(type.value);
    else if (type.kind === "below") this.type(type.upper);
    else if (type.kind === "apply") for (const part of [type.base, ...type.args]) this.type(part);
    else if (type.kind === "where") {
      this.typeParameter(type.parameter);
      this.type(type.body);
    }
  }

  private method(method: Method): void {
    for (const parameter of method.typeParameters) this.typeParameter(parameter);
    for (const parameter of [...(method.callee ? [method.callee] : []), ...method.parameters, ...method.keywords]) {
      if (parameter.type) this.type(parameter.type);
      if (parameter.default) this.visit(parameter.default);
      this.declare(parameter.variable);
    }
    if (method.returns) this.type(method.returns);
    this.visit(method.body);
  }

  private closure(closure: Closure, since: number): void {
    const captures = new Set<Variable>();
    this.inside({ kind: "closure", captures, isEager: this.eager.has(closure), since }, () => {
      if (closure.self) this.declare(closure.self);
      for (const method of closure.methods) this.method(method);
    });
    for (const variable of captures) closure.captures.push(variable);
  }

  private loop(loop: Loop, action: () => void): void {
    const assigns = new Set<Variable>();
    this.loops.push([loop, assigns]);
    this.inside({ kind: "loop", assigns }, action);
  }

  /** An eager closure runs once all the operands beside it have been evaluated. */
  private operands(operands: readonly { readonly value: Expr }[]): void {
    const since = this.clock;
    const waiting: Closure[] = [];
    for (const { value } of operands) {
      if (value.kind === "closure" && this.eager.has(value.closure)) waiting.push(value.closure);
      else this.visit(value);
    }
    for (const closure of waiting) this.closure(closure, since);
  }

  private attempt({ body, handler, finalizer }: Expr & { kind: "try" }): void {
    this.branches++;
    this.inside({ kind: "try" }, () => this.visit(body));
    if (handler?.variable) this.declare(handler.variable);
    if (handler && finalizer) this.inside({ kind: "try" }, () => this.visit(handler.body));
    else if (handler) this.visit(handler.body);
    if (finalizer) this.visit(finalizer);
    this.branches--;
  }

  private visit(expr: Expr): void {
    switch (expr.kind) {
      case "literal":
      case "nothing":
      case "numbers":
      case "global":
      case "library":
      case "break":
      case "continue":
        break;
      case "local":
        this.read(expr.variable);
        break;
      case "setLocal":
        this.visit(expr.value);
        this.write(expr.variable);
        break;
      case "setGlobal":
        this.visit(expr.value);
        this.globalWrites.set(
          expr.name,
          !this.globalWrites.has(expr.name) && this.branches + this.regions.length === 0,
        );
        break;
      case "call":
        this.visit(expr.callee);
        this.operands(expr.keywords ? [...expr.args, ...expr.keywords] : expr.args);
        break;
      case "tuple":
        this.operands(expr.items);
        break;
      case "namedTuple":
        this.operands(expr.fields);
        break;
      case "field":
        this.visit(expr.object);
        break;
      case "setField":
        this.visit(expr.object);
        this.visit(expr.value);
        break;
      case "type":
        this.type(expr.type);
        break;
      case "new":
        this.type(expr.type);
        this.operands(expr.args);
        break;
      case "block":
        for (const variable of expr.declares) this.declare(variable);
        for (const statement of expr.body) this.visit(statement);
        break;
      case "if":
        this.branches++;
        for (const part of [expr.test, expr.consequent, expr.alternate]) this.visit(part);
        this.branches--;
        break;
      case "while":
        this.loop(expr.loop, () => {
          this.visit(expr.test);
          this.visit(expr.body);
        });
        break;
      case "for":
        this.visit(expr.iterable);
        this.loop(expr.loop, () => {
          this.declare(expr.variable);
          this.visit(expr.body);
        });
        break;
      case "return":
        this.visit(expr.value);
        break;
      case "closure":
        this.closure(expr.closure, this.clock);
        break;
      case "try":
        this.attempt(expr);
        break;
      default:
        expr satisfies never;
    }
  }
}
