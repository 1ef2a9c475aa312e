import ndarray from "ndarray";
import { expect, test } from "vitest";
import { failureOf, kernelsOf } from "../support/kernels.ts";

const doubles = (...values: number[]) => Float64Array.from(values);

const k = kernelsOf(`# dialect: modern
  struct Point
      x::Float32
      y::Float32
  end
  struct Options
      count::Integer
      limit::Union{Float64,Nothing}
  end
  mirror!(points::Vector{Point}) = (points[2] = Point(points[2].y, points[2].x); nothing)
  link!(graph::Vector{Vector{Int32}}, a::Int, b::Int) = (push!(graph[a], b); nothing)
  rename!(names::Matrix{String}) = (names[1, 2] = "new"; nothing)
  shorten!(items::Vector{Any}) = (items[1] = pop!(items); nothing)
  halve!(pair::Tuple{Vector{Float64},Float64}) = (pair[1] ./= pair[2]; pair)
  options(o::Options) = (o.count isa Int, o.limit)
  flat(A::Matrix{Float64}) = vec(A)
  bump!(counts::Vector{Int}) = (counts[1] += 1; nothing)`);

test("immutable elements are replaced only where they changed", () => {
  const points = [1, 3].map((x) => ({ x, y: x + 1 }));
  const [first, second] = points;
  k.mirror_(points);
  expect(points[0]).toBe(first);
  expect([points[1], second]).toEqual([
    { x: 4, y: 3 },
    { x: 3, y: 4 },
  ]);
});

test("a typed array in a list is replaced when it grows", () => {
  const graph = [Int32Array.of(2), new Int32Array(0)];
  const [untouched] = graph;
  k.link_(graph, 2, 1);
  expect(graph).toEqual([Int32Array.of(2), Int32Array.of(1)]);
  expect(graph[0]).toBe(untouched);
});

test("lists are written back through strides, and can shrink", () => {
  const data = ["a", "b", "c", "d"];
  k.rename_(ndarray(data, [2, 2]));
  expect(data).toEqual(["a", "new", "c", "d"]);
  const items = [1, true, "last"];
  k.shorten_(items);
  expect(items).toEqual(["last", true]);
});

test("a strided array inside a tuple is written, and returned as it came", () => {
  const data = doubles(2, 4, 6);
  const result = k.halve_([ndarray(data).step(2), 2]);
  expect(result).toEqual([{ data: doubles(1, 4, 3), shape: [2], stride: [2], offset: 0 }, 2]);
});

test("abstract fields take their type from the value", () => {
  expect([1.5, undefined].map((limit) => k.options({ count: 2, limit }))).toEqual([
    [true, 1.5],
    [true, undefined],
  ]);
  expect(failureOf(() => k.options({ count: 0.5 }))).toMatch(/^InexactError/);
  expect(failureOf(() => k.options({ count: 1, limit: "none" }))).toMatch(/^TypeError.*string/);
});

test("a reshaped argument shares the caller's data where strides allow", () => {
  const data = doubles(1, 2, 3, 4, 5);
  (k.flat({ data, shape: [2, 2], offset: 1 }) as Float64Array).fill(0, 3);
  expect(k.flat({ data, shape: [2, 2] })).toEqual(doubles(1, 2, 3, 4));
  expect(k.flat(ndarray(data, [2, 2]))).toEqual(doubles(1, 3, 2, 4));
  expect(data).toEqual(doubles(1, 2, 3, 4, 0));
});

test("an Int array that holds -0 can be written", () => {
  const counts = doubles(1, -0);
  k.bump_(counts);
  expect(counts).toEqual(doubles(2, 0));
});
