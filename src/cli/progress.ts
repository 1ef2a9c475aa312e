// A line on the terminal that shows how much of a large file has been read.
import { basename } from "node:path";
import { errorsGoToTerminal, printError } from "./terminal.ts";

const MEGABYTE = 1e6;
const LARGE = 8 * MEGABYTE;
const INTERVAL_MS = 80;

/** `total` is unknown for a pipe. The line is wiped when the work ends, however it ends. */
export function withProgress<Result>(
  path: string,
  work: (progress: (done: number, total?: number) => void) => Result,
): Result {
  let shown = "";
  let nextTime = 0;
  const show = (line: string): void => {
    if (line !== shown) printError(`\r${line.padEnd(shown.length)}${line === "" ? "\r" : ""}`);
    shown = line;
  };
  const progress = (done: number, total?: number): void => {
    if ((total ?? done) < LARGE || nextTime === Infinity || Date.now() < nextTime) return;
    nextTime = errorsGoToTerminal() ? Date.now() + INTERVAL_MS : Infinity;
    const share = total === undefined ? "" : `${Math.floor((100 * done) / total)}% of `;
    // A line that wraps could not be overwritten.
    const name = basename(path).slice(-40);
    if (nextTime !== Infinity) show(`reading ${name}: ${share}${Math.round((total ?? done) / MEGABYTE)} MB`);
  };
  try {
    return work(progress);
  } finally {
    show("");
  }
}
