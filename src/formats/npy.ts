// NumPy's .npy: a magic string, a version, a Python dictionary that describes the array, then its bytes.
import { endianness } from "node:os";
import {
  columnMajorStrides,
  type Dense,
  type Element,
  type Elements,
  gather,
  isFloat,
  lengthOf,
  MAX_DIMENSION,
  narrowed,
  partsOf,
  STORAGE,
} from "./arrays.ts";
import { counted, DataError, quoted } from "./error.ts";

const MAGIC = Buffer.from("\x93NUMPY", "latin1");
const MAX_HEADER = 65535;
const MAX_RANK = 32;
const ALIGNMENT = 64;
const NATIVE_ORDER = endianness() === "LE" ? "<" : ">";

/** A code is a kind of number and its size in bytes. */
const ELEMENTS = new Map<string, Element>([
  ["b1", "Bool"],
  ["i1", "Int8"],
  ["i2", "Int16"],
  ["i4", "Int32"],
  ["i8", "_Wide"],
  ["u1", "UInt8"],
  ["u2", "UInt16"],
  ["u4", "UInt32"],
  ["u8", "UInt64"],
  ["f4", "Float32"],
  ["f8", "Float64"],
  ["c8", "Float32"],
  ["c16", "Float64"],
  ["f2", "Float32"],
]);

interface Header {
  code: string;
  element: Element;
  swapped: boolean;
  columnMajor: boolean;
  shape: number[];
}

/** An intact file that holds an array of something other than numbers. */
export class UnsupportedArray extends DataError {}

const isNpy = (bytes: Uint8Array): boolean => MAGIC.equals(bytes.subarray(0, MAGIC.length));

export function readNpy(bytes: Uint8Array): Dense {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (!isNpy(file))
    throw new DataError("this is not a .npy file: it lacks NumPy's signature. Write it with numpy.save.");
  const cutShort = new DataError("the file ends inside its header. It is cut short.");
  if (file.length < 12) throw cutShort;
  const version = file[6];
  if (version < 1 || version > 3) throw new DataError(`version ${version} of the .npy format is not supported.`);
  const [start, size] = version === 1 ? [10, file.readUInt16LE(8)] : [12, file.readUInt32LE(8)];
  if (start + size > file.length) throw cutShort;
  if (size > MAX_HEADER) throw new DataError(`a header of ${size} bytes is too long for an array of numbers.`);
  const header = parseHeader(file.toString("latin1", start, start + size));

  const { shape, code } = header;
  const body = file.subarray(start + size);
  const needed = lengthOf(shape) * Number(code.slice(1));
  if (body.length !== needed) {
    const cause = body.length < needed ? "The file is cut short." : "The file is damaged, or holds several arrays.";
    throw new DataError(
      `shape (${shape.join(", ")}) of ${code} takes ${counted(needed, "byte")}, but there are ${body.length}. ${cause}`,
    );
  }
  const elements = decodeElements(body, header);
  if (header.columnMajor || shape.length < 2) return { kind: "dense", shape, ...elements };
  return gather(elements, shape, columnMajorStrides(shape.toReversed()).reverse(), 0);
}

function parseHeader(text: string): Header {
  const field = (name: string, pattern: string): string => {
    const value = new RegExp(`['"]${name}['"]\\s*:\\s*${pattern}`).exec(text)?.[1];
    if (value === undefined) throw new DataError(`the header has no valid '${name}'. The file is damaged.`);
    return value;
  };
  const descriptor = field("descr", `['"]?(\\[|[^'"]*)`);
  const code = descriptor.replace(/^[<>|=]/, "");
  const element = ELEMENTS.get(code);
  if (element === undefined) {
    const what = descriptor === "[" ? "a structured array" : `the element type ${quoted(descriptor)}`;
    throw new UnsupportedArray(`${what} is not supported. Save plain numbers, as with array.astype("float64").`);
  }
  const sizes = field("shape", "\\(([^()]*)\\)")
    .split(",")
    .map((size) => size.trim());
  if (sizes.at(-1) === "") sizes.pop();
  const shape = sizes.map((size) => (/^\d+L?$/.test(size) ? Number.parseInt(size, 10) : Infinity));
  if (shape.length > MAX_RANK || shape.some((size) => size > MAX_DIMENSION)) {
    throw new DataError(
      `the shape ${quoted(sizes.join(", "))} is not up to ${MAX_RANK} sizes, each from 0 to ${MAX_DIMENSION}.`,
    );
  }
  const swapped = /^[<>]/.test(descriptor) && !descriptor.startsWith(NATIVE_ORDER);
  return { code, element, swapped, shape, columnMajor: field("fortran_order", "(True|False)") === "True" };
}

function decodeElements(body: Uint8Array, { code, element, swapped }: Header): Elements {
  // The copy aligns the data.
  const { buffer } = new Uint8Array(body);
  const complex = code.startsWith("c");
  const size = Number(code.slice(1)) / partsOf({ complex });
  if (swapped && size > 1) Buffer.from(buffer)[size === 2 ? "swap16" : size === 4 ? "swap32" : "swap64"]();
  if (code === "i8") return narrowed(new BigInt64Array(buffer));
  if (code === "f2") return { element, complex, data: Float32Array.from(new Uint16Array(buffer), fromHalf) };
  if (code === "b1") return { element, complex, data: new Uint8Array(buffer).map(Math.sign) };
  return { element, complex, data: new STORAGE[element](buffer) };
}

function fromHalf(bits: number): number {
  const sign = bits & 0x8000 ? -1 : 1;
  const [exponent, fraction] = [(bits >> 10) & 31, bits & 1023];
  if (exponent === 31) return fraction === 0 ? sign * Infinity : Number.NaN;
  return sign * (exponent === 0 ? fraction * 2 ** -24 : (1024 + fraction) * 2 ** (exponent - 25));
}

export function writeNpy({ element: given, complex, shape, data }: Dense): Uint8Array {
  // NumPy has no complex integers, and its int64 is a true one.
  const element = complex && !isFloat(given) ? "Float64" : given === "Int64" ? "_Wide" : given;
  const [code] = [...ELEMENTS].find(([code, type]) => type === element && code.startsWith("c") === complex) ?? [];
  const buffer = new ArrayBuffer(data.length * STORAGE[element].BYTES_PER_ELEMENT);
  const stored = new STORAGE[element](buffer);
  const convert = element === "_Wide" || element === "UInt64" ? BigInt : Number;
  for (let i = 0; i < data.length; i++) stored[i] = convert(data[i]);

  const order = stored.BYTES_PER_ELEMENT === 1 ? "|" : NATIVE_ORDER;
  const sizes = shape.length === 1 ? `${shape[0]},` : shape.join(", ");
  const fields = `{'descr': '${order}${code}', 'fortran_order': ${shape.length > 1 ? "True" : "False"}, 'shape': (${sizes}), }`;
  const size = Math.ceil((10 + fields.length + 1) / ALIGNMENT) * ALIGNMENT - 10;
  const header = Buffer.from(`${fields.padEnd(size - 1)}\n`, "latin1");
  return Buffer.concat([MAGIC, Uint8Array.of(1, 0, size & 255, size >> 8), header, new Uint8Array(buffer)]);
}
