/** Whether a function can change anything that is reached from one of its parameters. */
import { type Atom, type Block, type IrFunction, isBuffer, type Label, type Op, type Var } from "../ir/nodes.ts";
import { effectOfOp } from "../ir/operations.ts";
import { blocksOf, reachableFunctions } from "../ir/walk.ts";
import { ANY_KEY, keyOf } from "./effects.ts";

export function mayModify(fn: IrFunction, parameter: Var): boolean {
  const functions = reachableFunctions([fn]);
  const trace = new Trace(parameter);
  for (let size = -1; size < trace.size && !trace.isModified; ) {
    size = trace.size;
    for (const { body } of functions) trace.block(body, []);
  }
  return trace.isModified;
}

/** Follows the parts of an argument through all the code, without regard to order or to which object has a property. */
class Trace {
  isModified = false;
  private readonly parts: Set<Atom>;
  /** The properties that a part has been stored under. Elements count as `ANY_KEY`. */
  private readonly keys = new Set<string>();
  private readonly labels = new Map<Label, readonly Var[]>();

  constructor(parameter: Var) {
    this.parts = new Set([parameter]);
  }

  get size(): number {
    return this.parts.size + this.keys.size;
  }

  private flow(targets: readonly Var[], values: readonly Atom[]): void {
    for (const [k, target] of targets.entries()) if (this.parts.has(values[k])) this.parts.add(target);
  }

  block({ statements, exit }: Block, receivers: readonly Var[]): void {
    for (const statement of statements) {
      let inner: readonly Var[] = statement.outs;
      if (statement.kind === "op") this.operation(statement);
      else if (statement.kind === "call") {
        this.flow(statement.callee.parameters, statement.args);
        this.flow(statement.outs, statement.callee.body.exit.values);
      } else if (statement.kind === "block") this.labels.set(statement.label, inner);
      else if (statement.kind === "for" || statement.kind === "loop") {
        inner = statement.carried;
        this.flow(inner, statement.initial);
        this.flow(statement.outs, inner);
      } else if (statement.kind === "generate") {
        inner = [];
        if (statement.body.exit.values.some((value) => this.parts.has(value))) this.keys.add(ANY_KEY);
      }
      for (const block of blocksOf(statement)) this.block(block, inner);
    }
    this.flow(exit.kind === "break" ? (this.labels.get(exit.label) ?? []) : receivers, exit.values);
  }

  private operation(op: Op): void {
    const { args, outs, attributes } = op;
    const effect = effectOfOp(op);
    const isPart = (atom: Atom): boolean => this.parts.has(atom);
    const key = op.op === "get" || op.op === "getFixed" || op.op === "set" ? keyOf(op) : ANY_KEY;
    if (effect === "write" || effect === "fresh") {
      this.isModified ||= effect === "write" && isPart(args[0]);
      for (const [k, arg] of args.entries()) if (isPart(arg)) this.keys.add(attributes?.keys?.[k] ?? key);
      return;
    }
    this.isModified ||= effect === "host" && args.some(isPart);
    const isRead = effect === "read" || op.op === "getFixed";
    const mayBePart = args.some(isPart) || (isRead && this.keys.has(key)) || (effect === "host" && this.keys.size > 0);
    if (mayBePart && outs[0] && (outs[0].type === "ref" || isBuffer(outs[0].type))) this.parts.add(outs[0]);
  }
}
