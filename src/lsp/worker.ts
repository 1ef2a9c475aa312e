// The thread in which the language server compiles. It may be ended at any moment, and so keeps nothing.
import { parentPort } from "node:worker_threads";
import { CompileError, type Diagnostic, diagnostic } from "../../compiler/diagnostics/index.ts";
import type { Source } from "../../compiler/diagnostics/source.ts";
import { placedFindings } from "../../compiler/editor/findings.ts";
import { Symbols } from "../../compiler/editor/symbols.ts";
import { inferredTypes } from "../../compiler/editor/types.ts";
import { check } from "../../compiler/index.ts";
import type { HostOptions } from "../../compiler/options.ts";
import { sourceOf } from "../../compiler/pipeline.ts";
import { InternalError } from "../api/faults.ts";
import { type Order, optionsOf, type Report } from "./jobs.ts";

function diagnosticsOf(source: Source, options: HostOptions): Diagnostic[] {
  try {
    return check(source.text, options);
  } catch (error) {
    if (error instanceof CompileError) return error.diagnostics;
    return [diagnostic("not-checked", { source, start: 0, end: 0 }, [new InternalError(source.name, error).message])];
  }
}

/** For types and findings. If computing them fails, the diagnostics have reported the cause already, so it is dropped. */
function orElse<T>(fallback: T, work: () => T): T {
  try {
    return work();
  } catch {
    return fallback;
  }
}

function* reportsOn(order: Order): Generator<Report> {
  const options = optionsOf(order);
  const sources = order.kernels.map(({ text }) => sourceOf(text, options));
  const diagnostics = sources.map((source) => diagnosticsOf(source, options));
  yield { stage: "diagnostics", result: diagnostics };
  const types = sources.map((source) => orElse(new Map(), () => inferredTypes(new Symbols(source, options), options)));
  yield { stage: "types", result: types };
  const compiles = (k: number): boolean => diagnostics[k].every(({ severity }) => severity === "warning");
  const findings = sources.map((source, k) => (compiles(k) ? orElse([], () => placedFindings(source, options)) : []));
  yield { stage: "findings", result: findings };
}

parentPort?.on("message", (order: Order) => {
  for (const report of reportsOn(order)) {
    if (Atomics.load(order.dropped, 0)) break;
    parentPort?.postMessage(report);
  }
  parentPort?.postMessage("done");
});
