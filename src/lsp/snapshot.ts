import type { Range } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { Symbols } from "../../compiler/editor/symbols.ts";
import { sourceOf } from "../../compiler/pipeline.ts";
import { type Job, optionsOf, type Report, type Results, type Stage } from "./jobs.ts";
import type { Pool } from "./pool.ts";

/** Names are resolved in the server's own thread, so a kernel must not be so long that this holds up other answers. */
const MAX_INDEXED_LENGTH = 500_000;
/** A version is compiled only once it has stood this long, so that fast typing does not start a job at each key. */
const DEBOUNCE_MS = 150;

/** A place in one of a document's kernels. */
export interface Cursor {
  readonly snapshot: Snapshot;
  /** The kernel's index. */
  readonly k: number;
  /** In the kernel. */
  readonly offset: number;
  readonly symbols: Symbols;
}

/** One version of a document, and what is known or will be known about it. */
export class Snapshot {
  /** Why its compilation was cut short, if it was. */
  failure?: string;
  private readonly results: Partial<Results> = {};
  private readonly symbols = new Map<number, Symbols>();
  private waiters: (() => void)[] = [];
  private isOver = false;
  private stop: () => void;

  constructor(
    readonly document: TextDocument,
    readonly job: Job,
    pool: Pool,
  ) {
    const listener = { report: (report: Report) => this.take(report), end: (failure?: string) => this.end(failure) };
    const timer = setTimeout(() => {
      if (job.kernels.length > 0) this.stop = pool.run(job, listener);
      else this.end();
    }, DEBOUNCE_MS);
    this.stop = () => clearTimeout(timer);
  }

  /** A later version has come, or the document is closed. */
  drop(): void {
    this.stop();
    this.end();
  }

  private take({ stage, result }: Report): void {
    Object.assign(this.results, { [stage]: result });
    for (const wake of this.waiters.splice(0)) wake();
  }

  private end(failure?: string): void {
    this.failure ??= failure;
    this.isOver = true;
    for (const wake of this.waiters.splice(0)) wake();
  }

  /** Undefined if the compilation ends without it. */
  async result<S extends Stage>(stage: S): Promise<Results[S] | undefined> {
    while (!this.results[stage] && !this.isOver) await new Promise<void>((wake) => this.waiters.push(wake));
    return this.results[stage];
  }

  /** Undefined outside the kernels. */
  cursorAt(position: Range["start"]): Cursor | undefined {
    const at = this.document.offsetAt(position);
    const k = this.job.kernels.findIndex(({ start, text }) => start <= at && at <= start + text.length);
    const kernel = this.job.kernels[k];
    if (!kernel || kernel.text.length > MAX_INDEXED_LENGTH) return undefined;
    const options = optionsOf(this.job);
    const symbols = this.symbols.get(k) ?? new Symbols(sourceOf(kernel.text, options), options);
    this.symbols.set(k, symbols);
    return { snapshot: this, k, offset: at - kernel.start, symbols };
  }

  /** From offsets in a kernel. */
  rangeOf(k: number, { start, end }: { start: number; end: number }): Range {
    const shift = this.job.kernels[k]?.start ?? 0;
    return { start: this.document.positionAt(shift + start), end: this.document.positionAt(shift + end) };
  }
}
