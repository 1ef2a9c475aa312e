import { accessesOf } from "../../analysis/dependence.ts";
import { LaneAnalysis } from "../../analysis/lanes.ts";
import { Builder } from "../../ir/builder.ts";
import {
  type Block,
  byteSize,
  elementOf,
  type For,
  isBuffer,
  type Op,
  type SimdKernel,
  type Statement,
} from "../../ir/nodes.ts";
import { isCheck } from "../../ir/operations.ts";
import { difference, variablesOf } from "../../ir/ranges/polynomial.ts";
import { blockOf, blocksOf, isCold, sizeOf, someStatement } from "../../ir/walk.ts";
import { statementsOf } from "../editing.ts";
import type { Pass, PassContext } from "../pass.ts";
import { CALL_COST, COPY_COST, costOfBody, START_COST } from "./cost.ts";
import { emitDispatch, type Saving } from "./dispatch.ts";
import { extract } from "./extract.ts";
import { refusalOfChecks, refusalOfCode, refusalOfLanes, speculations } from "./legality.ts";
import { describeBuffers } from "./reach.ts";

/** In statements. */
const MAX_SIZE = 600;
/** The runtime passes a kernel's inputs in this many numbers. */
const MAX_VALUES = 256;
/** SIMD must take at most this share of JavaScript's time. */
const WORTHWHILE = 0.7;
const NO_GAIN = "it would gain too little, as with scattered accesses or a Float64 minimum or maximum";

type Remark = (loop: Statement, text: string) => void;

export const vectorize: Pass = {
  name: "vectorize",
  about: "Gives a loop nest a WebAssembly SIMD form as well, to be chosen at each run.",
  run(fn, context) {
    if (context.backend === "js") return false;
    let changed = false;
    const remark: Remark = ({ span }, text) =>
      context.remark(fn, `simd ${span?.start} ${span?.end}`, { topic: "SIMD", span, text });
    const visit = (block: Block): void => {
      block.statements = block.statements.flatMap((statement) => {
        if (isCold(statement)) return [statement];
        if (statement.kind === "loop") remark(statement, "no SIMD form: it is a while loop");
        const replacement = statement.kind === "for" ? offered(statement, context, remark) : undefined;
        changed ||= replacement !== undefined;
        if (!replacement) blocksOf(statement).forEach(visit);
        return replacement ?? [statement];
      });
    };
    visit(fn.body);
    return changed;
  },
};

function offered(loop: For, { ids, backend }: PassContext, remark: Remark): Statement[] | undefined {
  const refuse = (reason: string): undefined => {
    if (!someStatement(loop.body.statements, ({ kind }) => kind === "for")) remark(loop, `no SIMD form: ${reason}`);
    return undefined;
  };
  const refusal = sizeOf([loop]) > MAX_SIZE ? "it is too long" : refusalOfCode(blockOf(loop));
  if (refusal) return refuse(refusal);
  const extracted = extract(loop, ids);
  if (!extracted) return refuse("nothing is left of it");
  const { nest } = extracted;
  const inputs = [...extracted.inputs.keys()];
  const buffers = inputs.filter(({ type }) => isBuffer(type));
  const late =
    refusalOfCode(blockOf(nest)) ??
    refusalOfChecks(nest) ??
    (inputs.length + 3 * buffers.length >= MAX_VALUES ? "it has too many operands" : undefined);
  if (late) return refuse(late);

  const choices = choose(nest, [], backend === "simd", remark);
  if (choices.length === 0) return undefined;
  const hasChecks = someStatement([nest], isCheck);
  const isJammed = choices.some((choice) => someStatement(choice.loop.body.statements, ({ kind }) => kind === "for"));
  const savings = choices.flatMap((choice) => choice.savings);
  const speculated = choices.flatMap((choice) => choice.speculated);
  const kernel: SimdKernel = {
    nest,
    scalars: inputs.filter(({ type }) => !isBuffer(type)),
    buffers: describeBuffers(nest, buffers, !hasChecks && !isJammed),
    lanes: new Map(choices.map((choice) => [choice.loop, choice.count])),
    stagesFrom: backend === "simd" ? 0 : Math.min(...savings.map((saving) => breakEven(saving, buffers.length))),
  };
  const builder = new Builder(ids);
  builder.span = loop.span;
  return statementsOf(builder, () =>
    emitDispatch(builder, { loop, extracted, kernel, savings, speculated }, backend === "simd"),
  );
}

/** Only a buffer that every loop moves through is copied anew for each iteration. */
function breakEven({ loops, each }: Saving, buffers: number): number {
  const streamed = accessesOf(loops[loops.length - 1]).filter(({ offset }) => {
    const indices = variablesOf(offset).flatMap((variable) => [
      variable,
      ...(variable.bounds ? variablesOf(variable.bounds.lower) : []),
    ]);
    return loops.every(({ index }) => indices.includes(index)) || indices.some((variable) => variable.definition);
  });
  const bytes = [...new Set(streamed.map(({ buffer }) => buffer))].reduce(
    (sum, { type }) => sum + byteSize(elementOf(type)),
    0,
  );
  const kept = 1 - (bytes * COPY_COST) / each;
  return each > 0 && kept > 0 ? Math.round((CALL_COST + buffers * START_COST) / kept) : Infinity;
}

interface Choice {
  readonly loop: For;
  readonly count: number;
  readonly savings: readonly Saving[];
  readonly speculated: readonly Op[];
}

function loopsIn({ statements }: Block): For[] {
  return statements.flatMap((statement) =>
    statement.kind === "for" ? [statement] : blocksOf(statement).flatMap(loopsIn),
  );
}

/** The loops of a nest to vectorise: inner ones where they can be, else the one around them. */
function choose(loop: For, around: readonly For[], isForced: boolean, remark: Remark): Choice[] {
  const path = [...around, loop];
  const inner = loopsIn(loop.body);
  const innerChoices = inner.flatMap((next) => choose(next, path, isForced, remark));
  if (innerChoices.length > 0) return innerChoices;

  const lanes = new LaneAnalysis(loop);
  const { every } = lanes.demands();
  const costs = (count: number, current: For, loops: readonly For[]): (Saving & { js: number })[] => {
    const { js, simd } = costOfBody(current.body.statements, lanes, count, every);
    return [
      { loops, js, each: js - simd },
      ...loopsIn(current.body).flatMap((next) => costs(count, next, [...loops, next])),
    ];
  };
  const span = difference(loop.to, loop.from);
  const isLight =
    inner.length === 0 && costs(4, loop, path)[0].js < 3.5 && (span.terms.length > 0 || span.constant >= 15);
  const count = isLight && !refusalOfLanes(path[0], lanes, 8) ? 8 : 4;
  const savings = costs(count, loop, path);
  const innermost = savings[savings.length - 1];
  const isWorthwhile = isForced || innermost.each > (1 - WORTHWHILE) * innermost.js;
  const refusal = refusalOfLanes(path[0], lanes, count) ?? (isWorthwhile ? undefined : NO_GAIN);
  if (refusal) {
    if (inner.length === 0) remark(loop, `no SIMD form: ${refusal}`);
    return [];
  }
  remark(loop, `SIMD form, ${count} iterations at a time`);
  for (const next of inner) remark(next, "SIMD form, across the iterations of the loop around it");
  return [{ loop, count, savings, speculated: [...speculations(lanes).keys()] }];
}
