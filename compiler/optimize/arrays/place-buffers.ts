/**
 * Memory planning for JavaScript, so that a warm call allocates nothing. A temporary gets scratch space that belongs to
 * its place in the code. In `for …; u = step(u); end`, the old and the new `u` swap between two buffers. An export's
 * result is computed straight into the array that its caller gave.
 *
 *     y = alloc(n); …; deliver(y, out)    →    y = alloc destination(n, out); …
 */
import { effectsOf } from "../../analysis/effects.ts";
import { Origins } from "../../analysis/origins.ts";
import { Builder } from "../../ir/building/builder.ts";
import {
  type Atom,
  type Attributes,
  type Block,
  type For,
  type IrFunction,
  type Loop,
  type Op,
  type Statement,
  UNDEFINED,
  type Var,
} from "../../ir/nodes.ts";
import { blocksOf, reachableFunctions, someStatement } from "../../ir/walk.ts";
import { statementsOf } from "../editing.ts";
import type { Pass, PassContext } from "../pass.ts";

/** How many earlier buffers from one place the runtime's `recycled` can keep out of. */
const MAX_LIVE = 3;

const isAllocation = (s: Statement): s is Op =>
  s.kind === "op" && (s.op === "alloc" || s.op === "numbers") && s.outs[0].type !== "ref[]";

export const placeBuffers: Pass = {
  name: "place-buffers",
  run(fn, context) {
    if (!someStatement(fn.body.statements, isAllocation)) return false;
    new Placement(fn, context).visit(fn.body, []);
    return true;
  },
};

class Placement {
  private readonly origins: Origins;
  private readonly builder: Builder;
  /** What must be made just before a loop. */
  private readonly preludes = new Map<Statement, Statement[]>();
  private readonly isMain: boolean;
  private readonly isScript: boolean;
  private written?: ReadonlySet<Var>;

  constructor(
    private readonly fn: IrFunction,
    private readonly context: PassContext,
  ) {
    this.origins = new Origins(fn, context.summaries);
    this.builder = new Builder(context.ids);
    this.isMain = fn === context.program.main;
    this.isScript = context.program.form === "script";
  }

  visit(block: Block, loops: readonly (For | Loop)[]): void {
    let zeroed: Atom | undefined;
    block.statements = block.statements.flatMap((statement) => {
      const isNeedless =
        statement.kind === "op" &&
        statement.op === "fill" &&
        statement.args[0] === zeroed &&
        isZeroBits(statement.args[1]);
      zeroed = undefined;
      if (isNeedless) return [];
      if (isAllocation(statement)) {
        const placed = statement.op === "alloc" ? this.allocation(statement, block, loops) : [this.table(statement)];
        if (statement.op === "alloc" && !(placed.at(-1) as Op).attributes?.placement) zeroed = statement.outs[0];
        return placed;
      }
      const around = statement.kind === "for" || statement.kind === "loop" ? [...loops, statement] : loops;
      for (const inner of blocksOf(statement)) this.visit(inner, around);
      return [...(this.preludes.get(statement) ?? []), statement];
    });
  }

  /** A literal that nothing changes or keeps is made once. */
  private table(op: Op): Op {
    const [buffer] = op.outs;
    this.written ??= new Set(
      [...effectsOf(this.fn.body.statements, this.context.summaries).writes.buffers].flatMap((written) =>
        this.origins.roots(written),
      ),
    );
    const isConstant = this.origins.leaksOf(buffer).length === 0 && !this.written.has(buffer);
    return isConstant ? placed(op, { placement: "scratch" }) : op;
  }

  private allocation(op: Op, block: Block, loops: readonly (For | Loop)[]): Statement[] {
    const { origins, builder } = this;
    const [buffer] = op.outs;
    if (this.isMain && loops.length === 0) return [placed(op, { resident: this.isScript })];
    const leaks = origins.leaksOf(buffer);
    const isShareable = !this.context.reentrant.has(this.fn);
    const [leak] = leaks;
    const delivery =
      isShareable && leaks.length === 1 && leak?.kind === "op" && leak.op === "deliver" ? leak : undefined;
    if (delivery && loops.length === 0) return this.result(op, delivery, block);

    // Its buffers can be reused within the outermost loop that none of them gets away from.
    const depth = loops.findIndex((loop) => !someStatement([loop], (statement) => leaks.includes(statement)));
    const live = loops
      .slice(Math.max(0, depth))
      .flatMap(({ carried }) => carried.filter((variable) => origins.roots(variable).includes(buffer)));
    const isPermanent = isShareable && leaks.length === 0;
    if (isPermanent && live.length === 0) return [placed(op, { placement: "scratch", resident: true })];
    if (depth < 0 || live.length > MAX_LIVE) return [op];

    let pool: Atom = UNDEFINED;
    const prelude = statementsOf(builder, () => {
      const [lasting, local] = [builder.op("pool", [], "ref"), builder.op("list", [], "ref")];
      pool = isPermanent
        ? lasting
        : delivery
          ? builder.select(builder.op("same", [delivery.args[1], UNDEFINED], "bool"), local, lasting)
          : local;
    });
    this.preludes.set(loops[depth], [...(this.preludes.get(loops[depth]) ?? []), ...prelude]);
    return [
      placed(
        op,
        { placement: "recycled", resident: isPermanent || (this.isScript && this.isMain && depth === 0) },
        pool,
        ...live,
      ),
    ];
  }

  /** The entry point keeps the destination apart from the arguments, but knows nothing of globals. */
  private mayHoldDestination(): boolean {
    const usesGlobals = ({ body }: IrFunction): boolean =>
      someStatement(body.statements, (s) => s.kind === "op" && s.op === "globals");
    return this.context.program.sharesArrays && reachableFunctions([this.fn]).some(usesGlobals);
  }

  private result(op: Op, delivery: Op, block: Block): Statement[] {
    const [buffer, out, site, ...dims] = delivery.args;
    const isKnownInTime = dims.every((size) => size.kind === "constant" || size.id < op.outs[0].id);
    if (buffer !== op.outs[0] || !isKnownInTime || this.mayHoldDestination() || !block.statements.includes(delivery)) {
      return [placed(op, { placement: "scratch-if-delivered", resident: true }, out)];
    }
    // The shape is checked here, before the first write, and nothing is left to copy.
    Object.assign(delivery, { op: "cast", args: [buffer] });
    let data: Atom = UNDEFINED;
    const check = statementsOf(this.builder, () => {
      data = this.builder.op("destination", [out, site, ...dims], "ref", delivery.attributes);
    });
    return [...check, placed(op, { placement: "destination" }, data)];
  }
}

function placed(op: Op, attributes: Attributes, ...more: Atom[]): Op {
  return { ...op, args: [...op.args, ...more], attributes: { ...op.attributes, ...attributes } };
}

const isZeroBits = (value: Atom): boolean =>
  value.kind === "constant" && (value.value === false || value.value === 0n || Object.is(value.value, 0));
