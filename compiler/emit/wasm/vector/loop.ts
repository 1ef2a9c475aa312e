/**
 * A loop's iterations, several at a time, in the manner of an SPMD compiler. What is uniform is computed once and
 * branches as usual. Where lanes part ways, each way runs under a mask of the lanes that take it, and is skipped if none
 * does. A reduction has a value for each lane. The scalar loop that follows does whatever iterations are left.
 */
import { constantSlope, hazardsOf } from "../../../analysis/accesses.ts";
import { LaneAnalysis } from "../../../analysis/lanes.ts";
import { type Reduction, reductionOf } from "../../../analysis/reductions.ts";
import {
  type Atom,
  type Block,
  type For,
  type If,
  isFloat,
  type Label,
  type Labeled,
  type Loop,
  type Op,
  type Statement,
  type Var,
} from "../../../ir/nodes.ts";
import { costOf, isAccess, isCheck, isLoad, isPure, isStore } from "../../../ir/operations.ts";
import { intervalOf, isInt32 } from "../../../ir/ranges/intervals.ts";
import { minus } from "../../../ir/ranges/polynomial.ts";
import { neutral } from "../../../ir/scalars.ts";
import { flattened, jumpsOut } from "../../../ir/walk.ts";
import { refusalOfCode } from "../../../optimize/regions/vectorize.ts";
import { wrapped } from "../arithmetic.ts";
import { type Code, i32 } from "../code.ts";
import type { ScalarEmitter } from "../scalar.ts";
import { entrySize, reformed } from "../values.ts";
import { VectorAccesses } from "./accesses.ts";
import { isMask, lanesPerRegister, type MaskForm, type Vector, Vectors } from "./registers.ts";
import { VectorValues } from "./values.ts";

/** In cycles: arithmetic that is done for no lane at all, rather than tested for. */
const MAX_UNSKIPPED = 6;

/** What a vector loop needs of the function around it. */
export interface Surroundings {
  readonly scalar: ScalarEmitter;
  start(loop: For): void;
  countUp(index: Var, last: Atom | string, step: number, body: () => void): void;
}

/** The lanes that are running, and where to go once none is. */
interface Active {
  readonly mask: Vector;
  readonly skip: string;
}

interface Target {
  readonly name: string;
  readonly outs: readonly Var[];
  /** The lanes that have got there, if they may do so at different times. */
  readonly arrived?: Vector;
}

export class VectorLoop {
  private readonly code: Code;
  private readonly vectors: Vectors;
  private readonly values: VectorValues;
  private readonly accesses: VectorAccesses;
  private readonly targets = new Map<Label, Target>();
  /** Leaves the rest to the scalar loop, which finds the lane that ends it. */
  private readonly giveUp: string;

  static of(loop: For, count: number, around: Surroundings): VectorLoop | undefined {
    const reductions = loop.carried.map((_, k) => reductionOf(loop, k));
    const [{ code }, lanes] = [around.scalar, new LaneAnalysis(loop)];
    // The loop has been simplified since it was chosen.
    const isFit = reductions.every(Boolean) && code.formOf(loop.index) === "i32" && !refusalOfCode(lanes, code.needed);
    return isFit ? new VectorLoop(lanes, count, reductions as Reduction[], around) : undefined;
  }

  private constructor(
    private readonly lanes: LaneAnalysis,
    count: number,
    private readonly reductions: readonly Reduction[],
    private readonly around: Surroundings,
  ) {
    const { scalar } = around;
    this.code = scalar.code;
    this.vectors = new Vectors(this.code, count, this.code.depth);
    const statements = flattened(lanes.loop.body.statements);
    const varying = statements
      .flatMap(({ outs }) => outs)
      .filter((out) => lanes.varies(out) && out.type !== "bool" && this.code.needed.has(out));
    const isNarrow = count >= 8 && statements.some((s) => isAccess(s) && entrySize(s) <= 2);
    const isWide = ({ type, ...rest }: Var): boolean =>
      type === "f64" || (type === "int" && !isInt32({ type, ...rest }));
    const isShort = (value: Var): boolean =>
      !isFloat(value.type) && intervalOf(value).high - intervalOf(value).low < 2 ** 16;
    const most = (test: (value: Var) => boolean): boolean => 2 * varying.filter(test).length > varying.length;
    const maskForm: MaskForm = most(isWide) ? "m64" : isNarrow && most(isShort) ? "m16" : "m32";
    this.values = new VectorValues(this.vectors, lanes, scalar.values, isNarrow, maskForm);
    this.accesses = new VectorAccesses(this.values);
    this.giveUp = this.code.label();
  }

  emit(): void {
    const { code, vectors, values } = this;
    const { loop } = this.lanes;
    const { scalars } = values;
    const last = code.hold("i32", `(i32.sub ${scalars.read(loop.to, "i32")} ${i32(vectors.count - 1)})`);
    const isLong = `(i32.le_s (i32.add ${scalars.read(loop.index)} ${i32(vectors.count - 1)}) ${scalars.read(loop.to, "i32")})`;
    const tests = [
      `(i32.le_s ${scalars.read(loop.index)} ${scalars.read(loop.to, "i32")})`,
      isLong,
      ...this.independenceTests(),
    ];
    code.push(`(if ${tests.reduce((x, y) => `(i32.and ${x} ${y})`)} (then`);
    values.declare(loop.carried);
    for (const [k, variable] of loop.carried.entries()) {
      // Each lane starts from nothing, or where that does no harm, from the value so far.
      const { form } = values.read(variable);
      const start = neutral(this.reductions[k], variable.type) ?? variable;
      vectors.set(
        values.read(variable),
        vectors.splat(form, scalars.read(start, form[0] === "f" ? (form as "f64") : "i32")),
      );
    }
    code.push(`(block ${this.giveUp}`);
    this.around.countUp(loop.index, last, vectors.count, () => {
      values.bind(loop.index, this.counting());
      this.block(loop.body, undefined, (next) => values.assign(loop.carried, next));
    });
    code.push(")");
    for (const [k, variable] of loop.carried.entries()) this.gather(variable, this.reductions[k]);
    code.push("))");
  }

  /** What must hold at the loop's entry for no lane to touch what another writes. */
  private independenceTests(): string[] {
    const { loop } = this.lanes;
    const { scalars } = this.values;
    const rest = `(i32.sub ${scalars.read(loop.to, "i32")} ${scalars.read(loop.index)})`;
    const tests = hazardsOf(loop, this.vectors.count, () => false).map(({ store, other }) => {
      const [mine, theirs] = [constantSlope(store), constantSlope(other)];
      if (mine === undefined || theirs === undefined) return i32(0);
      const gap = this.code.hold("i32", scalars.polynomial(minus(other.offset, store.offset)));
      const exceeds = (above: string, below: string): string =>
        `(i32.or (i32.gt_s ${gap} ${above}) (i32.lt_s ${gap} ${below}))`;
      const reach = Math.abs(mine) * (this.vectors.count - 1);
      if (mine === theirs) return `(i32.or (i32.eqz ${gap}) ${exceeds(i32(reach), i32(-reach))})`;
      const travel = (factor: number): string => `(i32.mul ${rest} ${i32(factor)})`;
      return exceeds(travel(Math.max(mine, 0) - Math.min(theirs, 0)), travel(Math.min(mine, 0) - Math.max(theirs, 0)));
    });
    return [...new Set(tests)];
  }

  /** Combines the lanes of a reduction into its scalar. */
  private gather(variable: Var, reduction: Reduction): void {
    const { code, vectors, values } = this;
    const { scalar } = this.around;
    const op: Op = { kind: "op", op: reduction, args: [variable, variable], outs: [variable] };
    const { form: held } = values.read(variable);
    const { form, registers } = vectors.held(values.read(variable, isMask(held) || held === "i16" ? "i32" : held));
    const merged = registers.reduce((x, y) => code.hold("v128", values.compute(op, form, [x, y])));
    const [own, total] = [code.formOf(variable), values.scalars.read(variable)];
    for (let k = 0; k < lanesPerRegister(form); k++) {
      const lane = reformed(vectors.lane({ form, registers: [merged] }, k), form as "f64", own);
      code.set(total, wrapped(variable.type, own, scalar.arithmetic(op, own, [total, lane]), scalar));
    }
  }

  /** The index of each lane. It is left as an expression, since most loops use the index only in addresses. */
  private counting(): Vector {
    const { vectors } = this;
    const first = this.values.scalars.read(this.lanes.loop.index);
    return vectors.of(
      "i32",
      (k) =>
        `(i32x4.add (i32x4.splat ${first}) (v128.const i32x4 ${[0, 1, 2, 3].map((lane) => 4 * k + lane).join(" ")}))`,
    );
  }

  /** At least one lane is running whenever an access, a check or a loop is reached. */
  private block(
    { statements, exit }: Block,
    active: Active | undefined,
    receive: (values: readonly Atom[]) => void,
  ): void {
    const { code, vectors } = this;
    const siblings = statements.filter(isAccess);
    for (const statement of statements) {
      if (statement.kind === "op") this.operation(statement, active?.mask, siblings);
      else {
        this.accesses.flush();
        this.compound(statement, active);
      }
    }
    this.accesses.flush();
    const target = exit.kind === "break" ? this.targets.get(exit.label) : undefined;
    if (exit.kind === "yield") receive(exit.values);
    else if (!target) code.push(exit.kind === "break" ? `(br ${this.giveUp})` : "(unreachable)");
    else if (!target.arrived || !active) {
      this.values.assign(target.outs, exit.values);
      code.push(`(br ${target.name})`);
    } else {
      this.arrive(target, exit.values, active.mask);
      vectors.set(active.mask, this.everywhere(false));
      code.push(`(br ${active.skip})`);
    }
  }

  private everywhere(isSet: boolean): Vector {
    return this.vectors.of(this.values.maskForm, () => this.vectors.constant("i32", isSet ? -1 : 0));
  }

  private arrive({ outs, arrived }: Target, values: readonly Atom[], mask: Vector): void {
    this.values.assign(outs, values, mask);
    if (arrived) this.vectors.set(arrived, this.vectors.combine("or", arrived, mask));
  }

  private operation(op: Op, mask: Vector | undefined, siblings: readonly Op[]): void {
    const { values, accesses, lanes } = this;
    if (isPure(op) && !this.code.needed.has(op.outs[0])) return;
    if (isStore(op))
      accesses.store(
        op,
        mask,
        lanes.loop.body.statements.filter(isAccess).filter(() => !lanes.loop.body.statements.some(isCheck)),
      );
    else if (!op.args.some((arg) => lanes.varies(arg))) {
      if (isLoad(op)) accesses.flushFor(op);
      this.around.scalar.operation(op);
    } else if (isLoad(op)) values.define(op.outs[0], accesses.load(op, mask, siblings));
    else values.operation(op, mask);
  }

  private compound(statement: Statement, active: Active | undefined): void {
    const { code, values } = this;
    if (statement.kind === "for" || statement.kind === "loop") this.inner(statement, active);
    else if (statement.kind === "block") this.labeled(statement, active);
    else if (statement.kind === "if" && this.lanes.varies(statement.test)) this.selection(statement, active);
    else if (statement.kind === "if") {
      const receive = (given: readonly Atom[]): void => values.assign(statement.outs, given);
      values.declare(statement.outs);
      code.push(`(if ${values.scalars.read(statement.test)} (then`);
      this.block(statement.consequent, active, receive);
      code.push(") (else");
      this.block(statement.alternate, active, receive);
      code.push("))");
    }
  }

  /** The lanes that stay in an inner loop go through it together, so what it carries needs no mask. */
  private inner(loop: For | Loop, active: Active | undefined): void {
    const { code, values } = this;
    const { carried } = loop;
    values.declare(carried, code.depth + 1);
    values.assign(carried, loop.initial);
    const body = (): void => this.block(loop.body, active, (next) => values.assign(carried, next));
    if (loop.kind === "for") {
      this.around.start(loop);
      this.around.countUp(loop.index, loop.to, 1, body);
      values.declare(loop.outs);
      values.assign(loop.outs, carried);
      return;
    }
    const label = code.label();
    code.loop(() => {
      code.push(`(loop ${label}`);
      body();
      code.push(`(br ${label}))`);
    });
  }

  private maskVariable(value: Vector): Vector {
    const mask = this.vectors.variable(this.values.maskForm);
    this.vectors.set(mask, value);
    return mask;
  }

  /** Results that not every path sets must not seem to live on from the iteration before. */
  private declareCleared(outs: readonly Var[]): void {
    this.values.declare(outs);
    for (const out of outs)
      for (const register of this.values.read(out).registers) this.code.set(register, this.vectors.constant("i32", 0));
  }

  /** After lanes may have left, `mask` has those that go on. */
  private goOnWith(mask: Vector, { mask: running, skip }: Active): void {
    this.vectors.set(running, mask);
    this.code.push(`(br_if ${skip} (i32.eqz ${this.vectors.anyOf(running)}))`);
  }

  private leavesWithinLoop(statement: Statement, active: Active | undefined): active is Active {
    return active !== undefined && jumpsOut(statement);
  }

  private labeled(statement: Labeled, active: Active | undefined): void {
    const { code, values } = this;
    const { label, body, outs } = statement;
    const name = code.label();
    if (!this.lanes.isDivergent(label)) {
      values.declare(outs);
      this.targets.set(label, { name, outs });
      code.push(`(block ${name}`);
      this.block(body, active, (given) => values.assign(outs, given));
      code.push(")");
      return;
    }
    this.declareCleared(outs);
    const mask = this.maskVariable(active?.mask ?? this.everywhere(true));
    const target = { name, outs, arrived: this.maskVariable(this.everywhere(false)) };
    this.targets.set(label, target);
    code.push(`(block ${name}`);
    this.block(body, { mask, skip: name }, (given) => this.arrive(target, given, mask));
    code.push(")");
    if (this.leavesWithinLoop(statement, active)) this.goOnWith(target.arrived, active);
  }

  private selection(statement: If, active: Active | undefined): void {
    const { code, vectors, values } = this;
    const { consequent, alternate, outs } = statement;
    const condition = vectors.held(values.read(statement.test, values.maskForm));
    const running = active?.mask ?? this.everywhere(true);
    const [yes, no] = (["and", "andnot"] as const).map((op) =>
      active || op === "andnot" ? vectors.combine(op, running, condition) : condition,
    );
    const { exit } = consequent;
    const target = exit.kind === "break" ? this.targets.get(exit.label) : undefined;
    // The usual end of a `while` loop: no branch, since lanes leave at times that cannot be foreseen.
    if (
      active &&
      target &&
      consequent.statements.length + alternate.statements.length + outs.length === 0 &&
      alternate.exit.kind === "yield"
    ) {
      this.arrive(target, exit.values, vectors.held(yes));
      this.goOnWith(no, active);
      return;
    }
    this.declareCleared(outs);
    const masks = [yes, no].map((mask) => this.maskVariable(mask));
    for (const [k, arm] of [consequent, alternate].entries()) {
      const [mask, skip] = [masks[k], code.label()];
      const cost = arm.statements.reduce((sum, s) => sum + (s.kind === "op" && isPure(s) ? costOf(s) : Infinity), 0);
      code.push(`(block ${skip}`);
      if (cost > MAX_UNSKIPPED || arm.exit.kind !== "yield")
        code.push(`(br_if ${skip} (i32.eqz ${vectors.anyOf(mask)}))`);
      this.block(arm, { mask, skip }, (given) => values.assign(outs, given, k === 0 ? undefined : mask));
      code.push(")");
    }
    if (this.leavesWithinLoop(statement, active)) this.goOnWith(vectors.combine("or", masks[0], masks[1]), active);
  }
}
