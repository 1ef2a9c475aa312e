// WAV files as frames × channels, with full scale at ±1.
import { endianness } from "node:os";
import type * as Wavefile from "wavefile";
import { type Dense, type Element, isFloat, matrixShape } from "../arrays.ts";
import { counted, DataError } from "../error.ts";
import { load } from "../load.ts";
import type { Source } from "../scan/source.ts";

const [PCM, FLOAT, A_LAW, MU_LAW, EXTENSIBLE] = [1, 3, 6, 7, 0xfffe];
/** The bits that a sample may have, by the code of its encoding. */
const DEPTHS: Record<number, number[]> = { [PCM]: [8, 16, 24, 32], [FLOAT]: [32, 64], [A_LAW]: [8], [MU_LAW]: [8] };
/** Samples that a typed array holds as they are need no decoding. */
const NATIVE: Record<number, Record<number, new (buffer: ArrayBuffer) => ArrayLike<number>>> = {
  [PCM]: { 8: Uint8Array, 16: Int16Array, 32: Int32Array },
  [FLOAT]: { 32: Float32Array, 64: Float64Array },
};
const COMPRESSED: Record<number, string> = { 2: "ADPCM", 17: "IMA ADPCM", 49: "GSM", 85: "MP3" };
/** A program that writes to a pipe cannot go back for the length, and leaves about 2^31 or 2^32 in its place. */
const isPlaceholder = (length: number): boolean => [2 ** 31, 2 ** 32].some((top) => Math.abs(length - top) <= 1 << 16);
const PIECE_BYTES = 1 << 20;
/** More columns than this are a recording that lies on its side. */
const MAX_CHANNELS = 256;

interface Layout {
  isBigEndian: boolean;
  code: number;
  channels: number;
  rate: number;
  frameBytes: number;
  /** Where the samples start, and how many bytes they take. */
  start: number;
  length: number;
}

export function readWav(source: Source): { samples: Dense; rate: number } {
  const layout = findSamples(source);
  const { code, channels, rate, frameBytes, start, length } = layout;
  const bits = (8 * frameBytes) / channels;
  if (DEPTHS[code] === undefined) {
    throw new DataError(
      `the sound is compressed (${COMPRESSED[code] ?? `format ${code}`}). Convert it to PCM or floats.`,
    );
  }
  if (!DEPTHS[code].includes(bits) || rate === 0) {
    const claim = `${counted(channels, "channel")} in frames of ${counted(frameBytes, "byte")}, at ${rate} Hz`;
    throw new DataError(`the header gives ${claim}. The file is damaged.`);
  }
  const frames = Math.floor(length / frameBytes);
  const data = new Float32Array(frames * channels);
  // Eight bits are unsigned. A-law and μ-law expand to sixteen.
  const zero = code === PCM && bits === 8 ? 128 : 0;
  const scale = code === FLOAT ? 1 : 2 ** (code === PCM ? 1 - bits : -15);
  const step = Math.ceil(PIECE_BYTES / frameBytes);
  for (let first = 0; first < frames; first += step) {
    source.progress(start + first * frameBytes);
    const count = Math.min(step, frames - first);
    const piece = unpack(source.read(start + first * frameBytes, count * frameBytes), layout, bits);
    for (let c = 0; c < channels; c++) {
      for (let i = 0; i < count; i++) data[c * frames + first + i] = (piece[i * channels + c] - zero) * scale;
    }
  }
  return { samples: { kind: "dense", element: "Float32", complex: false, shape: [frames, channels], data }, rate };
}

/** The library gets the samples alone, in pieces: it would read a cut file as a whole one, and trusts every count. */
function unpack(bytes: Buffer, { code, isBigEndian }: Layout, bits: number): ArrayLike<number> {
  const Native = isBigEndian === (endianness() === "BE") ? NATIVE[code]?.[bits] : undefined;
  // The copy aligns the samples.
  if (Native) return new Native(new Uint8Array(bytes).buffer);
  const wav = new (load<typeof Wavefile>("wavefile").WaveFile)();
  const depth = code === A_LAW ? "8a" : code === MU_LAW ? "8m" : code === FLOAT && bits === 32 ? "32f" : String(bits);
  // Neither the channels nor the rate matter here.
  wav.fromScratch(1, 8000, depth, [], { container: isBigEndian ? "RIFX" : "RIFF" });
  Object.assign(wav.data, { samples: bytes });
  if (code === A_LAW) wav.fromALaw();
  if (code === MU_LAW) wav.fromMuLaw();
  return wav.getSamples(true);
}

function findSamples(source: Source): Layout {
  const isBigEndian = source.read(0, 4).toString("latin1") === "RIFX";
  const cutShort = (what: string): DataError => new DataError(`the file ends ${what}. It is cut short.`);
  const unsigned = (at: number, size: number): number => {
    const bytes = source.read(at, size);
    if (bytes.length < size) throw cutShort("inside its header");
    return isBigEndian ? bytes.readUIntBE(0, size) : bytes.readUIntLE(0, size);
  };
  const chunks = new Map<string, { start: number; length: number }>();
  for (let at = 12; at + 8 <= source.size && !(chunks.has("fmt ") && chunks.has("data")); ) {
    const length = unsigned(at + 4, 4);
    chunks.set(source.read(at, 4).toString("latin1"), { start: at + 8, length });
    at += 8 + length + (length % 2);
  }
  const [format, data, sizes] = ["fmt ", "data", "ds64"].map((name) => chunks.get(name));
  const promised = unsigned(4, 4) + 8;
  if (!format || !data) {
    if (promised > source.size) throw cutShort("before its samples");
    throw new DataError(`the file has no "${format ? "data" : "fmt "}" chunk. It is damaged.`);
  }
  const tag = unsigned(format.start, 2);
  const code = tag === EXTENSIBLE && format.length >= 26 ? unsigned(format.start + 24, 2) : tag;
  const [channels, rate] = [unsigned(format.start + 2, 2), unsigned(format.start + 4, 4)];
  const frameBytes = unsigned(format.start + 12, 2);
  const available = source.size - data.start;
  // RF64 keeps its 64-bit lengths in a chunk of their own.
  const stated = sizes ? unsigned(sizes.start + 8, 6) : data.length;
  const isStreamed = stated === 0 ? promised !== source.size : !sizes && stated > available && isPlaceholder(stated);
  const length = isStreamed ? available : stated;
  if (length > available) {
    throw cutShort(`after ${Math.floor(available / frameBytes)} of its ${Math.floor(length / frameBytes)} frames`);
  }
  return { isBigEndian, code, channels, rate, frameBytes, start: data.start, length };
}

/** The library's name for the samples that hold each type of integer as it is. */
const INTEGER_DEPTHS: Partial<Record<Element, string>> = { UInt8: "8", Int16: "16", Int32: "32" };

/** The columns of `blocks`, side by side, are the channels. */
export function writeWav(blocks: Dense[], rate: number | undefined): Uint8Array {
  if (rate === undefined) throw new DataError("sound needs a sample rate. Pass --rate.");
  const shapes = blocks.map((block) => matrixShape(block, "sound"));
  const [[frames], { element }] = [shapes[0], blocks[0]];
  const channels = shapes.reduce((sum, [, width]) => sum + width, 0);
  if (blocks[0].shape.length === 0) throw new DataError("sound is a vector, or a matrix of frames × channels.");
  if (channels === 0 || channels > MAX_CHANNELS) {
    throw new DataError(
      `a ${frames}×${channels} matrix would be ${channels} channels. Sound is frames × channels: transpose it.`,
    );
  }
  const depth = blocks.every((block) => isFloat(block.element)) ? "32f" : INTEGER_DEPTHS[element];
  if (depth === undefined || blocks.some((block) => block.complex || (depth !== "32f" && block.element !== element))) {
    const types = [
      ...new Set(blocks.map((block) => (block.complex ? "complex" : block.element.replace("_Wide", "Int64")))),
    ];
    throw new DataError(
      `samples are floats from -1 to 1, or all UInt8, Int16 or Int32, and these are ${types.join(" and ")}.`,
    );
  }
  if (frames * channels >= 2 ** 30 || rate * channels >= 2 ** 30) throw new DataError("a WAV file holds 4 GB at most.");
  const samples = new Float64Array(frames * channels);
  let channel = 0;
  for (const [b, { data }] of blocks.entries()) {
    for (let j = 0; j < shapes[b][1]; j++, channel++) {
      for (let i = 0; i < frames; i++) samples[i * channels + channel] = Number(data[j * frames + i]);
    }
  }
  const wav = new (load<typeof Wavefile>("wavefile").WaveFile)();
  wav.fromScratch(channels, rate, depth, samples);
  // Any format but PCM has to give the size of its header's extension, even if it has none.
  if (depth === "32f") Object.assign(wav.fmt, { chunkSize: 18, cbSize: 0 });
  return wav.toBuffer();
}
