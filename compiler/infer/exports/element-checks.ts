/**
 * `Int` elements lie in a `Float64Array`, and `Bool`s in a `Uint8Array`, so a caller can pass values that are neither.
 * To read the whole array at each call is cheap for a function that does so anyway, and ruinous for a table look-up or a
 * binary search. For those, this makes the kernel load the raw number, check it and convert it:
 *
 *     x = element(table: int[], i)     becomes     raw = element(table: f64[], i)
 *                                                  require(trunc(raw) == raw and abs(raw) <= 2^53 - 1)
 *                                                  x = convert(raw)
 */

import { type Divergence, Rewriter } from "../../ir/building/rewrite.ts";
import {
  type Atom,
  type Block,
  constant,
  definedBy,
  type IrFunction,
  type IrType,
  type Op,
  type Statement,
  type Var,
} from "../../ir/nodes.ts";
import { subscriptsOf } from "../../ir/operations.ts";
import { blocksOf, eachStatement, eachUse } from "../../ir/walk.ts";
import { Frame } from "../state/frame.ts";
import type { Round } from "../state/round.ts";

const RAW: Partial<Record<IrType, "f64" | "u8">> = { "int[]": "f64", "bool[]": "u8" };

/** The buffer that the kernel makes of a parameter's data. */
function bufferOf(fn: IrFunction, parameter: Var): Var | undefined {
  const isData = (atom: Atom): boolean => atom === parameter || definedBy(atom, "get")?.args[0] === parameter;
  const casts = fn.body.statements.filter(
    (s) => s.kind === "op" && s.op === "cast" && s.outs[0].type in RAW && isData(s.args[0]),
  );
  return casts.length === 1 ? casts[0].outs[0] : undefined;
}

/** Whether all that is done with the buffer is done here, element by element, short of handing it back. */
function isOnlyIndexed(fn: IrFunction, buffer: Var): boolean {
  const data = buffer.definition?.args[0];
  let isIndexed = true;
  eachUse(fn.body, (variable, user, position) => {
    const { op, attributes, outs }: Partial<Op> = user?.kind === "op" ? user : {};
    const makesResult = op === "inspect" && /Result$/.test(attributes?.name ?? "");
    if (variable === data) isIndexed &&= op === "get" || outs?.[0] === buffer || makesResult;
    if (variable === buffer)
      isIndexed &&= op === "overlap" || (position === 0 && (op === "element" || op === "setElement"));
  });
  return isIndexed;
}

/**
 * Whether a check at each load would cost as much as one pass over the array, or more: a loop counts through the
 * array, or updates it over and over, as in a histogram. A loop counts through it if it is as long as some array, or is
 * one of a nest, and the subscript is worked out from its index.
 */
function isSwept(fn: IrFunction, buffer: Var, isWritten: boolean): boolean {
  const [sizes, counters, sweepers] = [new Set<Atom>(), new Set<Atom>(), new Set<Atom>()];
  const visit = ({ statements }: Block, depth: number): boolean =>
    statements.some((statement) => {
      if (statement.kind === "op" && statement.op === "element") {
        const moves = (set: Set<Atom>): boolean => subscriptsOf(statement).indices.some((index) => set.has(index));
        return statement.args[0] === buffer && (moves(depth > 1 ? counters : sweepers) || (isWritten && depth > 0));
      }
      for (const out of statement.outs) if (out.extent) sizes.add(out);
      if (statement.kind === "op") {
        for (const set of [sizes, counters, sweepers])
          if (statement.outs[0] && statement.args.some((arg) => set.has(arg))) set.add(statement.outs[0]);
        return false;
      }
      const [indices, ends] =
        statement.kind === "for"
          ? [[statement.index], [statement.from, statement.to]]
          : statement.kind === "generate"
            ? [statement.indices, statement.dims]
            : [[], []];
      for (const index of indices) counters.add(index);
      if (ends.some((end) => sizes.has(end))) for (const index of indices) sweepers.add(index);
      return blocksOf(statement).some((block) => visit(block, depth + indices.length));
    });
  return visit(fn.body, 0);
}

class CheckedLoads extends Rewriter {
  constructor(
    private readonly frame: Frame,
    /** For each buffer, how a message names it. */
    private readonly buffers: ReadonlyMap<Atom, string>,
  ) {
    super(frame.builder);
  }

  override statement(statement: Statement): Divergence {
    if (statement.kind !== "op") return super.statement(statement);
    const { builder } = this;
    const { op, args, outs, attributes } = statement;
    const buffer = op === "cast" ? outs[0] : args[0];
    const raw = this.buffers.has(buffer) && op !== "overlap" ? RAW[buffer.type] : undefined;
    if (!raw) return super.statement(statement);
    const operands = this.atoms(args);
    if (op === "setElement") builder.perform(op, operands.with(1, builder.convert(operands[1], raw)), attributes);
    else if (op === "cast") this.bind(outs, [builder.op(op, operands, `${raw}[]`)]);
    else this.bind(outs, [this.checked(builder.op(op, operands, raw, attributes), statement)]);
    return undefined;
  }

  private checked(raw: Atom, { args, outs }: Op): Atom {
    const { builder } = this;
    const fits =
      raw.type === "u8"
        ? builder.op("le", [raw, constant("u8", 1)])
        : builder.and(
            builder.op("eq", [builder.op("trunc", [raw]), raw]),
            builder.op("le", [builder.op("abs", [raw]), constant("f64", Number.MAX_SAFE_INTEGER)]),
          );
    const expected = raw.type === "u8" ? "0 or 1" : "safe integers";
    builder.perform("require", [fits, this.frame.site, raw], {
      name: "InexactError",
      template: `${this.buffers.get(args[0])} must hold only ${expected}, but holds {}`,
      groups: [-1],
    });
    return raw.type === "u8" ? builder.op("ne", [raw, constant("u8", 0)]) : builder.convert(raw, outs[0].type);
  }
}

/** For each parameter: whether the kernel now checks the elements that it reads, and so takes any. */
export function checkElementsWhereUsed(round: Round, fn: IrFunction, written: readonly boolean[]): boolean[] {
  const loaded = new Set<Atom>();
  eachStatement(fn.body.statements, (s) => s.kind === "op" && s.op === "element" && loaded.add(s.args[0]));
  const buffers = new Map<Atom, string>();
  const checked = written.map((isWritten, k) => {
    const buffer = bufferOf(fn, fn.parameters[k]);
    if (!buffer || !isOnlyIndexed(fn, buffer) || isSwept(fn, buffer, isWritten)) return false;
    if (loaded.has(buffer)) buffers.set(buffer, `${fn.name}: ${fn.parameters[k].name}`);
    return true;
  });
  if (buffers.size > 0) {
    const frame = new Frame(round, "kernel", true);
    frame.builder.span = fn.span;
    new CheckedLoads(frame, buffers).function(fn);
  }
  return checked;
}
