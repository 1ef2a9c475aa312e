import type { CompiledScript } from "../../compiler/index.ts";
import { runScript } from "../api/script.ts";
import { SystemHost } from "./system-host.ts";
import { outliveReader, printError } from "./terminal.ts";

/** All that is left of `dotfuse run` once the program is compiled. It is plain data, so another thread can take it. */
export interface Job {
  readonly script: CompiledScript;
  readonly args: string[];
  readonly inputs: unknown[];
  readonly output?: string;
  readonly rate?: number;
  readonly threads?: number | "auto";
}

/** The calls through which compiled code reaches files. */
const USES_FILES = /\b(openFile(For)?|savePlot|saveAnimation)\b/;
/** 100,000 levels of recursion at 2.5 kB each. Only the part that is used takes up memory. */
const STACK_MEGABYTES = 256;

async function useThreads(count: number | "auto"): Promise<void> {
  const { startThreads } = await import("../../runtime/threads/node.ts");
  const threads = await startThreads(count === "auto" ? {} : { count });
  if (threads.reason)
    printError(`warning: running on ${threads.count} of the threads asked for, since ${threads.reason}\n`);
}

export async function execute({ script, args, inputs, output, rate, threads }: Job): Promise<void> {
  if (threads !== undefined) await useThreads(threads);
  if (output !== undefined || USES_FILES.test(script.code)) outliveReader();
  const system = new SystemHost(args);
  const result = runScript(script, system.host, {}, inputs);
  if (output !== undefined) {
    const { writeData } = await import("../formats/index.ts");
    writeData(output, result.value, result.type, { rate });
  } else if (!script.quiet) system.show(result);
}

/**
 * The system fixes the main thread's stack, at about 10,000 calls, before we run. A new thread can be given any size,
 * but takes time to start, so only a recursive program gets one. It reports its own errors; this gives its exit code.
 */
export function executeOnDeepStack(job: Job): Promise<number> {
  const { Worker } = process.getBuiltinModule("node:worker_threads");
  const worker = new Worker(new URL("run-worker.cjs", import.meta.url), {
    workerData: job,
    resourceLimits: { stackSizeMb: STACK_MEGABYTES },
    // Streams of its own keep the thread from opening `process.stdout`, which would make a pipe non-blocking.
    stdout: true,
    stderr: true,
  });
  return new Promise((resolve, reject) => worker.on("exit", resolve).on("error", reject));
}
