/** One function of a region, as a WebAssembly function: its branches, loops and calls. */
import { FIRST_SLOT, MAX_TASK_RESULTS } from "../../../runtime/convention.ts";
import type { Atom, Block, Call, For, IrFunction, Label, Leaf, Loop, Statement, Var } from "../../ir/nodes.ts";
import { isOp, isPure } from "../../ir/operations.ts";
import { intervalOf, isInt32, MAX_INDEX } from "../../ir/ranges/intervals.ts";
import { someStatement } from "../../ir/walk.ts";
import { Code, type Form, formOfType, i32, nameOf } from "./code.ts";
import { GLOBALS, type Helpers, slotAddress } from "./helpers.ts";
import { MEMORY_OPERATIONS, memoryOperation } from "./memory.ts";
import { ScalarEmitter } from "./scalar.ts";
import { isUnsigned, reformed, Values } from "./values.ts";
import { VectorLoop } from "./vector/loop.ts";

/** A task's arguments come first in its frame, in eight bytes each, and then the results of each chunk. */
const RESULTS_OFFSET = 2048;
const RESULTS_SIZE = 8 * MAX_TASK_RESULTS;
/** With fewer chunks, waking the other threads does not pay. */
const MIN_CHUNKS = 4;

export interface Linker {
  readonly helpers: Helpers;
  nameOf(fn: IrFunction): string;
  /** The number under which threads can run it. */
  taskNumber(task: IrFunction): number;
}

/** A string names the place of an error, which a region never raises. */
const isPassed = ({ type }: Leaf): boolean => type !== "string";

const parameterForm = (parameter: Var): Form =>
  parameter.type === "int" && isInt32(parameter) ? "i32" : formOfType(parameter.type);

export class FunctionEmitter {
  readonly code: Code;
  readonly values: Values;
  readonly scalar: ScalarEmitter;
  private readonly labels = new Map<Label, { name: string; outs: readonly Var[] }>();
  /** In a loop whose chunks threads may have run: whether they have, and where their results are. */
  private forked?: { isDone: string; results: string };

  constructor(
    private readonly fn: IrFunction,
    private readonly linker: Linker,
    /** It is a region itself, and has its arguments and results in memory. */
    private readonly isEntry: boolean,
  ) {
    this.code = new Code(fn.body);
    this.values = new Values(this.code);
    this.scalar = new ScalarEmitter(this.values, linker.helpers);
  }

  /** All of the function but its name. */
  text(): string {
    const { fn, code, values } = this;
    const parameters = fn.parameters.filter(isPassed);
    const results = fn.results.map(({ type }) => formOfType(type));
    if (this.isEntry) {
      const number = (slot: number): string => `(f64.load ${slotAddress(slot)})`;
      for (const [name, slot] of GLOBALS) code.push(`(global.set ${name} ${reformed(number(slot), "f64", "i32")})`);
      for (const [k, parameter] of parameters.entries()) values.define(parameter, number(FIRST_SLOT + k), "f64");
    } else for (const [k, parameter] of parameters.entries()) values.bind(parameter, `(local.get ${k})`);
    const top =
      !this.isEntry && someStatement(fn.body.statements, (s) => isOp(s, "alloc"))
        ? code.variable("i32", "(global.get $top)")
        : undefined;
    for (const statement of fn.body.statements) this.statement(statement);
    if (top) code.push(`(global.set $top ${top})`);
    const { kind, values: returned } = fn.body.exit;
    if (kind !== "yield") code.push("(unreachable)");
    else if (this.isEntry)
      code.push(
        ...returned.map((value, k) => `(f64.store ${slotAddress(FIRST_SLOT + k)} ${values.read(value, "f64")})`),
      );
    else code.push(...returned.map((value, k) => values.read(value, results[k])));
    const type = this.isEntry ? "" : `(param ${parameters.map(parameterForm).join(" ")}) (result ${results.join(" ")})`;
    return `${type}\n${code}`;
  }

  private block({ statements, exit }: Block, outs: readonly Var[]): void {
    for (const statement of statements) this.statement(statement);
    const target = exit.kind === "break" ? this.labels.get(exit.label) : undefined;
    if (exit.kind === "unreachable") this.code.push("(unreachable)");
    else this.values.assign(target?.outs ?? outs, exit.values);
    if (target) this.code.push(`(br ${target.name})`);
  }

  private statement(statement: Statement): void {
    const { code, values } = this;
    if (statement.kind === "op") {
      if (isPure(statement) && !code.needed.has(statement.outs[0])) return;
      if (MEMORY_OPERATIONS.has(statement.op)) memoryOperation(statement, values, this.linker.helpers, this.isEntry);
      else this.scalar.operation(statement);
    } else if (statement.kind === "call") this.call(statement);
    else if (statement.kind === "for") this.counted(statement);
    else if (statement.kind === "loop") this.endless(statement);
    else if (statement.kind === "if") {
      values.declare(statement.outs);
      code.push(`(if ${values.read(statement.test)} (then`);
      this.block(statement.consequent, statement.outs);
      if (
        statement.alternate.statements.length + statement.outs.length > 0 ||
        statement.alternate.exit.kind !== "yield"
      ) {
        code.push(") (else");
        this.block(statement.alternate, statement.outs);
      }
      code.push("))");
    } else if (statement.kind === "block") {
      const name = code.label();
      values.declare(statement.outs);
      this.labels.set(statement.label, { name, outs: statement.outs });
      code.push(`(block ${name}`);
      this.block(statement.body, statement.outs);
      code.push(")");
    } else throw new Error(`a ${statement.kind} cannot be part of a region`);
  }

  private argumentsOf({ callee, args }: Call): { form: Form; value: () => string }[] {
    return callee.parameters.flatMap((parameter, k) => {
      const form = parameterForm(parameter);
      return isPassed(parameter) ? { form, value: () => this.values.read(args[k], form) } : [];
    });
  }

  private call(call: Call): void {
    const { code, values, forked } = this;
    const forms = call.outs.map(({ type }) => formOfType(type));
    const direct = `(call ${this.linker.nameOf(call.callee)} ${this.argumentsOf(call)
      .map(({ value }) => value())
      .join(" ")})`;
    if (forked) {
      const address = `(i32.add ${forked.results} (i32.mul ${values.read(call.args[0], "i32")} ${i32(RESULTS_SIZE)}))`;
      const loads = forms.map((form, k) => `(${form}.load offset=${RESULTS_OFFSET + 8 * k} ${address})`);
      code.push(`(if (result ${forms.join(" ")}) ${forked.isDone} (then ${loads.join(" ")}) (else ${direct}))`);
    } else code.push(direct);
    const results = forms.map((form) => code.variable(form));
    code.push(...results.map((result) => `(local.set ${nameOf(result)})`).reverse());
    for (const [k, out] of call.outs.entries())
      values.bind(out, code.hold(code.formOf(out), reformed(results[k], forms[k], code.formOf(out), isUnsigned(out))));
  }

  /** Hands all the chunks to the threads, if there are any and enough chunks. The loop then only gathers the results. */
  private fork(loop: For): { isDone: string; results: string } {
    const { code, values, linker } = this;
    const call = loop.body.statements.find((s) => s.kind === "call") as Call;
    const last = code.hold("i32", values.read(loop.to, "i32"));
    const isDone = code.variable("i32", `(i32.and (global.get $threads) (i32.ge_s ${last} ${i32(MIN_CHUNKS - 1)}))`);
    const frame = code.variable("i32", "(global.get $top)");
    const stores = this.argumentsOf(call).map(({ form, value }, k) =>
      k === 0 ? "" : `(${form}.store offset=${8 * k} ${frame} ${value()})`,
    );
    const chunks = `(i32.add ${last} ${i32(1)})`;
    const size =
      call.outs.length > 0
        ? `(i32.add (i32.mul ${chunks} ${i32(RESULTS_SIZE)}) ${i32(RESULTS_OFFSET)})`
        : i32(RESULTS_OFFSET);
    code.push(
      `(if ${isDone} (then`,
      ...stores,
      `(call ${linker.helpers.fork()} ${i32(linker.taskNumber(call.callee))} ${frame} ${chunks} (i32.add ${frame} ${size}))))`,
    );
    return { isDone, results: frame };
  }

  /** Runs `body` while the index is at most `last`. */
  countUp(index: Var, last: Atom | string, step: number, body: () => void): void {
    const { code, values } = this;
    const form = code.formOf(index);
    const label = code.label();
    const goesOn = `(${form}.le_s ${values.read(index)} ${code.hold(form, typeof last === "string" ? last : values.read(last, form))})`;
    code.push(`(if ${goesOn} (then`);
    code.loop(() => {
      code.push(`(loop ${label}`);
      body();
      code.set(values.read(index), `(${form}.add ${values.read(index)} (${form}.const ${step}))`);
      code.push(`(br_if ${label} ${goesOn}))`);
    });
    code.push("))");
  }

  /** Gives a loop's index its first value. One that could step past the end of an int32 counts in 64 bits. */
  start({ index, from, to }: For): void {
    const { code, values } = this;
    if (!isInt32(from) || !isInt32(to) || intervalOf(to).high > MAX_INDEX) code.widen(index);
    values.declare([index], code.depth + 1);
    values.assign([index], [from]);
  }

  private counted(loop: For): void {
    const { code, values } = this;
    const { index, carried, outs, hints } = loop;
    this.start(loop);
    values.declare(carried, code.depth + 1);
    values.assign(carried, loop.initial);
    if (hints.lanes) VectorLoop.of(loop, hints.lanes, this)?.emit();
    const forked = hints.forks ? this.fork(loop) : undefined;
    // Without results, there is nothing to gather.
    if (forked && carried.length === 0) code.push(`(if (i32.eqz ${forked.isDone}) (then`);
    else this.forked = forked;
    this.countUp(index, loop.to, 1, () => this.block(loop.body, carried));
    this.forked = undefined;
    if (forked && carried.length === 0) code.push("))");
    for (const [k, out] of outs.entries())
      values.bind(out, code.hold(code.formOf(out), values.read(carried[k], code.formOf(out))));
  }

  private endless({ carried, initial, body }: Loop): void {
    const { code, values } = this;
    const label = code.label();
    values.declare(carried, code.depth + 1);
    values.assign(carried, initial);
    code.loop(() => {
      code.push(`(loop ${label}`);
      this.block(body, carried);
      code.push(`(br ${label}))`);
    });
  }
}

/** The export that runs one chunk of any task. See `RunChunk` in runtime/convention.ts. */
export function chunkRunner(tasks: readonly IrFunction[], linker: Linker): string {
  const names = GLOBALS.map(([name]) => name);
  const cases = tasks.map((task, number) => {
    const args = task.parameters
      .filter(isPassed)
      .map((parameter, k) =>
        k === 0 ? "(local.get $chunk)" : `(${parameterForm(parameter)}.load offset=${8 * k} (local.get $frame))`,
      );
    const address = `(i32.add (local.get $frame) (i32.mul (local.get $chunk) ${i32(RESULTS_SIZE)}))`;
    const stores = task.results.map(({ type }, k) => {
      const form = formOfType(type);
      return `(local.set $${form}) (${form}.store offset=${RESULTS_OFFSET + 8 * k} ${address} (local.get $${form}))`;
    });
    return `(if (i32.eq (local.get $task) ${i32(number)}) (then (call ${linker.nameOf(task)} ${args.join(" ")}) ${stores.reverse().join(" ")}))`;
  });
  return `(func (export "t") (param $task i32) (param $frame i32) (param $chunk i32) (param $from i32) (param $to i32)
    (local $i32 i32) (local $i64 i64) (local $f32 f32) (local $f64 f64)
    ${names.map((name) => `(global.get ${name})`).join(" ")}
    (global.set $top (local.get $from)) (global.set $limit (local.get $to)) (global.set $threads ${i32(0)})
    ${cases.join("\n")}
    ${names
      .toReversed()
      .map((name) => `(global.set ${name})`)
      .join(" ")})`;
}
