// JSON text as a tree. `JSON.parse` would round a 64-bit integer, and in Node 20 does not say where a fault is.
import type * as Jsonc from "jsonc-parser";
import { DataError, quoted } from "../error.ts";
import { load } from "../load.ts";
import { MAX_DEPTH } from "./write.ts";

/** A number written as an integer is a bigint, except in a list, where only one too large for a double is. */
export type Json = number | bigint | string | boolean | null | Json[] | Map<string, Json>;

export function parseJson(source: string, progress?: (done: number, total: number) => void): Json {
  const { visit, printParseErrorCode } = load<typeof Jsonc>("jsonc-parser");
  const text = quoteSpecialNumbers(source);
  const top: Json[] = [];
  const open: (Json[] | Map<string, Json>)[] = [top];
  let key = "";
  let reported = 0;
  const add = (value: Json): void => {
    const holder = open[open.length - 1];
    if (Array.isArray(holder)) holder.push(value);
    else holder.set(key, value);
  };
  const begin = (holder: Json[] | Map<string, Json>, line: number): void => {
    add(holder);
    if (open.push(holder) > MAX_DEPTH) throw new DataError(`the value is nested over ${MAX_DEPTH} deep.`, line + 1);
  };
  const visitor: Jsonc.JSONVisitor = {
    onArrayBegin: (_offset, _length, line) => begin([], line),
    onObjectBegin: (_offset, _length, line) => begin(new Map(), line),
    onArrayEnd: () => void open.pop(),
    onObjectEnd: () => void open.pop(),
    onObjectProperty(name, _offset, _length, line) {
      const holder = open[open.length - 1];
      if (holder instanceof Map && holder.has(name))
        throw new DataError(`the key ${quoted(name)} is repeated.`, line + 1);
      key = name;
    },
    onLiteralValue(value, offset, length) {
      const isInList = open.length > 1 && Array.isArray(open[open.length - 1]);
      const mayBeBigint = Number.isInteger(value) && !(isInList && Number.isSafeInteger(value));
      const spelling = mayBeBigint ? text.slice(offset, offset + length) : "";
      add(/^-?\d{1,20}$/.test(spelling) ? BigInt(spelling) : value);
      if (offset - reported < 1 << 18) return;
      reported = offset;
      progress?.(offset, text.length);
    },
    onError(code, offset, length, line, column) {
      const name = printParseErrorCode(code);
      const isAtEnd = text.slice(offset + length).trim() === "" && name !== "EndOfFileExpected";
      if (isAtEnd && (open.length > 1 || /^(UnexpectedEnd|Close)/.test(name)) && !/[\]}]/.test(text[offset] ?? "")) {
        throw new DataError("the file ends before its last bracket closes. It is cut short.", line + 1);
      }
      const found = `${quoted(text.slice(offset, offset + length))} at column ${column + 1}`;
      const cause = name.replace(/\B(?=[A-Z])/g, " ").toLowerCase();
      const several = name === "EndOfFileExpected" ? " A file holds one value: put several in a list." : "";
      const advice = /^\s*[[{]/.test(text) ? several : " If it is a table, name it .csv.";
      throw new DataError(`this is not valid JSON: ${cause}, with ${found}.${advice}`, line + 1);
    },
  };
  visit(text, visitor, { allowTrailingComma: true });
  return top[0];
}

/** Python writes NaN and the infinities bare. We write them as strings. */
function quoteSpecialNumbers(text: string): string {
  if (!/NaN|Infinity/.test(text)) return text;
  return text.replace(/"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|(-?\b(?:NaN|Infinity)\b)/g, (all, bare) =>
    bare ? `"${bare}"` : all,
  );
}
