// Faults that the differential fuzzer found, each as its smallest program.
import { describe, expect, test } from "vitest";
import { createHeap } from "../../runtime/index.ts";
import { failureOf, kernelsOf } from "../support/kernels.ts";

const doubles = (...values: number[]) => Float64Array.from(values);

describe.each(["js", "simd"] as const)("on the %s back end", (backend) => {
  const k = kernelsOf(
    `# dialect: modern
    paired(x::Vector{Float64}) = (1.0 .+ x, 1.0)
    function backwards!(x::Vector{Float64}, k::Int, n::Int)
        for j = k+1:k+n
            x[length(x)+1-(j-k)] = j - k
        end
    end
    function mark!(A::Matrix{Int32}, rows::Int, last::Int)
        for j = 1:size(A, 1), i = 1:rows
            A[i, min(j, last)] = Int32(1)
        end
    end
    function marked(m::Int, n::Int, rows::Int)
        A = zeros(Int32, m, n)
        for j = 1:m, i = 1:rows
            A[i, min(j, n)] = Int32(1)
        end
        return [A[k] for k = 1:m]
    end
    picked(x::Vector{Float64}, n::Int, k::Int) = [x[i] < 0 ? x[k] : 1.0 for i = 1:n]
    shifted(x::Vector{Float64}, n::Int, k::Int) = [x[i] < 0 ? x[i+k] : 1.0 for i = 1:n]
    order!(A::Vector{Float64}, x::Vector{Float64}) = (sort!(x); A[2])
    function trail!(x::Vector{Float64}, y::Vector{Float64}, k::Int)
        for i in eachindex(y)
            x[1+i*k] = y[i]
            y[i] = x[1+(i-1)*k]
        end
    end
    negated(x::Vector{Int32}) = .-x`,
    { backend },
  );

  test("an array that is returned in a tuple is not scratch space", () => {
    const first = k.paired(doubles(1, 2));
    k.paired(doubles(7, 7));
    expect(first).toEqual([doubles(2, 3), 1]);
  });

  test.each(["picked", "shifted"])("%s makes no access in a branch that the data never take", (name) => {
    const x = createHeap(1024).zeros("Float64", 16);
    expect(k[name](x, 16, 33554393)).toEqual(new Float64Array(16).fill(1));
    x[9] = -1;
    expect(failureOf(() => k[name](x, 16, 33554393))).toContain("BoundsError");
  });

  test("a strided argument that overlaps another is sorted where it lies", () => {
    const data = doubles(7, 8, 1, 4, 6, 6, 5, 9);
    expect(k.order_(data.subarray(0, 4), { data, shape: [3], stride: [2], offset: 1 })).toBe(4);
    expect(data).toEqual(doubles(7, 4, 1, 6, 6, 8, 5, 9));
  });

  test("a load one stride behind a store sees that store where the stride is zero", () => {
    const [still, moved] = [doubles(1, 2, 3), doubles(1, 2, 3)];
    k.trail_(doubles(9, 9, 9, 9), still, 0);
    k.trail_(doubles(9, 9, 9, 9), moved, 1);
    expect([still, moved]).toEqual([doubles(1, 2, 3), doubles(9, 1, 2)]);
  });

  test("an offset is exact where a counter is near 2^53", () => {
    for (const start of [-9007199254740990, -9007199254740979, -9007199254740978, 9007199254740980]) {
      const x = new Float64Array(4);
      k.backwards_(x, start, 4);
      expect(x).toEqual(doubles(4, 3, 2, 1));
    }
  });

  test("entries that a loop skips keep their values where its reach is unknown", () => {
    for (const rows of [0, 2]) {
      // This leaves other numbers in the space where operands are staged.
      k.negated(new Int32Array(64).fill(5));
      const column = [1, 2, 3].map((i) => Number(i <= rows));
      expect(k.marked(3, 4, rows)).toEqual(Int32Array.from(column));
      const data = new Int32Array(12);
      k.mark_({ data, shape: [3, 4] }, rows, 2);
      expect([...data]).toEqual([...column, ...column, 0, 0, 0, 0, 0, 0]);
    }
  });
});

test("a shift that is hoisted out of a task still overflows, though it wraps round to zero in 64 bits", () => {
  const { f_ } = kernelsOf(
    `function f!(y::Vector{Int}, x::Vector{Int})
        for i in eachindex(y)
            y[i] = x[1] << 15
        end
    end`,
    { backend: "simd", chunkTime: 1 },
  );
  const y = new Float64Array(64);
  f_(y, doubles(3));
  expect(y).toEqual(new Float64Array(64).fill(3 * 2 ** 15));
  expect(failureOf(() => f_(y, doubles(2 ** 52)))).toContain("OverflowError");
});

describe.each(["js", "auto"] as const)("the part rows * t0 of an offset is exact past 2^53 (%s)", (backend) => {
  const loop = (extra: string) => `for t = t0+1:t0+n; ${extra}; A[t-t0, t-t0] = 1; end`;
  const padding = "y .= y .* 2 .+ A[:, 1] ./ (1 .+ y .^ 2);".repeat(12);
  const parameters = "A::Matrix{Float64}, y::Vector{Float64}, t0::Int, n::Int";

  test.each([
    ["where the loop moves to a function of its own", `${loop("")}; ${padding}`],
    ["where a check that never runs shares it", loop("y[1] > 0 && (y[1] = size(A, 1) * t0)")],
  ])("%s", (_, body) => {
    const { f_ } = kernelsOf(`function f!(${parameters}); ${body}; nothing; end`, { backend, verify: true });
    const data = new Float64Array(15 * 15);
    f_({ data, shape: [15, 15] }, new Float64Array(15), -9007199254740963, 15);
    expect(data).toEqual(data.map((_, k) => Number(k % 16 === 0)));
  });
});

test("an `&` of small values keeps its total in a task, where the total may be any Int", () => {
  const { common } = kernelsOf(
    `function common(z::Vector{UInt8})
        bits = -1
        for i in 1:length(z)
            bits &= rem(Int(z[i]), 255)
        end
        3.0 * Float64(bits)
    end`,
    { backend: "simd", chunkTime: 1 },
  );
  expect(common(Uint8Array.from({ length: 40 }, (_, k) => 4 + 8 * (k % 31) + (k % 2)))).toBe(12);
  expect(common(new Uint8Array(0))).toBe(-3);
});
