/** A loop's iterations, several at a time. Branches become selections, and each reduction has a value for each lane. */
import { constantSlope, hazardsOf, type Reduction, reductionOf } from "../../analysis/dependence.ts";
import { LaneAnalysis } from "../../analysis/lanes.ts";
import {
  type Atom,
  type Block,
  byteSize,
  elementOf,
  type For,
  type If,
  isFloat,
  type Op,
  type Statement,
  type Var,
} from "../../ir/nodes.ts";
import { isInt32 } from "../../ir/ranges/intervals.ts";
import { minus } from "../../ir/ranges/polynomial.ts";
import { isScalarOperation, neutral, type ScalarRule, scalars } from "../../ir/scalars.ts";
import { arithmetic, logic, workingForm, wrapped } from "./arithmetic.ts";
import type { Code, Form } from "./code.ts";
import { accessInstruction, type Place, placeText, type ScalarEmitter, storedForm, truncates } from "./scalar.ts";
import { maskFor, type Vector, type VectorForm, Vectors } from "./vectors.ts";

export class VectorLoop {
  private readonly code: Code;
  private readonly vectors: Vectors;
  private readonly lanes: LaneAnalysis;
  private readonly demands: ReturnType<LaneAnalysis["demands"]>;
  private readonly values = new Map<Atom, Vector>();
  /** Leaves the rest of the loop to the scalar code, which will meet the failing check. */
  private readonly giveUp: string;

  constructor(
    private readonly loop: For,
    count: number,
    private readonly scalar: ScalarEmitter,
  ) {
    this.code = scalar.code;
    this.vectors = new Vectors(this.code, count);
    this.lanes = new LaneAnalysis(loop);
    this.demands = this.lanes.demands();
    this.giveUp = this.code.label();
  }

  emit(): void {
    const { code, loop, scalar, vectors } = this;
    const last = code.hold("i32", `(i32.sub ${scalar.read(loop.to, "i32")} (i32.const ${vectors.count - 1}))`);
    const tests = [`(i32.le_s ${scalar.read(loop.index)} ${last})`, ...this.independenceTests()];
    code.push(`(if ${tests.reduce((x, y) => `(i32.and ${x} ${y})`)} (then`);
    const reductions = loop.carried.map((_, k) => reductionOf(loop, k) as Reduction);
    // Each lane starts from nothing, or where that does no harm, from the value so far.
    const starts = loop.carried.map((variable, k) =>
      this.splat(neutral(reductions[k], variable.type) ?? variable, this.formOf(variable)),
    );
    const totals = this.declare(loop.carried);
    code.setAll(
      totals.flatMap(({ registers }) => registers),
      starts.flatMap(({ registers }) => registers),
    );

    code.push(`(block ${this.giveUp}`);
    scalar.countUp(loop.index, last, vectors.count, () => {
      if (this.demands.every.has(loop.index)) this.values.set(loop.index, this.counting(scalar.read(loop.index)));
      this.block(loop.body, loop.carried, undefined);
    });
    code.push(")");
    for (const [k, variable] of loop.carried.entries()) this.gather(variable, totals[k], reductions[k]);
    code.push("))");
  }

  /** What must hold at the loop's entry for no lane to touch what another writes. */
  private independenceTests(): string[] {
    const { loop, scalar, vectors } = this;
    const rest = `(i32.sub ${scalar.read(loop.to, "i32")} ${scalar.read(loop.index)})`;
    const tests = hazardsOf(loop, vectors.count, () => false).map(({ store, other }) => {
      const [mine, theirs] = [constantSlope(store), constantSlope(other)] as number[];
      const gap = scalar.polynomial(minus(other.offset, store.offset));
      const exceeds = (above: string, below: string): string =>
        `(i32.or (i32.gt_s ${gap} ${above}) (i32.lt_s ${gap} ${below}))`;
      const reach = Math.abs(mine) * (vectors.count - 1);
      if (mine === theirs)
        return `(i32.or (i32.eqz ${gap}) ${exceeds(`(i32.const ${reach})`, `(i32.const ${-reach})`)})`;
      const travel = (factor: number): string => `(i32.mul ${rest} (i32.const ${factor}))`;
      return exceeds(travel(Math.max(mine, 0) - Math.min(theirs, 0)), travel(Math.min(mine, 0) - Math.max(theirs, 0)));
    });
    return [...new Set(tests)];
  }

  /** Combines the lanes of a reduction into its scalar. */
  private gather(variable: Var, total: Vector, reduction: Reduction): void {
    const { code, scalar, vectors } = this;
    const op: Op = { kind: "op", op: reduction, args: [variable, variable], outs: [variable] };
    const form = code.formOf(variable);
    const isBool = variable.type === "bool";
    const combine = (shape: ScalarEmitter | Vectors, x: string, y: string): string =>
      isBool ? logic(reduction, [x, y], "", shape) : wrapped(variable.type, arithmetic(op, form, [x, y], shape), shape);
    const merged = vectors.reform(total, form).registers.reduce((x, y) => code.hold("v128", combine(vectors, x, y)));
    for (let k = 0; k < (form === "f64" ? 2 : 4); k++) {
      code.set(
        scalar.read(variable),
        combine(scalar, scalar.read(variable), code.hold(form, vectors.lane({ form, registers: [merged] }, k))),
      );
    }
  }

  private formOf(atom: Atom): VectorForm {
    return atom.type === "bool" ? "m32" : this.code.formOf(atom);
  }

  private counting(first: string): Vector {
    const [start] = this.vectors.splat("i32", first).registers;
    return this.vectors.make(
      "i32",
      (k) => `(i32x4.add ${start} (v128.const i32x4 ${[0, 1, 2, 3].map((lane) => 4 * k + lane).join(" ")}))`,
    );
  }

  private splat(atom: Atom, form: VectorForm): Vector {
    return this.vectors.splat(form, this.scalar.read(atom, form[0] === "m" ? "i32" : (form as Form)));
  }

  private read(atom: Atom, form?: VectorForm): Vector {
    const vector = this.values.get(atom);
    if (!vector) return this.splat(atom, form ?? this.formOf(atom));
    return this.vectors.reform(vector, form ?? vector.form, {
      isUnsigned: atom.type === "u32",
      fits: atom.type === "int" && isInt32(atom),
    });
  }

  private define(out: Var, value: Vector, wraps = true): void {
    const { vectors } = this;
    const vector =
      out.type === "bool" && value.form[0] === "m"
        ? value
        : vectors.reform(value, this.formOf(out), { fits: isInt32(out) });
    this.values.set(
      out,
      wraps ? vectors.make(vector.form, (k) => wrapped(out.type, vector.registers[k], vectors)) : vector,
    );
  }

  private declare(variables: readonly Var[]): Vector[] {
    return variables.map((variable) => {
      this.values.set(variable, this.vectors.variable(this.formOf(variable)));
      return this.values.get(variable) as Vector;
    });
  }

  private assign(targets: readonly Var[], values: readonly Atom[]): void {
    const sources = values.flatMap((value, k) => this.read(value, this.formOf(targets[k])).registers);
    this.code.setAll(
      targets.flatMap((target) => this.read(target).registers),
      sources,
    );
  }

  /** `mask` has the lanes that really run the block. */
  private block({ statements, exit }: Block, outs: readonly Var[], mask: Vector | undefined): void {
    for (const statement of statements) this.statement(statement, mask);
    this.assign(outs, exit.values);
  }

  private statement(statement: Statement, mask: Vector | undefined): void {
    const { code, scalar } = this;
    if (statement.kind === "op") this.operation(statement, mask);
    else if (statement.kind === "if" && this.lanes.varies(statement.test)) this.selection(statement, mask);
    else if (statement.kind === "if") {
      this.declare(statement.outs);
      code.push(`(if ${scalar.read(statement.test)} (then`);
      this.block(statement.consequent, statement.outs, mask);
      code.push(") (else");
      this.block(statement.alternate, statement.outs, mask);
      code.push("))");
    } else if (statement.kind === "for") {
      const { index, carried, outs } = statement;
      const totals = this.declare(carried);
      this.assign(carried, statement.initial);
      scalar.define(index, scalar.read(statement.from, "i32"), "i32");
      scalar.countUp(index, code.hold("i32", scalar.read(statement.to, "i32")), 1, () =>
        this.block(statement.body, carried, mask),
      );
      for (const [k, out] of outs.entries()) this.define(out, totals[k], false);
    }
  }

  private masked(test: Vector, mask: Vector | undefined, negate: boolean): Vector {
    const outer = mask && this.vectors.reform(mask, test.form).registers;
    return this.vectors.make(test.form, (k) => {
      const own = negate ? `(v128.not ${test.registers[k]})` : test.registers[k];
      return outer ? `(v128.and ${outer[k]} ${own})` : own;
    });
  }

  private blend(test: Vector, yes: Vector, no: Vector): Vector {
    const { registers } = this.vectors.reform(test, maskFor(yes.form));
    return this.vectors.make(yes.form, (k) => this.vectors.select(registers[k], yes.registers[k], no.registers[k]));
  }

  private selection({ test, consequent, alternate, outs }: If, mask: Vector | undefined): void {
    const condition = this.read(test);
    for (const arm of [consequent, alternate]) {
      const active = this.masked(condition, mask, arm === alternate);
      for (const statement of arm.statements) this.statement(statement, active);
    }
    for (const [k, out] of outs.entries()) {
      const [yes, no] = [consequent, alternate].map(({ exit }) => this.read(exit.values[k], this.formOf(out)));
      this.define(out, this.blend(condition, yes, no), false);
    }
  }

  private giveUpIf(failures: Vector): void {
    this.code.push(
      `(br_if ${this.giveUp} (v128.any_true ${failures.registers.reduce((x, y) => `(v128.or ${x} ${y})`)}))`,
    );
  }

  private operation(op: Op, mask: Vector | undefined): void {
    const { vectors, scalar, demands } = this;
    const {
      args,
      outs: [out],
    } = op;
    const [x, y, z] = args;
    if (op.op === "require") this.giveUpIf(this.masked(this.read(x), mask, true));
    else if (op.op === "checked") {
      const { registers } = this.read(x, "f64");
      const limit = vectors.constant("f64", Number.MAX_SAFE_INTEGER);
      this.giveUpIf(
        this.masked(
          vectors.make("m64", (k) => `(f64x2.gt (f64x2.abs ${registers[k]}) ${limit})`),
          mask,
          false,
        ),
      );
      if (this.lanes.varies(out)) this.define(out, this.read(x));
      if (!this.lanes.varies(out) || demands.first.has(out)) scalar.define(out, scalar.read(x), this.code.formOf(x));
    } else if (op.op === "store") this.store(op, mask);
    else if (op.op === "load" && !this.lanes.varies(out) && isFloat(out.type) && this.lanes.isOnlySplatted(out)) {
      const register = this.code.hold("v128", `(v128.load${out.type.slice(1)}_splat ${placeText(scalar.place(x, y))})`);
      this.define(
        out,
        vectors.make(out.type as Form, () => register),
      );
    } else if (!this.lanes.varies(out)) scalar.operation(op);
    else if (op.op === "load") this.define(out, this.load(op), false);
    else {
      if (demands.first.has(out)) scalar.operation(op);
      if (!demands.every.has(out)) return;
      if (isScalarOperation(op.op)) this.arithmetic(op);
      else if (op.op === "convert" || op.op === "narrow") this.conversion(out, x);
      else if (op.op === "select")
        this.define(
          out,
          this.blend(this.read(x), this.read(y, this.formOf(out)), this.read(z, this.formOf(out))),
          false,
        );
      else {
        const isSingle = vectors.splat("m32", `(i32.eq ${scalar.read(y, "i32")} (i32.const 1))`);
        this.define(out, this.blend(isSingle, vectors.splat("i32", "(i32.const 1)"), this.read(x, "i32")));
      }
    }
  }

  private arithmetic(op: Op): void {
    const { vectors } = this;
    const {
      args,
      outs: [out],
    } = op;
    if (args[0].type === "bool") {
      const { form } = this.read(args.find((arg) => this.lanes.varies(arg)) as Atom);
      const operands = args.map((arg) => this.read(arg, form).registers);
      this.define(
        out,
        vectors.make(form, (k) =>
          logic(
            op.op,
            operands.map((registers) => registers[k]),
            vectors.constant("i32", -1),
            vectors,
          ),
        ),
      );
      return;
    }
    const form = workingForm(op, this.code);
    const operands = args.map((arg) => this.read(arg, form).registers);
    const { compares } = scalars[op.op as keyof typeof scalars] as ScalarRule;
    this.define(
      out,
      vectors.make(compares ? maskFor(form) : form, (k) =>
        arithmetic(
          op,
          form,
          operands.map((registers) => registers[k]),
          vectors,
        ),
      ),
    );
  }

  private conversion(out: Var, x: Atom): void {
    const { vectors } = this;
    const form = this.formOf(out);
    if (
      out.type === "bool" ||
      !truncates(x.type, out.type) ||
      (x.type === "f32" && form === "i32" && out.type !== "u32")
    )
      this.define(out, this.read(x, form));
    else {
      const { registers } = this.read(x, "f64");
      this.define(
        out,
        vectors.make("f64", (k) => `(f64x2.add (f64x2.trunc ${registers[k]}) ${vectors.constant("f64", 0)})`),
      );
    }
  }

  /** Where each lane's entry is. */
  private addresses(access: Op): (lane: number) => Place {
    const { code, scalar } = this;
    const [buffer, offset] = [access.args[0], access.args[access.args.length - 1]];
    const stride = this.lanes.strideOf(access);
    if (stride === undefined) {
      const offsets = this.read(offset, "i32");
      return (lane) => ({ address: scalar.address(buffer, this.vectors.lane(offsets, lane)), displacement: 0 });
    }
    const first = scalar.place(buffer, offset);
    const address = code.hold("i32", first.address);
    const step = stride * byteSize(elementOf(buffer.type));
    return (lane) =>
      step > 0 && step < 2 ** 20
        ? { address, displacement: first.displacement + lane * step }
        : { ...first, address: `(i32.add ${address} (i32.const ${(lane * step) | 0}))` };
  }

  private load(access: Op): Vector {
    const type = elementOf(access.args[0].type);
    const address = this.addresses(access);
    if (this.lanes.strideOf(access) === 1) return this.vectors.load(type, address(0));
    return this.vectors.fromLanes(
      storedForm(type),
      (lane) => `(${accessInstruction("load", type)} ${placeText(address(lane))})`,
    );
  }

  private store(access: Op, mask: Vector | undefined): void {
    const type = elementOf(access.args[0].type);
    const given = this.read(access.args[1], storedForm(type));
    const value = mask ? this.blend(mask, given, this.load(access)) : given;
    const address = this.addresses(access);
    if (this.lanes.strideOf(access) === 1) this.vectors.store(type, address(0), value);
    else
      for (let lane = 0; lane < this.vectors.count; lane++)
        this.code.push(
          `(${accessInstruction("store", type)} ${placeText(address(lane))} ${this.vectors.lane(value, lane)})`,
        );
  }
}
