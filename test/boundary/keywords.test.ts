import { expect, test } from "vitest";
import { failureOf, kernelsOf } from "../support/kernels.ts";

const doubles = (...values: number[]) => Float64Array.from(values);

const k = kernelsOf(`# dialect: modern
  mutable struct Meter
      peak::Float64
  end
  amp(x::Vector{T}; gain::T = 1 / maximum(x), clip::Union{Float64,Nothing} = nothing, label = "") where {T<:AbstractFloat} =
      clip === nothing ? gain .* x : min.(gain .* x, T(clip))
  steps(from::Int, to::Int = 10; by::Int, name::String = error("no name")) = (name, length(from:by:to))
  watch!(x::Vector{Float64}; meter::Meter = Meter(0), spare::Vector{Float64} = zeros(1)) =
      (meter.peak = spare[1] = maximum(x); nothing)
  loose(x::Float64; factor = 2) = factor * x`);

test("an options object gives some keywords, and the defaults the rest", () => {
  const x = doubles(1, 4);
  const calls = [
    [],
    [undefined],
    [{}],
    [{ gain: undefined }],
    [{ gain: 3 }],
    [{ clip: 0.5 }],
    [Object.assign(Object.create(null), { gain: 2, clip: 3 })],
  ];
  expect(calls.map((rest) => [...(k.amp(x, ...rest) as Float64Array)])).toEqual([
    ...Array(4).fill([0.25, 1]),
    [3, 12],
    [0.25, 0.5],
    [2, 3],
  ]);
  expect(k.ampInto(new Float32Array(2), Float32Array.of(1, 2), { gain: 0.1 })).toEqual(Float32Array.of(0.1, 0.2));
  expect(k.amp([1, 2], { gain: 2 })).toEqual(doubles(2, 4));
});

test("a default is evaluated only if it is needed, and a keyword without one must be given", () => {
  expect([k.steps(1, { by: 2, name: "a" }), k.steps(1, 4, { by: 2, name: "b" })]).toEqual([
    ["a", 5],
    ["b", 2],
  ]);
  expect(failureOf(() => k.steps(1, { by: 2 }))).toContain("no name");
  expect(failureOf(() => k.steps(1, { name: "a" }))).toMatch(
    /^TypeError: steps: options\.by must be Int64.* got undefined/,
  );
});

test("what a keyword holds is passed by reference", () => {
  const options = Object.freeze({ meter: { peak: 0 }, spare: doubles(0) });
  k.watch_(doubles(1, 5), options);
  k.watch_(doubles(7), {});
  expect(options).toEqual({ meter: { peak: 5 }, spare: doubles(5) });
});

test("a wrong keyword is refused before anything is written", () => {
  const out = doubles(7);
  expect(failureOf(() => k.ampInto(out, doubles(1), { gian: 3 }))).toBe(
    'TypeError: ampInto: options must be an object of keywords, { gain?, clip? }, but got Object with the unknown keyword "gian"',
  );
  expect(out).toEqual(doubles(7));
  expect(failureOf(() => k.amp(out, { label: "a" }))).toContain('unknown keyword "label"');
  expect(failureOf(() => k.amp(out, { gain: "3" }))).toMatch(/^TypeError: amp: options\.gain must be Float64/);
  for (const options of [3, null, [], new Map()])
    expect(failureOf(() => k.amp(out, options))).toMatch(/^TypeError: amp: options must/);
  expect(failureOf(() => k.loose(1, { factor: 3 }))).toMatch(/^TypeError: loose/);
});
