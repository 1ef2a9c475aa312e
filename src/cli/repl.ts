import { createInterface } from "node:readline";
import { runInNewContext } from "node:vm";
import manifest from "../../package.json" with { type: "json" };
import { systemCode } from "../file-error.ts";
import { loadHistory, saveHistory } from "./history.ts";
import { ReplSession } from "./repl-session.ts";
import { EXIT_FAULT } from "./report.ts";
import type { CommonFlags } from "./sources.ts";
import { flush, print, printError } from "./terminal.ts";

const PROMPT = "dotfuse> ";
const CONTINUATION = " ".repeat(PROMPT.length);
const HISTORY_SIZE = 1000;

/** Lets Ctrl-C stop a running program, and not the REPL. Only `vm` can do that to code that never yields. */
function interruptibly(work: () => void): void {
  process.stdin.setRawMode(false);
  try {
    runInNewContext("work()", { work }, { breakOnSigint: true });
  } catch (error) {
    if (systemCode(error) !== "ERR_SCRIPT_EXECUTION_INTERRUPTED") throw error;
    printError("\nERROR: InterruptException\n");
  } finally {
    process.stdin.setRawMode(true);
  }
}

async function converse(session: ReplSession): Promise<void> {
  print(`dotfuse ${manifest.version}. Type help for help, and Ctrl-D to leave.\n${session.dialect}\n`);
  const editor = createInterface({
    input: process.stdin,
    output: process.stdout,
    prompt: PROMPT,
    history: loadHistory(),
    historySize: HISTORY_SIZE,
    removeHistoryDuplicates: true,
    completer: (line: string) => session.complete(line),
  });
  editor.on("history", saveHistory);
  editor.on("SIGINT", () => {
    session.discard();
    editor.write(null, { ctrl: true, name: "e" });
    print("^C\n");
    editor.setPrompt(PROMPT);
    editor.write(null, { ctrl: true, name: "u" });
  });
  let closed = false;
  editor.on("close", () => {
    closed = true;
  });
  editor.prompt();
  for await (const line of editor) {
    interruptibly(() => session.accept(line));
    flush();
    if (session.ended) return editor.close();
    editor.setPrompt(session.wantsMore ? CONTINUATION : PROMPT);
    if (!closed) editor.prompt();
  }
  print("\n");
}

async function readPipe(session: ReplSession): Promise<void> {
  for await (const line of createInterface({ input: process.stdin, crlfDelay: Number.POSITIVE_INFINITY })) {
    session.accept(line);
    flush();
    if (session.ended) return void process.stdin.destroy();
  }
  if (!session.finish()) process.exitCode = EXIT_FAULT;
}

export function repl(flags: CommonFlags): Promise<void> {
  const session = new ReplSession(flags);
  return process.stdin.isTTY && process.stdout.isTTY ? converse(session) : readPipe(session);
}
