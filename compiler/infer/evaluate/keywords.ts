/**
 * Keyword arguments. Their names are static, except those from a splatted `Dict` or list of pairs. That travels as one
 * keyword, a *table*, and the method that is called looks in it for each of its own names when the program runs.
 */
import type { KeywordArgument, Method } from "../../lower/core/tree.ts";
import { branch } from "../flow/join.ts";
import { plain } from "../flow/stand-ins.ts";
import { split } from "../flow/unions.ts";
import { itemsOf } from "../layout/leaves.ts";
import { stringValue, tupleValue, type Value } from "../layout/values.ts";
import type { Frame } from "../state/frame.ts";
import type { Keyword } from "../state/round.ts";
import { showType } from "../types/show.ts";
import { isSubtype } from "../types/subtype.ts";
import { testOf } from "./control.ts";
import { initialize, resolveType } from "./variables.ts";

const TABLE = "#table";

export const isTable = ({ name }: Keyword): boolean => name.startsWith(TABLE);

/** The keywords of a call, or with `takesTables` false, the fields of a named tuple. A later one wins. */
export function keywordsOf(frame: Frame, args: readonly KeywordArgument[], takesTables = true): Keyword[] {
  const keywords = new Map<string, Value>();
  let tables = 0;
  const set = (name: string, value: Value): void => {
    // It must come after a table that it overrides.
    if (tables > 0) keywords.delete(name);
    keywords.set(name, value);
  };
  for (const { name, value: expr } of args) {
    const value = frame.evaluate(expr);
    if (name !== undefined) set(name, value);
    else if (value.type.kind === "tuple" && (value.type.names || value.type.items.length === 0)) {
      const items = itemsOf(frame.round, value);
      for (const [k, key] of (value.type.names ?? []).entries()) set(key, items[k]);
    } else if (takesTables) set(`${TABLE}${tables++}`, frame.callLibrary("_keyword_table", value));
    else frame.fail("not-a-type", [`a value of type ${showType(value.type)}`, "a named tuple"]);
  }
  return Array.from(keywords, ([name, value]) => ({ name, value }));
}

/** The last of `keywords` that has the name, or else `otherwise()`. */
function lookUp(frame: Frame, keywords: readonly Keyword[], name: string, otherwise: () => Value): Value {
  const k = keywords.findLastIndex((keyword) => keyword.name === name || isTable(keyword));
  if (k < 0) return otherwise();
  const { value } = keywords[k];
  if (!isTable(keywords[k])) return value;
  const key = stringValue(name);
  return branch(
    frame,
    testOf(frame, frame.callLibrary("_has_keyword", value, key)),
    () => frame.callLibrary("_keyword", value, key),
    () => lookUp(frame, keywords.slice(0, k), name, otherwise),
    false,
  );
}

export function bindKeywords(frame: Frame, method: Method, keywords: readonly Keyword[]): void {
  const names = method.keywords.filter(({ rest }) => !rest).map(({ variable }) => variable.name);
  const others = keywords.filter(({ name }) => !names.includes(name));
  const hasTable = others.some(isTable);
  let remainder = tupleValue(
    others.map(({ value }) => value),
    others.map(({ name }) => name),
  );
  if (hasTable) {
    const tables = others.map((other) => (isTable(other) ? other.value : tupleValue([other.value], [other.name])));
    remainder = frame.callLibrary("_other_keywords", tupleValue(names.map(stringValue)), ...tables);
    if (names.length === method.keywords.length)
      frame.callLibrary("_refuse_keywords", remainder, stringValue(method.name));
  }

  for (const { variable, default: fallback, rest, type } of method.keywords) {
    const { name } = variable;
    const absent = (): Value => {
      if (fallback) return plain(frame, frame.evaluate(fallback));
      if (hasTable) frame.raise("UndefKeywordError", `keyword argument ${name} not assigned`);
      return frame.fail("missing-keyword", [method.name, name]);
    };
    const value = rest ? remainder : lookUp(frame, keywords, name, absent);
    const declared = type && resolveType(frame, type);
    const checked = (member: Value): Value => {
      if (!declared || isSubtype(member.type, declared)) return member;
      const [wanted, given] = [showType(declared), showType(member.type)];
      if (hasTable) frame.raise("TypeError", `in keyword argument ${name}, expected ${wanted}, got a ${given}`);
      return frame.fail("keyword-type", [name, wanted, given]);
    };
    initialize(frame, variable, declared ? split(frame, value, checked) : value);
  }
}
