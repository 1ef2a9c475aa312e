// Faults that the differential fuzzer found, each as its smallest program.
import { describe, expect, test } from "vitest";
import { kernelsOf } from "../support/kernels.ts";

const doubles = (...values: number[]) => Float64Array.from(values);

describe.each(["js", "simd"] as const)("on the %s back end", (backend) => {
  const k = kernelsOf(
    `# dialect: modern
    paired(x::Vector{Float64}) = (1.0 .+ x, 1.0)`,
    { backend },
  );

  test("an array that is returned in a tuple is not scratch space", () => {
    const first = k.paired(doubles(1, 2));
    k.paired(doubles(7, 7));
    expect(first).toEqual([doubles(2, 3), 1]);
  });
});
