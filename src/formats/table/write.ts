import { type Dense, matrixShape, toDense } from "../arrays.ts";
import { DataError } from "../error.ts";
import { formatParts } from "../numbers.ts";
import {
  asArray,
  asColumns,
  isListOfRecords,
  isRecord,
  isStrided,
  listed,
  membersOf,
  oneArray,
  type TypedValue,
} from "../values.ts";

interface Cells {
  names?: string[];
  rows: string[][];
}

/** An array as it is laid out, tuples and structs as rows, and vectors as columns. */
export function writeTable(result: TypedValue, delimiter: string): string {
  const line = (cells: string[]): string => `${cells.join(delimiter)}\n`;
  const isArray = asArray(result) !== undefined;
  const hasRows = !isArray && isListOfRecords(listed(result));
  const blocks = hasRows ? undefined : isArray ? [toDense(oneArray(result))] : asColumns(result);
  if (blocks === undefined) {
    const { names, rows } = hasRows ? cellsOfRecords(listed(result)) : cellsOfColumns(result);
    return (names ? [names, ...rows] : rows).map(line).join("");
  }
  const shapes = blocks.map((block) => matrixShape(block, "a table"));
  const names = isArray ? undefined : namesOf(result);
  const lines = names ? [line(names)] : [];
  for (let i = 0; i < shapes[0][0]; i++) {
    const cells: string[] = [];
    for (const [b, [height, width]] of shapes.entries()) {
      for (let j = 0; j < width; j++) cells.push(formatNumber(blocks[b], i + j * height));
    }
    lines.push(line(cells));
  }
  return lines.join("");
}

function formatNumber(array: Dense, index: number): string {
  const [re, im] = formatParts(array, index);
  return im === undefined ? re : `${re}${im.startsWith("-") ? "" : "+"}${im}im`;
}

const namesOf = ({ type, value }: TypedValue): string[] | undefined =>
  Array.isArray(value) || type.startsWith("Pair{") ? undefined : Object.keys(Object(value));

function cellsOfRecords(result: TypedValue): Cells {
  const records = membersOf(result).map(([, record]) => record);
  const rows = records.map((record) => membersOf(record).map(([, member]) => formatCell(member, result)));
  const names = namesOf(records[0]);
  const odd = records.findIndex(
    (record, k) => rows[k].length !== rows[0].length || `${namesOf(record)}` !== `${names}`,
  );
  if (odd < 0) return { names, rows };
  throw new DataError(`row ${odd + 1} has other fields than row 1, and a table cannot hold both. Write a .json file.`);
}

/** A list of cells as one column, a struct of cells as one row, or lists of cells as columns. */
function cellsOfColumns(result: TypedValue): Cells {
  const { type, value } = result;
  if (typeof value === "bigint") return { rows: [[String(value)]] };
  if (!isRecord(value) || isStrided(value, type) || Object.keys(value).length === 0) oneArray(result);
  const columns = membersOf(result).map(([, member]): string[] => {
    const array = asArray(member);
    if (array?.kind === "dense" && array.shape.length === 1) {
      return Array.from({ length: array.shape[0] }, (_, i) => formatNumber(array, i));
    }
    const cells = Array.isArray(member.value) ? membersOf(member).map(([, cell]) => cell) : [member];
    return cells.map((cell) => formatCell(cell, result));
  });
  if (Array.isArray(value) && !value.some(isRecord)) return { rows: columns };
  const odd = columns.find((column) => column.length !== columns[0].length);
  if (odd) {
    const lengths = `${columns[0].length} and ${odd.length}`;
    throw new DataError(`the columns of a table have one length, and these have ${lengths}. Write a .json file.`);
  }
  return { names: namesOf(result), rows: columns[0].map((_, i) => columns.map((column) => column[i])) };
}

function formatCell(cell: TypedValue, whole: TypedValue): string {
  const { value } = cell;
  if (value === undefined) return '""';
  if (typeof value === "bigint") return String(value);
  if (typeof value === "string") return /^[^\s",;|#]+$/.test(value) ? value : `"${value.replaceAll('"', '""')}"`;
  const array = asArray(cell);
  if (array?.kind === "dense" && array.shape.length === 0) return formatNumber(array, 0);
  throw new DataError(`a table cannot hold a ${whole.type}: a cell is one number or string. Write a .json file.`);
}
