/** One function of the IR as a JavaScript function. A value used once is written where it is used. */
import type * as es from "estree";
import { DeferredChecks } from "../../analysis/implied-checks.ts";
import { wrappingVariables } from "../../analysis/wrapping.ts";
import type { Span } from "../../diagnostics/source.ts";
import {
  type Atom,
  type Block,
  type Call,
  type For,
  type If,
  type IrFunction,
  isBig,
  isNumber,
  type Label,
  type Leaf,
  type Loop,
  type Op,
  type Statement,
  type Var,
} from "../../ir/nodes.ts";
import { effectOfOp } from "../../ir/operations.ts";
import { intervalOf, isInt32 } from "../../ir/ranges/intervals.ts";
import { eachBlock, eachUse } from "../../ir/walk.ts";
import * as b from "./build.ts";
import { captioned } from "./captions.ts";
import { failureError, failureTest, strictBoundsTest } from "./checks.ts";
import { Names } from "./names.ts";
import { negated } from "./numbers.ts";
import { type OperationContext, operationExpression, readsTwice } from "./operations.ts";
import { flooredPositions } from "./positions.ts";
import { roundedLater } from "./rounding.ts";
import type { ModuleScope } from "./scope.ts";
import { located } from "./source-map.ts";

/** Deeper expressions are cut up, for the reader and for the engine's stack. */
const MAX_DEPTH = 10;

interface Pending {
  readonly expression: es.Expression;
  readonly depth: number;
  /** It must be evaluated before the next write. */
  readonly reads: boolean;
  readonly span?: Span;
}

/** What a block does with the values that it yields. */
type Sink = (values: readonly Atom[]) => void;

export class FunctionEmitter implements OperationContext {
  private readonly names: Names;
  private readonly identifiers = new Map<Atom, string>();
  private readonly uses = new Map<Atom, number>();
  /** The values that are used once, in the block that defines them. */
  private readonly inlinable = new Set<Atom>();
  private readonly yielded = new Set<Atom>();
  private readonly pending = new Map<Atom, Pending>();
  private readonly inexact: Set<Atom>;
  private readonly deferred: DeferredChecks;
  private readonly positions: ReadonlySet<Atom>;
  private readonly labels = new Map<Label, { name?: string; sink: Sink }>();
  private readonly spareIndices = new Map<string, string[]>();
  private output: es.Statement[] = [];
  private consumed: Pending[] = [];

  constructor(
    private readonly fn: IrFunction,
    readonly scope: ModuleScope,
  ) {
    this.names = new Names(scope.names);
    this.inexact = new Set([...wrappingVariables(fn.body), ...roundedLater(fn.body)]);
    this.deferred = new DeferredChecks(fn.body);
    this.positions = flooredPositions(fn.body);
    eachUse(fn.body, (variable) => this.uses.set(variable, (this.uses.get(variable) ?? 0) + 1));
    eachBlock(fn.body, (block) => this.findInlinable(block));
  }

  private findInlinable({ statements, exit }: Block): void {
    const defined = new Set<Atom>(statements.flatMap((statement) => (statement.kind === "op" ? statement.outs : [])));
    for (const value of exit.values) this.yielded.add(value);
    const operands = statements.flatMap((s) => {
      if (s.kind === "op") return readsTwice(s) || this.isFlooredPosition(s.outs[0]) ? [] : s.args;
      return s.kind === "call" ? s.args : s.kind === "if" ? [s.test] : s.kind === "for" ? [s.from, ...s.initial] : [];
    });
    for (const atom of [...operands, ...exit.values])
      if (defined.has(atom) && this.uses.get(atom) === 1) this.inlinable.add(atom);
  }

  emit(): es.FunctionDeclaration {
    const parameters = this.fn.parameters.map((parameter) => this.name(parameter));
    const body = this.block(this.fn.body, (values) => this.returns(values), true);
    return b.func(located(this.scope.function(this.fn), this.fn.span), parameters, body);
  }

  read = (atom: Atom): es.Expression => {
    if (atom.kind === "constant") return b.literal(atom.value);
    const pending = this.pending.get(atom);
    if (!pending) return b.id(this.name(atom));
    this.pending.delete(atom);
    this.consumed.push(pending);
    return pending.expression;
  };

  isFlooredPosition = (atom: Atom): boolean => this.positions.has(atom);

  isCutLater = (atom: Atom): boolean => this.inexact.has(atom);

  private name(variable: Var): string {
    if (!this.identifiers.has(variable)) this.identifiers.set(variable, this.names.fresh(variable.name ?? "t"));
    return this.identifiers.get(variable) as string;
  }

  private declare(variable: Var, value: es.Expression, span?: Span): void {
    this.output.push(b.declare("const", located(b.id(this.name(variable)), span), value));
  }

  /** Evaluates the reads that are still waiting, since memory may change next. */
  private flush(): void {
    for (const [atom, { expression, reads, span }] of this.pending) {
      if (!reads) continue;
      this.pending.delete(atom);
      this.declare(atom as Var, expression, span);
    }
  }

  private block(block: Block, sink: Sink, isTail = false): es.Statement[] {
    const outer = this.output;
    this.output = [];
    const { statements, exit } = block;
    const last = statements.at(-1);
    // A last statement that computes just what the block yields can hand it over itself.
    const isForwarded =
      exit.kind !== "break" &&
      (last?.kind === "if" || (last?.kind === "block" && isTail)) &&
      (exit.kind === "unreachable" ||
        (last.outs.length === exit.values.length && last.outs.every((out, k) => out === exit.values[k])));
    for (const statement of statements)
      this.statement(statement, isForwarded && statement === last ? { sink, isTail } : undefined);
    if (exit.kind === "yield" && !isForwarded) sink(exit.values);
    else if (exit.kind === "break") {
      const { name, sink: target } = this.labels.get(exit.label) as { name?: string; sink: Sink };
      target(exit.values);
      if (name) this.output.push({ type: "BreakStatement", label: b.id(name) });
    }
    const { output } = this;
    this.output = outer;
    return output;
  }

  /** Declares variables that blocks will assign. */
  private receiver(outs: readonly Var[]): Sink {
    for (const out of outs) this.output.push(b.declare("let", this.name(out)));
    return (values) => this.assign(outs, values);
  }

  /** All the right sides see the old values. */
  private assign(targets: readonly Var[], values: readonly Atom[]): void {
    const moves = targets.flatMap((target, k) =>
      values[k] === target ? [] : [{ name: this.name(target), value: this.read(values[k]) }],
    );
    moves.forEach((move, k) => {
      if (!moves.slice(0, k).some(({ name }) => mentions(move.value, name))) return;
      const temporary = this.names.fresh(`${move.name}Next`);
      this.output.push(b.declare("const", temporary, move.value));
      move.value = b.id(temporary);
    });
    for (const { name, value } of moves) this.output.push(b.statement(b.assign(b.id(name), value)));
  }

  /** Where a function's results after the first wait for its caller. Numbers go unboxed. */
  private resultSlot({ type }: Leaf, k: number): es.MemberExpression {
    const isPlain = isNumber(type) && type !== "bool" && !isBig(type) && k < 64;
    const slots = isPlain
      ? this.scope.shared("numberResults", "numberResults", () =>
          b.pure(b.construct(b.id("Float64Array"), b.literal(64))),
        )
      : this.scope.shared("otherResults", "otherResults", () => b.array([]));
    return b.index(slots, b.literal(k - 1));
  }

  private returns(values: readonly Atom[]): void {
    const [first, ...rest] = values.map(this.read);
    const stores = rest.map((value, k) => b.statement(b.assign(this.resultSlot(this.fn.results[k + 1], k + 1), value)));
    const isNothing = values[0]?.kind === "constant" && values[0].value === undefined;
    this.output.push(...stores, b.returns(isNothing ? undefined : first));
  }

  private statement(statement: Statement, forward?: { sink: Sink; isTail: boolean }): void {
    this.consumed = [];
    if (statement.kind === "op") this.operation(statement);
    else if (statement.kind === "call") this.call(statement);
    else if (statement.kind === "if") this.branch(statement, forward);
    else if (statement.kind === "for" || statement.kind === "loop") this.loop(statement);
    else if (statement.kind === "block") {
      this.flush();
      const sink = forward?.sink ?? this.receiver(statement.outs);
      const name = forward ? undefined : this.names.fresh(statement.label.name);
      this.labels.set(statement.label, { name, sink });
      const body = this.block(statement.body, sink, forward !== undefined);
      this.output.push(
        ...(name ? [{ type: "LabeledStatement", label: b.id(name), body: b.block(body) } as const] : body),
      );
    } else if (statement.kind === "try") {
      this.flush();
      const sink = this.receiver(statement.outs);
      const block = b.block(this.block(statement.body, sink));
      const handler = {
        type: "CatchClause",
        param: b.id(this.name(statement.error)),
        body: b.block(this.block(statement.handler, sink)),
      } as const;
      this.output.push({ type: "TryStatement", block, handler });
    }
  }

  private check(op: Op): es.Statement {
    const raise = (): es.Statement => b.throws(located(failureError(op, this.read, this.scope), op.span));
    const waiting = this.deferred.before.get(op);
    if (waiting)
      return b.ifElse(strictBoundsTest(op, this.read), [...waiting.map((check) => this.check(check)), raise()]);
    return op.op === "require" && op.args[0].kind === "constant"
      ? raise()
      : b.ifElse(failureTest(op, this.read), raise());
  }

  private operation(op: Op): void {
    const [out] = op.outs;
    const effect = effectOfOp(op);
    if (effect === "fact") return;
    if (op.op === "throw") this.output.push(b.throws(this.read(op.args[0])));
    else if (effect === "check") {
      if (!this.deferred.all.has(op)) this.output.push(this.check(op));
      if (out && op.args[0].kind === "var")
        this.identifiers.set(out, this.name(Object.assign(op.args[0], { name: op.args[0].name ?? out.name })));
      else if (out) this.declare(out, this.read(op.args[0]));
    } else {
      const expression = located(operationExpression(op, this), op.span);
      const depth = 1 + Math.max(0, ...this.consumed.map((operand) => operand.depth));
      if (effect === "write" || effect === "host") {
        this.flush();
        if (out) this.declare(out, expression, op.span);
        else this.output.push(b.statement(expression));
      } else if (
        this.inlinable.has(out) &&
        depth <= MAX_DEPTH &&
        op.op !== "alloc" &&
        (!out.name || depth === 1 || op.op === "cast" || this.yielded.has(out))
      ) {
        this.pending.set(out, {
          expression,
          depth,
          reads: effect === "read" || this.consumed.some(({ reads }) => reads),
          span: op.span,
        });
      } else if (
        op.op === "cast" &&
        expression.type === "Identifier" &&
        this.fn.parameters.includes(op.args[0] as Var)
      ) {
        this.identifiers.set(out, expression.name);
      } else this.declare(out, expression, op.span);
    }
  }

  private call({ callee, args, outs, span }: Call): void {
    const expression = located(b.call(this.scope.function(callee), ...args.map(this.read)), span);
    this.flush();
    if (outs.length > 0 && this.uses.has(outs[0])) this.declare(outs[0], expression);
    else this.output.push(b.statement(expression));
    outs.forEach((out, k) => {
      if (k === 0 || !this.uses.has(out)) return;
      const slot = this.resultSlot(out, k);
      this.declare(
        out,
        isNumber(out.type) && out.type[0] === "i" && !isBig(out.type) && isInt32(out)
          ? b.binary("|", slot, b.literal(0))
          : slot,
      );
    });
  }

  private branch({ test, consequent, alternate, outs }: If, forward?: { sink: Sink; isTail: boolean }): void {
    const condition = this.read(test);
    this.flush();
    const sink = forward?.sink ?? this.receiver(outs);
    const [yes, no] = [consequent, alternate].map((arm) => this.block(arm, sink, forward?.isTail));
    const single = (body: es.Statement[]): es.Statement | es.Statement[] =>
      body.length === 1 && !["VariableDeclaration", "ForStatement"].includes(body[0].type) ? body[0] : body;
    if (yes.length === 0) this.output.push(b.ifElse(negated(condition, test), single(no)));
    else
      this.output.push(b.ifElse(condition, single(yes), no.length === 1 && no[0].type === "IfStatement" ? no[0] : no));
  }

  private loop(loop: For | Loop): void {
    const { carried, initial, outs } = loop;
    carried.forEach((variable, k) => {
      variable.name ??= outs[k]?.name;
      this.output.push(b.declare("let", this.name(variable), this.read(initial[k])));
      if (outs[k]) this.identifiers.set(outs[k], this.name(variable));
    });
    const from = loop.kind === "for" ? this.read(loop.from) : undefined;
    this.flush();
    // An index ends with its loop, so the next loop can have the same name.
    const hint = (loop.kind === "for" && loop.index.name) || "index";
    const spare = this.spareIndices.get(hint) ?? [];
    this.spareIndices.set(hint, spare);
    if (loop.kind === "for") this.identifiers.set(loop.index, spare.pop() ?? this.names.fresh(hint));
    const index = loop.kind === "for" ? b.id(this.name(loop.index)) : undefined;
    const body = b.block(this.block(loop.body, (values) => this.assign(carried, values)));
    if (index) spare.push(index.name);
    if (loop.kind === "loop" || !index) {
      this.output.push(captioned({ type: "ForStatement", body }, loop));
      return;
    }
    const next = b.binary("+", index, b.literal(loop.step));
    const isSmall = isInt32(loop.from) && intervalOf(loop.to).high + loop.step <= 2 ** 31 - 1;
    const update = b.assign(index, isSmall ? b.binary("|", next, b.literal(0)) : next);
    const init = b.declare("let", located(index, loop.span), from);
    const test = b.binary("<=", index, this.read(loop.to));
    this.output.push(captioned({ type: "ForStatement", init, test, update, body }, loop));
  }
}

function mentions(node: unknown, name: string): boolean {
  if (typeof node !== "object" || node === null) return false;
  if ((node as es.Node).type === "Identifier") return (node as es.Identifier).name === name;
  return Object.entries(node).some(([key, part]) => key !== "loc" && mentions(part, name));
}
