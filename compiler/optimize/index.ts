import { hasEffect, Summaries } from "../analysis/summary.ts";
import { Builder, type Ids } from "../ir/builder.ts";
import { removeDeadCode } from "../ir/dead-code.ts";
import type { IrFunction } from "../ir/nodes.ts";
import { type IrProgram, rootsOf } from "../ir/program.ts";
import { Rewriter } from "../ir/rewrite.ts";
import { verify } from "../ir/verify.ts";
import { eachStatement, reachableFunctions } from "../ir/walk.ts";
import type { HostOptions } from "../options.ts";
import { dropFills, findFills } from "./arrays/fills.ts";
import { fuse } from "./arrays/fuse/index.ts";
import { lowerArrays } from "./arrays/lower-generates.ts";
import { placeBuffers } from "./arrays/place-buffers.ts";
import { settleChecks } from "./checks/settle-checks.ts";
import { version } from "./checks/version.ts";
import { outline } from "./javascript/outline.ts";
import { separateOffsets } from "./javascript/separate-offsets.ts";
import { carry } from "./loops/carry.ts";
import { expand } from "./loops/expand.ts";
import { shortColumns } from "./loops/short-axes.ts";
import { unroll } from "./loops/unroll.ts";
import type { Pass, PassContext, Remark } from "./pass.ts";
import { forward } from "./scalars/forward.ts";
import { hoist } from "./scalars/hoist.ts";
import { modular } from "./scalars/modular.ts";
import { refineParameters } from "./scalars/parameters.ts";
import { vectorize } from "./vectorize/index.ts";

const passes: readonly Pass[] = [
  modular,
  forward,
  hoist,
  settleChecks,
  fuse,
  lowerArrays,
  shortColumns,
  expand,
  forward,
  hoist,
  findFills,
  dropFills,
  placeBuffers,
  version,
  // The inner loops of the copies without checks.
  hoist,
  version,
  hoist,
  vectorize,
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
  if (options.optimize !== false) refineParameters(inferred, reentrant, ids);
  const functions = reachableFunctions(rootsOf(program));
  const summaries = new Summaries(functions);
  const context: PassContext = {
    program,
    ids,
    summaries,
    backend: options.backend ?? "auto",
    reentrant,
    remark(fn, subject, remark) {
      const own = remarks.get(fn) ?? new Map<unknown, Remark>();
      remarks.set(fn, own);
      if (remark) own.set(subject, remark);
      else own.delete(subject);
    },
  };
  const check = (fn: IrFunction, stage: string): void => (options.verify ? verify(fn, stage) : undefined);

  for (const fn of functions) {
    check(fn, "inference");
    for (const pass of passes.filter(({ required }) => required || options.optimize !== false)) {
      for (let round = 0; round < (pass.repeats ? MAX_REPEATS : 1) && pass.run(fn, context); round++) {
        check(fn, pass.name);
        if (!pass.simplifies) new Rewriter(new Builder(ids)).function(fn);
        removeDeadCode(fn, (call) => hasEffect(summaries.of(call.callee)));
        check(fn, `the simplification after ${pass.name}`);
      }
    }
  }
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
