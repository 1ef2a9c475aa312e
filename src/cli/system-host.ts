import { existsSync } from "node:fs";
import type { Host } from "../../runtime/host.ts";
import { describedPlot } from "../../runtime/plots/recorder.ts";
import { readText } from "../api/include.ts";
import type { ScriptResult } from "../api/script.ts";
import { withBareReason } from "../file-error.ts";
import { appendTo, readWhole, writeWhole } from "../files.ts";
import { lazyPlotter } from "./plots.ts";
import { withProgress } from "./progress.ts";
import { print, printError } from "./terminal.ts";

/** Connects a program to the terminal, the clock and the files of this process. */
export class SystemHost {
  readonly host: Host;
  private atLineStart = true;

  constructor(args: string[]) {
    this.host = {
      args,
      write: (text) => {
        if (text !== "") this.atLineStart = text.endsWith("\n");
        print(text);
      },
      writeError: printError,
      writeBytes: (bytes) => {
        if (bytes.length > 0) this.atLineStart = bytes.at(-1) === "\n".charCodeAt(0);
        print(bytes);
      },
      now: () => (performance.timeOrigin + performance.now()) / 1000,
      plotter: lazyPlotter(),
      files: {
        read: (path) => withBareReason(() => readText(path)),
        write: (path, text) => withBareReason(() => writeWhole(path, text)),
        exists: existsSync,
        readBytes: (path) => withBareReason(() => withProgress(path, (progress) => readWhole(path, progress))),
        writeBytes: (path, bytes, append) => withBareReason(() => (append ? appendTo : writeWhole)(path, bytes)),
      },
    };
  }

  endLine(): void {
    if (!this.atLineStart) print("\n");
    this.atLineStart = true;
  }

  /** Displays a last value on a line of its own, unless it is `nothing`. */
  show({ type, text }: ScriptResult): void {
    if (type === "Nothing") return;
    this.endLine();
    const plot = type === "Plot" && describedPlot();
    if (plot) this.host.plotter?.show(plot);
    else print(text.endsWith("\n") ? text : `${text}\n`);
  }
}
