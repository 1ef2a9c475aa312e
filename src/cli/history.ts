import { readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

/** An empty DOTFUSE_HISTORY names no file, so nothing is kept. */
function historyFile(): string {
  return process.env.DOTFUSE_HISTORY ?? join(homedir(), ".dotfuse_history");
}

/** The lines of earlier sessions, the newest first. */
export function loadHistory(): string[] {
  try {
    return readFileSync(historyFile(), "utf8").split("\n").filter(Boolean).reverse();
  } catch {
    return [];
  }
}

export function saveHistory(lines: string[]): void {
  try {
    writeFileSync(historyFile(), `${lines.toReversed().join("\n")}\n`, { mode: 0o600 });
  } catch {
    // The REPL works without a history.
  }
}
