import type { DecimalMark } from "./cells.ts";

/** Answers to what a delimited file may leave open. */
export interface TableHints {
  /** One character, or "tab". A space stands for any run of blanks. */
  delimiter?: string;
  decimal?: DecimalMark;
  /** Whether a line of column names precedes the data. */
  header?: boolean;
  missing?: "error" | "nan";
  /** The columns to read, as in `len,width` or `2,4:6`. */
  columns?: string;
  /** Hears of a guess that the reader had to make. */
  warn?: (message: string, line?: number) => void;
}
