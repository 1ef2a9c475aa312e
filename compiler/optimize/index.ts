import { hasEffect, Summaries } from "../analysis/summary.ts";
import { Builder, type Ids } from "../ir/builder.ts";
import { removeDeadCode } from "../ir/dead-code.ts";
import type { IrFunction } from "../ir/nodes.ts";
import { type IrProgram, rootsOf } from "../ir/program.ts";
import { Rewriter } from "../ir/rewrite.ts";
import { verify } from "../ir/verify.ts";
import { reachableFunctions } from "../ir/walk.ts";
import type { HostOptions } from "../options.ts";
import { lowerArrays } from "./lower-arrays.ts";
import type { Pass, PassContext, Remark } from "./pass.ts";

const passes: readonly Pass[] = [lowerArrays];

export type Remarks = Map<IrFunction, Map<unknown, Remark>>;

export function optimize(program: IrProgram, ids: Ids, options: HostOptions): Remarks {
  const remarks: Remarks = new Map();
  const summaries = new Summaries(rootsOf(program));
  const context: PassContext = {
    program,
    ids,
    summaries,
    backend: options.backend ?? "auto",
    reentrant: new Set(),
    remark() {},
  };
  for (const fn of reachableFunctions(rootsOf(program))) {
    if (options.verify) verify(fn, "inference");
    for (const pass of passes) {
      if (!pass.run(fn, context)) continue;
      new Rewriter(new Builder(ids)).function(fn);
      removeDeadCode(fn, (call) => hasEffect(summaries.of(call.callee)));
      if (options.verify) verify(fn, pass.name);
    }
  }
  return remarks;
}
