/**
 * The optimiser. Every function first has its array expressions fused. Then its numeric runs are copied into regions,
 * which have passes of their own (`regions/passes.ts`), and last it is tuned as JavaScript.
 */
import { hasEffect, Summaries } from "../analysis/summary.ts";
import { Builder, type Ids } from "../ir/building/builder.ts";
import { removeDeadCode } from "../ir/building/dead-code.ts";
import { Rewriter } from "../ir/building/rewrite.ts";
import { verify } from "../ir/inspect/verify.ts";
import type { IrFunction } from "../ir/nodes.ts";
import { type IrProgram, rootsOf } from "../ir/program.ts";
import { eachStatement, reachableFunctions } from "../ir/walk.ts";
import type { HostOptions } from "../options.ts";
import { dissolveArrays } from "./arrays/dissolve-arrays.ts";
import { dropFills, findFills } from "./arrays/fills.ts";
import { fuse } from "./arrays/fuse/index.ts";
import { lowerGenerates } from "./arrays/lower-generates.ts";
import { lowerReductions } from "./arrays/lower-reductions.ts";
import { lowerSubscripts } from "./arrays/lower-subscripts.ts";
import { narrowArrays } from "./arrays/narrow-arrays.ts";
import { placeBuffers } from "./arrays/place-buffers.ts";
import { settleChecks } from "./checks/settle-checks.ts";
import { version } from "./checks/version.ts";
import { outline } from "./javascript/outline.ts";
import { separateOffsets } from "./javascript/separate-offsets.ts";
import { carry } from "./loops/carry.ts";
import { countLoops } from "./loops/count.ts";
import { expand } from "./loops/expand.ts";
import { markIndependent } from "./loops/independence.ts";
import { interchange } from "./loops/interchange.ts";
import { merge } from "./loops/merge.ts";
import { scalarReplace } from "./loops/scalar-replace.ts";
import { pinSizes, shortAxes } from "./loops/short-axes.ts";
import { unroll } from "./loops/unroll.ts";
import type { Pass, PassContext, Remark } from "./pass.ts";
import { regionFormation } from "./regions/index.ts";
import { compareSquares } from "./scalars/compare-squares.ts";
import { forward } from "./scalars/forward.ts";
import { hoist } from "./scalars/hoist.ts";
import { modular } from "./scalars/modular.ts";
import { refineParameters } from "./scalars/parameters.ts";
import { dissolveObjects, promoteFields } from "./scalars/promote-fields.ts";

const commonPasses: readonly Pass[] = [
  modular,
  compareSquares,
  forward,
  dissolveObjects,
  countLoops,
  hoist,
  settleChecks,
  fuse,
];

const javaScriptPasses: readonly Pass[] = [
  pinSizes,
  lowerGenerates,
  narrowArrays,
  findFills,
  dropFills,
  merge,
  expand,
  shortAxes,
  expand,
  dissolveArrays,
  forward,
  hoist,
  placeBuffers,
  version,
  // The inner loops of the copies without checks.
  hoist,
  version,
  interchange,
  hoist,
  promoteFields,
  scalarReplace,
  lowerReductions,
  markIndependent,
  lowerSubscripts,
  hoist,
  unroll,
  hoist,
  carry,
  outline,
  separateOffsets,
];

/** How often a pass that `repeats` runs at most. */
const MAX_REPEATS = 4;

export type Remarks = Map<IrFunction, Map<unknown, Remark>>;

export function optimize(program: IrProgram, ids: Ids, options: HostOptions): Remarks {
  const remarks: Remarks = new Map();
  const inferred = reachableFunctions(rootsOf(program));
  const reentrant = reentrantFunctions(inferred);
  const isOn = options.optimize !== false;
  if (isOn) refineParameters(inferred, reentrant, ids);
  const functions = reachableFunctions(rootsOf(program));
  const summaries = new Summaries(functions);
  const check = (fn: IrFunction, stage: string): void => (options.verify ? verify(fn, stage) : undefined);
  const context: PassContext = {
    program,
    ids,
    summaries,
    backend: options.backend ?? "auto",
    inRegion: false,
    chunkTime: options.chunkTime,
    reentrant,
    remark(fn, subject, remark) {
      const own = remarks.get(fn) ?? new Map<unknown, Remark>();
      remarks.set(fn, own);
      if (remark) own.set(subject, remark);
      else own.delete(subject);
    },
    run(passes, fn, passContext) {
      for (const pass of passes.filter(({ name, required }) => required || (isOn && name !== options.without))) {
        for (let round = 0; round < (pass.repeats ? MAX_REPEATS : 1) && pass.run(fn, passContext); round++) {
          check(fn, pass.name);
          if (!pass.simplifies) new Rewriter(new Builder(ids)).function(fn);
          removeDeadCode(fn, (call) => hasEffect(summaries.of(call.callee)));
          check(fn, `the simplification after ${pass.name}`);
        }
        options.trace?.(pass.name, fn);
      }
    },
  };

  for (const fn of functions) {
    check(fn, "inference");
    options.trace?.("inference", fn);
    context.run(commonPasses, fn, context);
  }
  if (context.backend !== "js") {
    const regions = regionFormation(functions, context);
    for (const fn of functions.toReversed()) context.run([regions], fn, context);
  }
  for (const fn of functions) context.run(javaScriptPasses, fn, context);
  return remarks;
}

/** The functions that lie on a cycle of calls. */
function reentrantFunctions(functions: readonly IrFunction[]): Set<IrFunction> {
  const callees = new Map<IrFunction, IrFunction[]>();
  for (const fn of functions) {
    callees.set(fn, []);
    eachStatement(fn.body.statements, (statement) => {
      if (statement.kind === "call") callees.get(fn)?.push(statement.callee);
    });
  }
  const reaches = (start: IrFunction): Set<IrFunction> => {
    const seen = new Set(callees.get(start));
    for (const fn of seen) for (const callee of callees.get(fn) ?? []) seen.add(callee);
    return seen;
  };
  // Every cycle passes through a function that inference found in progress.
  const heads = functions.filter(({ recursive }) => recursive);
  return new Set(heads.flatMap((head) => [...reaches(head)].filter((fn) => reaches(fn).has(head))));
}
