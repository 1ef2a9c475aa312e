import type { IrFunction } from "./ir/nodes.ts";

export type Dialect = "classic" | "modern";
export type Backend = "auto" | "js" | "simd";

export interface CompileOptions {
  /** Names the source in diagnostics, errors and the source map, and anchors `include`. */
  filename?: string;
  dialect?: Dialect;
  backend?: Backend;
  int64?: "safe" | "wide";
  /** Seeds `rand` when the module loads. */
  seed?: number;
}

/** What the hosts in `src/` may set besides. Not public. */
export interface HostOptions extends CompileOptions {
  format?: "esm" | "cjs";
  /** The specifier that generated code imports the runtime by. */
  runtime?: string;
  /** Where the source starts inside a host file: 1-based. */
  origin?: { line: number; column: number };
  /** Reads the file that `include(path)` names in the file `from`. Throws if it cannot. */
  include?: (path: string, from: string) => { name: string; text: string };
  /** False skips every optional pass: the baseline of the differential tests. */
  optimize?: boolean;
  /** A script's `text` is its value on one line, as `repr` gives it. */
  oneLine?: boolean;
  /** A script gives no `value`, which spares converting it: a range would become an array. */
  textOnly?: boolean;
  /** Checks the IR after every pass. */
  verify?: boolean;
  /** Called with each function after each pass. */
  trace?: (pass: string, fn: IrFunction) => void;
  /** For tests: the name of a pass to leave out. */
  without?: string;
  /** For tests: the nanoseconds of work in a chunk. With it, every loop that can be is cut into chunks. */
  chunkTime?: number;
}
