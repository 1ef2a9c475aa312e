/** All that an editor takes from `explain`. */
import type { Source } from "../diagnostics/source.ts";
import { findingsIn } from "../explain/findings.ts";
import { rootsOf } from "../ir/program.ts";
import { reachableFunctions } from "../ir/walk.ts";
import type { HostOptions } from "../options.ts";
import { build } from "../pipeline.ts";

export interface PlacedFinding {
  readonly start: number;
  readonly topic: string;
  readonly text: string;
}

/** The findings that have a place in the source itself, and not in a file that it includes. Throws CompileError. */
export function placedFindings(source: Source, options: HostOptions): PlacedFinding[] {
  const { ir, remarks } = build(source, "module", options, { keepsResult: true });
  return reachableFunctions(rootsOf(ir))
    .flatMap((fn) => (fn.span && !fn.owner ? [...findingsIn(fn), ...(remarks.get(fn)?.values() ?? [])] : []))
    .flatMap(({ span, topic, text }) => (span?.source === source ? { start: span.start, topic, text } : []));
}
