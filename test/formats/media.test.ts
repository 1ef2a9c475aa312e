import { extname } from "node:path";
import { describe, expect, test } from "vitest";
import { parseData, type ReadOptions } from "../../src/formats/index.ts";
import { fixture, readFixture, rowsOf } from "./support.ts";

// SoX wrote these, from three stereo frames.
describe("WAV", () => {
  const samples = [0, 0.5, -0.5, 0.25, -1, 0.75];

  test.each(["u8", "s16", "s16-big", "s24", "s32", "f32", "f32-extensible", "f64", "piped"])("%s", (name) => {
    const sound = readFixture(`media/${name}.wav`);
    expect([sound.type, sound.rate, rowsOf(sound).flat()]).toEqual(["Matrix{Float32}", 8000, samples]);
  });

  test("μ-law, to within its steps", () => {
    expect(rowsOf(readFixture("media/mu-law.wav")).flat()).toEqual(samples.map((x) => expect.closeTo(x, 1)));
  });

  test("a compressed file is refused", () => expect(() => readFixture("media/adpcm.wav")).toThrow("IMA ADPCM"));
});

// Pillow wrote these, three pixels wide and two high.
test.each<[string, (grey: number, alpha: number) => number[]]>([
  ["rgba", (g, a) => [g, 255 - g, g / 5, a]],
  ["rgb", (g) => [g, 255 - g, g / 5, 255]],
  ["palette", (g) => [g, 255 - g, g / 5, 255]],
  ["keyed", (g) => [g, 255 - g, g / 5, g === 85 ? 0 : 255]],
  ["grey", (g) => [g, g, g, 255]],
  ["grey16", (g) => [g, g, g, 255]],
  ["grey-alpha", (g, a) => [g, g, g, a]],
])("PNG: %s", (name, pixel) => {
  const data = Uint8Array.from([0, 85, 170, 255, 170, 0].flatMap((grey, k) => pixel(grey, [255, 0, 9, 1, 2, 3][k])));
  expect(readFixture(`media/${name}.png`)).toMatchObject({ type: "Array{UInt8,3}", value: { data, shape: [4, 3, 2] } });
});

test(".npz is a named tuple of its arrays of numbers", () => {
  const warnings: string[] = [];
  expect(readFixture("arrays.npz", { warn: (message) => warnings.push(message) })).toMatchObject({
    type: "@NamedTuple{x::Matrix{Int64}, time_step::Float32}",
    value: { x: { data: Float64Array.of(0, 3, 1, 4, 2, 5) }, time_step: 2.5 },
  });
  expect(warnings).toEqual([expect.stringContaining('"names" is left out')]);
  expect(readFixture("compressed.npz").value).toMatchObject({ arr_0: { data: Float64Array.of(1, 0, 0, 1) } });
});

describe("JSON", () => {
  const read = (text: string, options?: ReadOptions) => parseData(Buffer.from(text), ".json", options);

  test.each<[string, string, unknown]>([
    ["[[1, 2], [3, 4]]", "Matrix{Float64}", { data: Float64Array.of(1, 3, 2, 4), shape: [2, 2] }],
    ["[[1], []]", "Vector{Vector{Float64}}", [Float64Array.of(1), new Float64Array()]],
    ["[NaN, -Infinity]", "Vector{Float64}", Float64Array.of(Number.NaN, -Infinity)],
    ["[9007199254740993, 1]", "Vector{_Wide}", BigInt64Array.of(9007199254740993n, 1n)],
    ['{"n": 2, "step size": 1.0, "s": "NaN?"}', "@NamedTuple{n::Int64, step_size::Float64, s::String}", { s: "NaN?" }],
    ['[{"x": 1}, {"x": 1.5}]', "Vector{@NamedTuple{x::Float64}}", [{ x: 1 }, { x: 1.5 }]],
    ['[["a", true]]', "Vector{Tuple{String, Bool}}", [["a", true]]],
    ['{"1": 0.5}', "Dict{String, Float64}", [["1", 0.5]]],
  ])("%s", (text, type, value) => expect(read(text)).toMatchObject({ type, value }));

  test.each([
    ["[1,\n2 3]", /line 2: .*comma expected/],
    ['{"a": 1, "a": 2}', /"a" is repeated/],
    ['{"a": [1, null]}', /\$\.a\[\] is null.*--missing nan/],
    ['{"a b": [1], "a_b": 2}', /would both be the field a_b/],
    ["[".repeat(5000), /nested over/],
  ])("refuses case %#", (text, message) => expect(() => read(text)).toThrow(message));

  test("null is NaN on request", () => expect(rowsOf(read("[1, null]", { missing: "nan" }))).toEqual([1, Number.NaN]));
});

test.each(["media/s24.wav", "media/palette.png", "compressed.npz", "released/record.json"])(
  "%s, cut anywhere",
  (name) => {
    const bytes = fixture(name);
    for (let length = 1; length < bytes.length - 1; length++) {
      expect(() => parseData(bytes.subarray(0, length), extname(name)), `${length} bytes`).toThrow("cut short");
    }
  },
);

test.each<[Buffer | string, string, string]>([
  [fixture("media/s16.wav"), ".png", "this is WAV sound, and not a PNG picture"],
  [fixture("media/rgb.png"), ".csv", "this is a PNG picture, and not a table"],
  [fixture("compressed.npz"), ".npy", "name it .npz"],
  [fixture("media/rgb.png").fill(7, 45, 46), ".png", "checksum"],
  ["\xff\xd8\xff\xe0", ".png", "JPEG"],
  ["ID3\x04\0", ".wav", "MP3"],
  ["<!DOCTYPE html>", ".npz", "web page"],
  ["a,b\n1,2\n3,4\n5,6\n", ".wav", "it is text"],
  ["a,b\n1,2\n", ".json", "name it .csv"],
  ["[[1, 2]]", ".csv", "this is JSON"],
])("mislabelled file %#", (content, extension, message) => {
  expect(() => parseData(typeof content === "string" ? Buffer.from(content, "latin1") : content, extension)).toThrow(
    message,
  );
});
