import { DataError } from "./error.ts";

type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "utf-32le" | "utf-32be";

// UTF-32 comes first, since its little-endian mark begins with UTF-16's.
const BYTE_ORDER_MARKS: [Encoding, number[]][] = [
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
  ["utf-8", [0xef, 0xbb, 0xbf]],
];

/**
 * Source text from UTF-8, UTF-16 or UTF-32, with no byte-order mark and "\n" between lines. A legacy code page is
 * refused, since a wrong guess would change the program's names and strings.
 */
export function decodeText(bytes: Uint8Array): string {
  const encoding = detectEncoding(bytes);
  const text = decodeStrictly(bytes, encoding);
  if (text !== undefined) return normalize(text);
  const lines = normalize(decodeLoosely(bytes, encoding)).split("\n");
  const line = lines.findIndex((content) => content.includes("\ufffd")) + 1;
  throw new DataError(`this is not valid ${encoding.toUpperCase()} text. Save the file as UTF-8.`, line || undefined);
}

export function detectEncoding(bytes: Uint8Array): Encoding {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, i) => bytes[i] === byte));
  if (marked) return marked[0];
  // Unmarked UTF-16 that is mostly ASCII has a zero in every other byte.
  const start = bytes.subarray(0, 512);
  const mostlyZero = (parity: number): boolean =>
    start.filter((byte, i) => byte === 0 && i % 2 === parity).length > start.length / 4;
  if (mostlyZero(1)) return "utf-16le";
  return mostlyZero(0) ? "utf-16be" : "utf-8";
}

function decodeStrictly(bytes: Uint8Array, encoding: Encoding): string | undefined {
  if (encoding.startsWith("utf-32")) {
    const text = decodeLoosely(bytes, encoding);
    return text.includes("\ufffd") ? undefined : text;
  }
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

export function decodeLoosely(bytes: Uint8Array, encoding: Encoding): string {
  if (!encoding.startsWith("utf-32")) return new TextDecoder(encoding).decode(bytes);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = "";
  for (let at = 0; at < bytes.length; at += 4) {
    const code = at + 4 <= bytes.length ? view.getUint32(at, encoding === "utf-32le") : 0xfffd;
    text += String.fromCodePoint(code <= 0x10ffff ? code : 0xfffd);
  }
  return text;
}

function normalize(text: string): string {
  const END_OF_FILE = "\x1a";
  const content = text.endsWith(END_OF_FILE) ? text.slice(0, -1) : text;
  return content.replace(/^\ufeff+/, "").replace(/\r\r\n|\r\n?/g, "\n");
}
