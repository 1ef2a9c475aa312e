// Guesses what separates the cells, and stops where the text can be cut in two ways.
import { DataError, quoted } from "../error.ts";
import { isNumber } from "./cells.ts";
import { BLANKS, isComment, type Row } from "./rows.ts";

const DELIMITERS = ["\t", ";", "|", ","];
const SAMPLED_LINES = 100;
const SAMPLED_CHARACTERS = 4000;
/** The blanks in `1 + 2im` separate nothing. */
const SPACED_SIGN = / [-+] (?=[^ ]{1,40}(?:im|i|j)\b)/g;

export const hasNumber = (line: string): boolean => /\d|nan|inf|true|false/i.test(line) && !isComment(line);

/** Judges by the last lines of a sample, which are data whatever is above them. */
export function detectDelimiter(sample: string, commaIsDecimal: boolean): string {
  const unquoted = sample.replace(/^[ \t]*#.*|(?<=^|[,;|\t ])(?:"[^"]*")+/gm, (text) => (text[0] === '"' ? "0" : text));
  const lastWithNumbers = (text: string): string[] => text.split("\n").filter(hasNumber).slice(-SAMPLED_LINES);
  let all = lastWithNumbers(unquoted);
  if (all.length === 0) all = lastWithNumbers(unquoted.replace(/^#(?=\S)/gm, ""));
  const numeric = all.filter((line) => !/\p{L}{2}/u.test(line.replace(/nan?|inf(inity)?|true|false|im/gi, "")));
  // A tab beside another delimiter is padding.
  const lines = (numeric.length > 0 ? numeric : all).map((line) =>
    line
      .slice(0, SAMPLED_CHARACTERS)
      .trim()
      .replace(/\s+/g, (run) => (run.includes("\t") ? "\t" : run[0]))
      .replace(/\t?([,;|])\t?/g, "$1"),
  );
  const isCommon = (test: (line: string) => boolean): boolean => 2 * lines.filter(test).length >= lines.length;
  const common = DELIMITERS.filter((mark) => !(commaIsDecimal && mark === ",") && isCommon((x) => x.includes(mark)));
  // Text may hold any of the marks, so there the one that sets free the most numbers wins.
  const freed = (mark: string): number => lines.flatMap((line) => line.split(mark).filter(isPaddedNumber)).length;
  if (common.length > 1 && (numeric.length === 0 || freed(common[0]) === 0)) common.sort((a, b) => freed(b) - freed(a));
  if (common[0] === "\t" && isSplitByAnyBlank(lines)) return BLANKS;
  if (common.length > 0) return common[0];
  if (isCommon((line) => line.replace(SPACED_SIGN, "").includes(" ") && !line.includes(", "))) return BLANKS;
  return commaIsDecimal && !lines.some((line) => /,.*[,.]|\..*,/.test(line)) ? "\t" : ",";
}

const isPaddedNumber = (cell: string): boolean => isNumber(cell.trim());
const wordsOf = (text: string): string[] => text.trim().split(/[ \t]+/);

/** Whether spaces, too, stand between numbers, in a way that cannot be a grouping of thousands. */
function isSplitByAnyBlank(lines: string[]): boolean {
  const count = wordsOf(lines[0] ?? "").length;
  const isEven = lines.every((line) => wordsOf(line).length === count && wordsOf(line).every(isNumber));
  return isEven && lines.some((line) => !line.split("\t").every(isPaddedNumber));
}

/** `100 200` between tabs or commas is one number or two, unless the header or another row shows which. */
export function refuseSplitThousands(header: Row | undefined, rows: Row[], columns: number[], delimiter: string): void {
  if (delimiter !== "\t" && delimiter !== ",") return;
  const isSpaced = ({ cells, quotes }: Row, k: number): boolean => !quotes[k] && /\d \d/.test(cells[k] ?? "");
  const column = columns.find((k) => isSpaced(rows[0], k) && isNumber(rows[0].cells[k]));
  if (column === undefined) return;
  const count = ({ cells }: Row): number => wordsOf(cells.join(" ")).length;
  const isNamed = header?.cells.length === rows[0].cells.length;
  if ((isNamed ? [header, ...rows] : rows).some((row) => count(row) !== count(rows[0]))) return;
  const stated = delimiter === "\t" ? "tab" : delimiter;
  throw new DataError(
    `${quoted(rows[0].cells[column])} is ambiguous: it may be two cells, or one number with a space between its thousands. Pass --delimiter " " or --delimiter ${stated}`,
    rows[0].line,
  );
}

/** `1,5` is two integers, unless something suggests one column with decimal commas. */
export function refuseSplitDecimals(header: Row | undefined, rows: Row[]): void {
  const split = rows.filter(({ cells }) => cells.length > 1);
  const mayBeDecimal = ({ cells, quotes }: Row): boolean =>
    /^[-+−]?\d+(,\d+(e[-+]?\d+)?)?$/i.test(cells.join()) && !quotes[0];
  if (split.length === 0 || (header?.cells.length ?? 0) > 1 || !rows.every(mayBeDecimal)) return;
  const telling = split.find(({ cells }) => /^0\d/.test(cells[1]) || cells[0] === "-0");
  if (header === undefined && telling === undefined && split.length === rows.length) return;
  const { cells, line } = telling ?? split[0];
  const ragged = rows.find((row) => row.cells.length === 1);
  throw new DataError(
    `"${cells.join()}" may be two cells${ragged ? ` (but line ${ragged.line} has only one)` : ""}, or one number with a decimal comma. Pass --delimiter , or --decimal ,`,
    line,
  );
}
