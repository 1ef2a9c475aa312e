import { expect, test } from "vitest";
import { kernelsOf } from "../support/kernels.ts";

const SOURCE = `using StaticArrays
const V = SVector{3,Float32}
shift!(points::Vector{V}, by::V) = (points .+= Ref(by); points)
turned(R::SMatrix{2,2,Float64}, points::Vector{SVector{2,Float64}}) = [R * p for p in points]
grid(n::Int) = [SA[i, j] for i in 1:n, j in 1:1]
corner(A::Matrix{SVector{2,Float64}}) = A[end, end]
double!(v::MVector{2,Float64}) = (v .*= 2; nothing)
mutable struct Body
    place::SVector{2,Float64}
    speed::SVector{2,Float64}
end
move!(body::Body) = (body.place += body.speed; nothing)`;

const floats = (...values: number[]) => Float32Array.from(values);
const doubles = (...values: number[]) => Float64Array.from(values);
const { shift_, turned, turnedInto, grid, corner, double_, move_ } = kernelsOf(SOURCE, { dialect: "modern" });

test("a vector of static vectors is a flat typed array, used in place", () => {
  const points = floats(1, 2, 3, 4, 5, 6);
  expect(shift_(points, [10, 20, 30])).toBe(points);
  expect(points).toEqual(floats(11, 22, 33, 14, 25, 36));
});

test("and so is a result, or a destination", () => {
  const quarterTurn = { data: doubles(0, 1, -1, 0), shape: [2, 2] };
  expect(turned(quarterTurn, [1, 2, 3, 4])).toEqual(doubles(-2, 1, -4, 3));
  const out = new Float64Array(2);
  turnedInto(out, quarterTurn, doubles(1, 2));
  expect(out).toEqual(doubles(-2, 1));
  expect(() => turnedInto(out, quarterTurn, doubles(1, 2, 3, 4))).toThrow(/out has size \(2,\)/);
});

test("a matrix of them has one more dimension", () => {
  expect(grid(2)).toMatchObject({ data: doubles(1, 1, 2, 1), shape: [2, 2, 1] });
  expect(corner({ data: doubles(1, 2, 3, 4), shape: [2, 1, 2] })).toEqual(doubles(3, 4));
});

test("changes reach the caller", () => {
  const v = doubles(1, 2);
  double_(v);
  expect(v).toEqual(doubles(2, 4));
  const body = { place: doubles(1, 2), speed: doubles(3, 4) };
  move_(body);
  expect(body).toEqual({ place: doubles(4, 6), speed: doubles(3, 4) });
});

test("a wrong size is a TypeError", () => {
  expect(() => shift_(floats(1, 2, 3, 4), floats(1, 2, 3))).toThrow(/must be a multiple of 3, but is 4/);
  expect(() => shift_(floats(1, 2, 3), floats(1, 2))).toThrow(/must have size \(3,\)/);
  expect(() => corner({ data: doubles(1, 2, 3), shape: [3, 1, 1] })).toThrow(/first size/);
});
