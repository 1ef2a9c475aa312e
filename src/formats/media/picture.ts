// PNG files as 4 × width × height bytes: red, green, blue and alpha, the layout of an `ImageData`.
import type * as Zlib from "node:zlib";
import type * as Pngjs from "pngjs";
import type { Dense } from "../arrays.ts";
import { counted, DataError, quoted } from "../error.ts";
import { load } from "../load.ts";
import { asArray, type TypedValue } from "../values.ts";

const SIGNATURE = Buffer.from("\x89PNG\r\n\x1a\n", "latin1");
const MAX_PIXELS = 2 ** 28;
/** By colour type: grey, RGB, palette, grey with alpha, RGBA. */
const CHANNELS: Record<number, number> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };

export function readPng(bytes: Buffer): Dense {
  if (!SIGNATURE.subarray(0, bytes.length).equals(bytes.subarray(0, SIGNATURE.length))) {
    throw new DataError("the PNG signature is damaged, as it is when a picture is copied as text. Copy it again.");
  }
  const { end, compressed } = walkChunks(bytes);
  const { PNG } = load<typeof Pngjs>("pngjs");
  try {
    checkPixelCount(bytes, compressed);
    const picture: Pngjs.PNGWithMetadata & { transColor?: number[] } = PNG.sync.read(bytes.subarray(0, end));
    const { width, height, transColor, depth, palette } = picture;
    const data = new Uint8Array(picture.data);
    // The library turns the transparent colour black, but that colour is data too.
    if (transColor && !palette) {
      const colour = [0, 1, 2].map((k) => Math.round(((transColor[k] ?? transColor[0]) * 255) / (2 ** depth - 1)));
      for (let at = 0; at < data.length; at += 4) if (data[at + 3] === 0) data.set(colour, at);
    }
    return { kind: "dense", element: "UInt8", complex: false, shape: [4, width, height], data };
  } catch (error) {
    if (error instanceof DataError) throw error;
    throw new DataError(`the picture is damaged (${quoted(String(Object(error).message))}).`);
  }
}

/** Finds a cut or a flipped bit, for which the library has no words, and the end, after which it allows nothing. */
function walkChunks(bytes: Buffer): { end: number; compressed: Buffer[] } {
  const { crc32 } = load<typeof Zlib>("node:zlib");
  const compressed: Buffer[] = [];
  for (let at = SIGNATURE.length; ; ) {
    const end = at + 12 + (at + 4 <= bytes.length ? bytes.readUInt32BE(at) : 0);
    if (end > bytes.length) {
      throw new DataError(
        `the file ends after ${counted(bytes.length, "byte")}, before the picture does. It is cut short.`,
      );
    }
    const name = bytes.toString("latin1", at + 4, at + 8);
    const isCritical = /^[A-Z]/.test(name);
    if (isCritical && crc32(bytes.subarray(at + 4, end - 4)) !== bytes.readUInt32BE(end - 4)) {
      throw new DataError(`the checksum of the ${quoted(name)} chunk at byte ${at} is wrong. The file is damaged.`);
    }
    if (name === "IDAT") compressed.push(bytes.subarray(at + 8, end - 4));
    if (name === "IEND") return { end, compressed };
    at = end;
  }
}

/** The library would take the header's word for the size, and make up the pixels that are missing. */
function checkPixelCount(bytes: Buffer, compressed: Buffer[]): void {
  const [width, height] = [bytes.readUInt32BE(16), bytes.readUInt32BE(20)];
  if (width * height === 0 || width * height > MAX_PIXELS) {
    throw new DataError(`a picture has from 1 to ${MAX_PIXELS} pixels, and this one claims ${width}×${height}.`);
  }
  // Each row starts with a byte that names its filter. Interlacing adds a little.
  const needed = height * (1 + Math.ceil((width * bytes[24] * (CHANNELS[bytes[25]] ?? 1)) / 8));
  const { inflateSync } = load<typeof Zlib>("node:zlib");
  if (inflateSync(Buffer.concat(compressed), { maxOutputLength: 4 * needed + 1024 }).length < needed) {
    throw new DataError(`the file holds fewer than the ${width}×${height} pixels that it claims. It is damaged.`);
  }
}

/** The value as a picture, if it is bytes with four channels, or three for one that is opaque. */
export function asPixels(result: TypedValue): Dense | undefined {
  const array = Object(result.value).shape?.length === 3 ? asArray(result) : undefined;
  if (array?.kind !== "dense") return undefined;
  const { element, shape, complex } = array;
  if (element === "UInt8" && !complex && (shape[0] === 3 || shape[0] === 4) && !shape.includes(0)) return array;
  throw new DataError(
    `a picture is a 4×width×height array of UInt8, and this is a ${shape.join("×")} array of ${element}. Use permutedims for the order, and round.(UInt8, …) for values from 0 to 255.`,
  );
}

export function writePixels({ shape: [channels, width, height], data }: Dense): Uint8Array {
  const { PNG } = load<typeof Pngjs>("pngjs");
  const picture = Object.assign(new PNG(), { width, height, data: Buffer.from(data as Uint8Array) });
  const colorType = channels === 4 ? 6 : 2;
  return PNG.sync.write(picture, { colorType, inputColorType: colorType, inputHasAlpha: channels === 4 });
}
