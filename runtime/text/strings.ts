import { juliaError } from "../errors.ts";
import { characterCount, codeAtUnit } from "./indices.ts";

const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/u;
const DOUBLE_WIDTH = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\p{Emoji_Presentation}]/u;

/** How many columns of a terminal the text takes. */
export function textWidth(text: string): number {
  if (!/[\u0300-\uffff]/.test(text)) return text.length;
  let width = 0;
  for (const character of text) width += ZERO_WIDTH.test(character) ? 0 : DOUBLE_WIDTH.test(character) ? 2 : 1;
  return width;
}

export function padText(text: string, width: number, padding: string, onLeft: boolean): string {
  const missing = width - textWidth(text);
  if (missing <= 0) return text;
  const filler = [...padding.repeat(missing)].slice(0, missing).join("");
  return onLeft ? filler + text : text + filler;
}

export function textFromCode(code: number): string {
  return code <= 0x10ffff ? String.fromCodePoint(code) : "\ufffd";
}

export function repeatText(site: string, text: string, count: number): string {
  if (count < 0) throw juliaError(site, "ArgumentError", `cannot repeat a string ${count} times`);
  return text.repeat(count);
}

export function reverseText(text: string): string {
  return [...text].reverse().join("");
}

/** The characters from `start` up to `end`, counted from 0 and clipped to the text. */
export function sliceCharacters(text: string, start: number, end: number): string {
  const from = Math.max(start, 0);
  const to = Math.max(end, 0);
  if (characterCount(text) === text.length) return text.slice(from, to);
  // No character takes more than two units.
  return [...text.slice(0, 2 * to)].slice(from, to).join("");
}

/** Order by code point. JavaScript's `<` goes by units, which puts an emoji before U+E000 to U+FFFF. */
export function textPrecedes(a: string, b: string): boolean {
  const shared = Math.min(a.length, b.length);
  for (let unit = 0; unit < shared; unit++) {
    if (a.charCodeAt(unit) !== b.charCodeAt(unit)) return codeAtUnit(a, unit) < codeAtUnit(b, unit);
  }
  return a.length < b.length;
}

/** Changes the case of each character that has a single counterpart, so the length stays the same. */
export function changeCase(text: string, upper: boolean): string {
  return text.replace(/\p{L}/gu, (letter) => {
    const changed = upper ? letter.toUpperCase() : letter.toLowerCase();
    return changed.length === letter.length ? changed : letter;
  });
}

export function titleCase(text: string): string {
  return changeCase(text, false).replace(/(?<![\p{L}\p{M}])\p{L}/gu, (letter) => changeCase(letter, true));
}

export function textStartsWith(text: string, prefix: string): boolean {
  return text.startsWith(prefix);
}

export function textEndsWith(text: string, suffix: string): boolean {
  return text.endsWith(suffix);
}

export function textIncludes(text: string, part: string): boolean {
  return text.includes(part);
}

export function chompText(text: string): string {
  return text.replace(/\r?\n$/, "");
}

export function unitSlice(text: string, start: number, end: number): string {
  return text.slice(start, end);
}

export function textHasAt(text: string, part: string, unit: number): boolean {
  return text.startsWith(part, unit);
}

const CHARACTER_CLASSES: Record<string, RegExp> = {
  letter: /\p{L}/u,
  upper: /\p{Uppercase}/u,
  lower: /\p{Lowercase}/u,
  space: /[\t-\r\x85\p{Zs}]/u,
  punctuation: /\p{P}/u,
  number: /\p{N}/u,
  hex: /[\da-fA-F]/,
};

export function isInClass(code: number, name: string): boolean {
  return CHARACTER_CLASSES[name].test(textFromCode(code));
}

const ESCAPES: Record<string, string> = {
  "\0": "0",
  "\x07": "a",
  "\b": "b",
  "\t": "t",
  "\n": "n",
  "\v": "v",
  "\f": "f",
  "\r": "r",
  "\x1b": "e",
};

/** The text as a literal between two `quote`s. */
export function quoteText(text: string, quote: string): string {
  const escaped = text.replace(quote === "'" ? /[\\'\p{Cc}]/gu : /[\\"$\p{Cc}]/gu, (character) => {
    if (!/\p{Cc}/u.test(character)) return `\\${character}`;
    const code = character.charCodeAt(0);
    return `\\${ESCAPES[character] ?? (code < 0x80 ? "x" : "u") + code.toString(16).padStart(2, "0")}`;
  });
  return quote + escaped + quote;
}

export function showSymbol(name: string): string {
  const isPlain = /^([\p{L}_][\p{L}\p{N}\p{M}_!]*|[-+*/\\^<>%&|!]|[<>=!]=)$/u.test(name);
  return isPlain ? `:${name}` : `Symbol(${quoteText(name, '"')})`;
}

const CATEGORIES = [
  "Lu: Letter, uppercase",
  "Ll: Letter, lowercase",
  "Lo: Letter, other",
  "Nd: Number, decimal digit",
  "No: Number, other",
  "Pc: Punctuation, connector",
  "Pd: Punctuation, dash",
  "Ps: Punctuation, open",
  "Pe: Punctuation, close",
  "Po: Punctuation, other",
  "Sm: Symbol, math",
  "Sc: Symbol, currency",
  "Sk: Symbol, modifier",
  "So: Symbol, other",
  "Zs: Separator, space",
  "Cc: Other, control",
];

/** What the REPL says about a character. */
export function describeCharacter(code: number): string {
  const character = textFromCode(code);
  const category = CATEGORIES.find((name) => new RegExp(`\\p{${name.slice(0, 2)}}`, "u").test(character));
  const number = `${code < 0x80 ? "ASCII/" : ""}Unicode U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
  return `${quoteText(character, "'")}: ${number}${category ? ` (category ${category})` : ""}`;
}
