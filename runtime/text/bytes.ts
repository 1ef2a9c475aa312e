// UTF-8, for which ECMAScript itself has no codec but the slow one inside the URI functions.
import { juliaError } from "../errors.ts";

/** As many characters as a call can safely take for its arguments. */
const PIECE = 4096;

/** Returns how many bytes that took: three for each UTF-16 unit at most. A lone surrogate becomes U+FFFD. */
export function encodeAt(text: string, bytes: Uint8Array, start: number): number {
  let at = start;
  for (let k = 0; k < text.length; k++) {
    let code = text.codePointAt(k) as number;
    if (code < 0x80) {
      bytes[at++] = code;
      continue;
    }
    if (code > 0xffff) k++;
    else if (code >= 0xd800 && code <= 0xdfff) code = 0xfffd;
    const more = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    bytes[at++] = ((0xff80 >> more) & 0xff) | (code >> (6 * more));
    for (let shift = 6 * more - 6; shift >= 0; shift -= 6) bytes[at++] = 0x80 | ((code >> shift) & 0x3f);
  }
  return at - start;
}

export function encodeBytes(text: string, bytes: Uint8Array): void {
  encodeAt(text, bytes, 0);
}

/** How many bytes a character takes, by its first. */
export const sequenceLength = (lead: number): number => (lead < 0xc0 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4);

/** Undefined if the bytes are not UTF-8. */
export function decodeRange(bytes: Uint8Array, start: number, end: number): string | undefined {
  let text = "";
  for (let at = start; at < end; ) {
    // ASCII needs no decoding, and a long run of it no copy.
    const limit = Math.min(end, at + PIECE);
    let plain = at;
    while (plain < limit && bytes[plain] < 0x80) plain++;
    if (plain - at > 64) {
      text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, plain));
      at = plain;
      continue;
    }
    const units: number[] = [];
    while (at < end && units.length < PIECE) {
      let code = bytes[at++];
      if (code >= 0x80) {
        const more = sequenceLength(code) - 1;
        if (more === 0 || code > 0xf4 || at + more > end) return undefined;
        code &= 0x3f >> more;
        for (let k = 0; k < more; k++) {
          if (bytes[at] >> 6 !== 2) return undefined;
          code = (code << 6) | (bytes[at++] & 0x3f);
        }
        const isOverlong = code < (more === 1 ? 0x80 : more === 2 ? 0x800 : 0x10000);
        if (isOverlong || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) return undefined;
        if (code > 0xffff) {
          units.push(0xd7c0 + (code >> 10));
          code = 0xdc00 | (code & 0x3ff);
        }
      }
      units.push(code);
    }
    text += String.fromCharCode(...units);
  }
  return text;
}

export function decodeBytes(site: string, bytes: Uint8Array, length: number): string {
  const text = decodeRange(bytes, 0, length);
  if (text !== undefined) return text;
  throw juliaError(site, "ArgumentError", "the bytes are not valid UTF-8, and a string holds only text");
}
