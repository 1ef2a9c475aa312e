/**
 * Warnings for a program that compiles, where it would silently differ from Julia or from what its author meant.
 * Ordinary code gets none, so each looks for the harm and not just for the form.
 */
import type { Program } from "../../lower/core/tree.ts";
import type { Dialect } from "../../options.ts";
import type { Problem } from "../state/frame.ts";
import type { Round } from "../state/round.ts";
import type { Trace } from "../state/trace.ts";
import { showsOldEra } from "./era.ts";
import { promotedFloat32Results } from "./float32-results.ts";
import { Flow } from "./flow.ts";
import { lostAssignments } from "./lost-assignments.ts";
import { partlyTypedFunctions, undefinedE } from "./names.ts";
import { harmfulPromotions } from "./promotion.ts";
import { unusedResults } from "./unused-results.ts";
import { zeroSubscripts } from "./zero-index.ts";

interface Subject {
  readonly program: Program;
  readonly dialect?: Dialect;
  /** The functions that a module exports. Undefined for a script. */
  readonly exported?: readonly string[];
}

const isAboutDialect = ({ code }: Problem): boolean => code === "dialect-unchosen";

function dialectRemarks({ traces, round }: Flow, { program, dialect, exported }: Subject): Problem[] {
  const remarks = dialect ? [] : traces.flatMap((trace) => trace.remarks).filter(isAboutDialect);
  if (remarks.length === 0 || (!program.modernForm && showsOldEra(program, round.namespace))) return [];
  const unused = unusedResults(program, exported ?? [], !exported && !program.quiet);
  return remarks.filter(({ span }) => !(span && unused.has(span)));
}

export function advise(round: Round, subject: Subject): Problem[] {
  const { program, dialect, exported } = subject;
  const { namespace, entryTraces } = round;
  // A generic export is also tried with number types that turn out not to suit it.
  const isSound = ({ frame }: Trace): boolean => frame.problems.length === 0;
  const flow = new Flow(round, round.traces.filter(isSound));
  const kernels = entryTraces.filter((trace) => trace.frame.key === "kernel" && isSound(trace));
  const entered = kernels.flatMap(({ calls }) => calls.flatMap(({ target }) => (target.fn.span && target.trace) || []));
  return [
    ...dialectRemarks(flow, subject),
    ...flow.traces.flatMap(({ remarks }) => remarks).filter((remark) => !isAboutDialect(remark)),
    ...harmfulPromotions(flow),
    ...promotedFloat32Results(flow, entered),
    ...zeroSubscripts(flow, program),
    ...lostAssignments(program),
    ...(dialect === "modern" ? undefinedE(program, namespace) : []),
    ...(exported ? partlyTypedFunctions(program, namespace, exported) : []),
  ].sort((a, b) => (a.span?.start ?? 0) - (b.span?.start ?? 0));
}
