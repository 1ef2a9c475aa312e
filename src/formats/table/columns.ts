// The list that `--columns` takes.
import { counted, DataError, quoted } from "../error.ts";
import type { TableHints } from "./hints.ts";
import type { Row } from "./rows.ts";

interface Pick {
  text: string;
  /** 1-based and inclusive, if the text can be read as a position or a range of them. */
  range?: [first: number, last: number];
}

const LISTED_NAMES = 12;

/** Quotes let a name hold a comma, or be a number. */
export function parsePicks(list: string): Pick[] {
  return [...`${list},`.matchAll(/\s*(?:"((?:[^"]|"")*)"\s*|([^,]*)),/gy)].map(([, inQuotes, bare]) => {
    if (inQuotes !== undefined) return { text: inQuotes.replaceAll('""', '"') };
    const text = bare.trim();
    if (text === "") throw new DataError(`--columns takes names or numbers with commas between, not ${quoted(list)}.`);
    const [, first, last = first] = /^(\d+)(?:[-:](\d+))?$/.exec(text) ?? [];
    return first === undefined ? { text } : { text, range: [Number(first), Number(last)] };
  });
}

const fits = ({ range }: Pick, width: number): boolean =>
  range !== undefined && range[0] >= 1 && range[0] <= range[1] && range[1] <= width;

/** The picks that can only be names, such as `len`, or `2021` in a table of five columns. */
export const namesAmong = (picks: Pick[], width: number): string[] =>
  picks.filter((pick) => !fits(pick, width)).map(({ text }) => text);

/** A heading of several lines, or with accents written apart, is picked as one would type it. */
const typed = (name: string): string => name.normalize().replace(/\s+/g, " ");

/** 0-based. `header` has a cell for each column. */
export function resolvePicks(picks: Pick[], header: Row | undefined, width: number, { warn }: TableHints): number[] {
  const names = header?.cells.map(typed) ?? [];
  // If `0` has to be a name, then so is the `1` beside it.
  const numbersAreNames = picks.some((pick) => pick.range && !fits(pick, width) && names.includes(pick.text));
  return picks.flatMap((pick) => {
    const { text, range } = pick;
    const exact = names.indexOf(typed(text));
    const alike = names.flatMap((name, k) => (name.toLowerCase() === typed(text).toLowerCase() ? [k] : []));
    const named = exact < 0 && alike.length === 1 ? alike[0] : exact;
    if (range && fits(pick, width) && !(numbersAreNames && named >= 0)) {
      if (named >= 0 && named !== range[0] - 1) {
        warn?.(`--columns ${text} counts from the left. For the column named ${text}, write '"${text}"'.`);
      }
      return Array.from({ length: range[1] - range[0] + 1 }, (_, k) => range[0] - 1 + k);
    }
    if (named < 0) throw unknownColumn(pick, header, width);
    const twin = names.lastIndexOf(names[named]);
    if (twin === named) return [named];
    throw new DataError(
      `columns ${named + 1} and ${twin + 1} are both named ${quoted(text)}. Give --columns the number.`,
      header?.line,
    );
  });
}

function unknownColumn({ text, range }: Pick, header: Row | undefined, width: number): DataError {
  if (range)
    return new DataError(`--columns asks for ${text}, but the ${counted(width, "column")} count from 1 to ${width}.`);
  const problem = `no column is named ${quoted(text)}`;
  if (!header)
    return new DataError(`${problem}, as the file has no header. Give --columns numbers from 1 to ${width}.`);
  const names = header.cells.filter((name) => name !== "");
  const list = names.slice(0, LISTED_NAMES).map(quoted).join(", ") + (names.length > LISTED_NAMES ? ", …" : "");
  return new DataError(`${problem}. The names are ${list}.`, header.line);
}

/** The flag that picks these 0-based columns, in a form that a shell passes on. */
export function flagFor(columns: number[], header: Row | undefined): string {
  const names = columns.map((column) => header?.cells[column] ?? "");
  const isPlain = (name: string): boolean =>
    /^[\p{L}_][\p{L}\p{N}_.]*$/u.test(name) && header?.cells.indexOf(name) === header?.cells.lastIndexOf(name);
  if (names.length <= LISTED_NAMES && names.every(isPlain)) return `--columns ${names.join()}`;
  const firsts = columns.filter((column, k) => columns[k - 1] !== column - 1);
  const lasts = columns.filter((column, k) => columns[k + 1] !== column + 1);
  return `--columns ${firsts.map((first, k) => (first === lasts[k] ? first + 1 : `${first + 1}:${lasts[k] + 1}`)).join()}`;
}
