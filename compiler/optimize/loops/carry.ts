/**
 * Predictive commoning: a stencil's neighbours stay in variables from one iteration to the next, and are loaded once.
 *
 *     for i { x[i-1] + x[i] }    →    for i, a = x[0] { b = x[i]; a + b; yield b }
 */
import { type Access, accessesOf, constantSlope } from "../../analysis/accesses.ts";
import { effectsOf, mayWriteBuffer } from "../../analysis/effects.ts";
import { Origins } from "../../analysis/origins.ts";
import { Builder } from "../../ir/building/builder.ts";
import { emptyBlock, type For, type If, type Op, type Statement, yields } from "../../ir/nodes.ts";
import { isZero, minus, type Polynomial, polynomialOf, shifted, substitute } from "../../ir/ranges/polynomial.ts";
import { eachBlock, isLoop, someStatement } from "../../ir/walk.ts";
import { noting, statementsOf } from "../editing.ts";
import type { Pass, PassContext } from "../pass.ts";

/** More would not stay in registers. */
const MAX_CARRIED = 6;

export const carry: Pass = {
  name: "carry",
  run(fn, context) {
    if (!someStatement(fn.body.statements, ({ kind }) => kind === "for")) return false;
    const origins = new Origins(fn, context.summaries);
    let changed = false;
    eachBlock(fn.body, (block) => {
      block.statements = block.statements.flatMap((statement) => {
        const replacement = statement.kind === "for" ? carried(statement, origins, context) : undefined;
        changed ||= replacement !== undefined;
        return replacement ?? [statement];
      });
    });
    return changed;
  },
};

function carried(loop: For, origins: Origins, { ids, summaries }: PassContext): Statement[] | undefined {
  const { body, hints, step } = loop;
  if (hints.cold || body.exit.kind !== "yield" || someStatement(body.statements, isLoop)) return undefined;
  const { writes, fails } = effectsOf([loop], summaries);
  if (
    fails ||
    someStatement(body.statements, (s) => s.kind === "call" || (s.kind === "if" && s.consequent.exit.kind !== "yield"))
  )
    return undefined;
  const isSteady = ({ buffer }: Access): boolean =>
    hints.apart ? !writes.buffers.has(buffer as never) : !mayWriteBuffer(writes, buffer, origins);
  const loads = accessesOf(loop).filter(
    (access) => !access.isStore && constantSlope(access) && body.statements.includes(access.op) && isSteady(access),
  );
  const pairs = loads
    .flatMap((early) => {
      const next = shifted(early.offset, (constantSlope(early) as number) * step);
      const late = loads.find((other) => other.buffer === early.buffer && isZero(minus(other.offset, next)));
      return late ? [{ early, late }] : [];
    })
    .slice(0, MAX_CARRIED);
  if (pairs.length === 0) return undefined;

  const builder = new Builder(ids);
  builder.span = loop.span;
  return statementsOf(builder, () => {
    const { outs, initial } = loop;
    // The first loads are valid only if there is a first iteration.
    const test = builder.op("le", [loop.from, loop.to]);
    const consequent = builder.nested(() => {
      const first = pairs.map(({ early: { buffer, offset, op } }) =>
        builder.op(
          "load",
          [buffer, builder.compute(substitute(offset, loop.index, polynomialOf(loop.from)) as Polynomial)],
          op.outs[0].type,
        ),
      );
      const taken = new Set<Statement>(pairs.map(({ early }) => early.op));
      const value = ({ op }: { op: Op }) => op.outs[0];
      const variables = [
        ...loop.carried,
        ...pairs.map(({ early }) => Object.assign(value(early), { definition: undefined })),
      ];
      const { outs: results } = builder.emit<For>({
        ...loop,
        hints: noting(hints, "neighbours kept in locals"),
        carried: variables,
        initial: [...initial, ...first],
        body: {
          statements: body.statements.filter((statement) => !taken.has(statement)),
          exit: yields(...body.exit.values, ...pairs.map(({ late }) => value(late))),
        },
        outs: variables.map((variable) => builder.variable(variable)),
      });
      return yields(...results.slice(0, outs.length));
    });
    builder.emit<If>({ kind: "if", test, consequent, alternate: emptyBlock(...initial), outs });
  });
}
