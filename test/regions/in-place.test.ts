// Calls that give a region one array under two names.
import { describe, expect, test } from "vitest";
import { explain } from "../../compiler/index.ts";
import { bothForms, placed, ramp, regionsRunBy } from "../support/regions.ts";

const ROOTS = "roots!(y::Vector{Float64}, x::Vector{Float64}) = for i in eachindex(x) y[i] = sqrt(x[i]) end";

const { wasm } = bothForms(`
${ROOTS}
twice!(y::Vector{Float64}, x::Vector{Float64}) = (y .= 2 .* x; nothing)
behind!(y::Vector{Float64}, x::Vector{Float64}) = for i in 2:length(x) y[i] = x[i-1] + 1 end
function again!(y::Vector{Float64}, x::Vector{Float64})
    for i in eachindex(x)
        y[i] = 2x[i]
        y[i] += x[i]
    end
end
function corner!(Y::Matrix{Float64}, X::Matrix{Float64})
    for j in 1:size(X, 2), i in 1:size(X, 1)
        Y[i, j] = X[i, j] + 100
    end
end`);

describe.each(["ordinary arrays", "streamed arrays", "a heap"] as const)("one array twice, on %s", (placement) => {
  /** What the call leaves in the array, and how many regions ran. */
  const after = (call: (x: Float64Array) => unknown, initial = ramp(40)) =>
    placed(placement, (place) => {
      const x = place(initial);
      return [regionsRunBy(() => call(x)), [...x]];
    });

  test("goes to WebAssembly where each entry is read before it is written", () => {
    expect(after((x) => wasm.twice_(x, x))).toEqual([1, [...ramp(40)].map((entry) => 2 * entry)]);
    expect(after((x) => wasm.roots_(x, x))).toEqual([1, [...ramp(40)].map(Math.sqrt)]);
  });

  test("stays in JavaScript where a read sees a write", () => {
    expect(after((x) => wasm.behind_(x, x), new Float64Array(40))).toEqual([0, [...ramp(40, 0)]]);
    expect(after((x) => wasm.again_(x, x))).toEqual([0, [...ramp(40)].map((entry) => 4 * entry)]);
  });

  test("stays in JavaScript under two shapes", () => {
    const call = (data: Float64Array) => wasm.corner_({ data, shape: [3, 2] }, { data, shape: [2, 2] });
    expect(after(call, ramp(6))).toEqual([0, [101, 102, 3, 103, 203, 6]]);
  });

  test("an error leaves each earlier entry changed once", () => {
    const initial = new Float64Array(9000).fill(16).with(6001, -4);
    const [, left] = after((x) => expect(() => wasm.roots_(x, x)).toThrow(/sqrt\(-4/), initial);
    expect(left).toEqual([...initial].map((entry, k) => (k < 6001 ? 4 : entry)));
  });
});

test("explain says which parameters may be one array", () => {
  expect(explain(ROOTS)).toContain("also in place, where y is x");
});
