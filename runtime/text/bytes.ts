// UTF-8 by way of the URI functions, the only codec that ECMAScript itself has.
import { juliaError } from "../errors.ts";

export function encodeBytes(text: string, bytes: Uint8Array): void {
  const escaped = encodeURIComponent(text.replace(/\p{Cs}/gu, "\ufffd"));
  for (let [from, to] = [0, 0]; from < escaped.length; to++) {
    const isEscape = escaped[from] === "%";
    bytes[to] = isEscape ? Number.parseInt(escaped.slice(from + 1, from + 3), 16) : escaped.charCodeAt(from);
    from += isEscape ? 3 : 1;
  }
}

export function decodeBytes(site: string, bytes: Uint8Array, length: number): string {
  let escaped = "";
  for (let k = 0; k < length; k++) escaped += `%${bytes[k].toString(16).padStart(2, "0")}`;
  try {
    return decodeURIComponent(escaped);
  } catch {
    throw juliaError(site, "ArgumentError", "the bytes are not valid UTF-8, and a string or file holds only text");
  }
}
