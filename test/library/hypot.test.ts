import { expect, test } from "vitest";
import { kernelsOf } from "../support/kernels.ts";

/** `x * 2^120`, which is whole for the numbers here. */
const exact = (x: number): bigint => BigInt(x * 2 ** 120);

test.each(["js", "simd"] as const)("hypot is correctly rounded with the back end %s", (backend) => {
  const { lengths } = kernelsOf(`lengths(x::Vector{Float64}, y::Vector{Float64}) = hypot.(x, y)`, { backend });
  const x = Float64Array.from({ length: 5000 }, (_, k) => 3 * Math.sin(k + 1));
  const y = x.map((_, k) => Math.cos(7 * k) * 2 ** -(k % 30));
  const wrong = Array.from(lengths(x, y) as Float64Array).filter((result, k) => {
    const square = exact(x[k]) ** 2n + exact(y[k]) ** 2n;
    const half = exact(2 ** (Math.floor(Math.log2(result)) - 53));
    return square < (exact(result) - half) ** 2n || square > (exact(result) + half) ** 2n;
  });
  expect(wrong).toEqual([]);
});
