// Faults that the differential fuzzer found, each as its smallest program.
import { describe, expect, test } from "vitest";
import { kernelsOf } from "../support/kernels.ts";

const doubles = (...values: number[]) => Float64Array.from(values);

describe.each(["js", "simd"] as const)("on the %s back end", (backend) => {
  const k = kernelsOf(
    `# dialect: modern
    paired(x::Vector{Float64}) = (1.0 .+ x, 1.0)
    function backwards!(x::Vector{Float64}, k::Int)
        for j = k+1:k+length(x)
            x[length(x)+1-(j-k)] = j - k
        end
    end`,
    { backend },
  );

  test("an array that is returned in a tuple is not scratch space", () => {
    const first = k.paired(doubles(1, 2));
    k.paired(doubles(7, 7));
    expect(first).toEqual([doubles(2, 3), 1]);
  });

  test("an offset is exact where a counter is near 2^53", () => {
    for (const start of [-9007199254740990, -9007199254740979, -9007199254740978, 9007199254740980]) {
      const x = new Float64Array(4);
      k.backwards_(x, start);
      expect(x).toEqual(doubles(4, 3, 2, 1));
    }
  });
});
