import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createHeap, erf } from "../../runtime/index.ts";
import { regionStatistics } from "../../runtime/regions/run.ts";
import { compile, evaluate } from "../../src/index.ts";
import { kernelsOf } from "../support/kernels.ts";

const { fround } = Math;
const CLASSES = {
  Float64: Float64Array,
  Float32: Float32Array,
  Int32: Int32Array,
  Int16: Int16Array,
  UInt8: Uint8Array,
  Int: Float64Array,
  Bool: Uint8Array,
};
const LENGTHS = [1, 3, 4, 7, 8, 9, 17, 33, 5003];
const heap = createHeap(1 << 22);

/** Runs `action`, and fails unless a SIMD kernel did. */
function inSimd<T>(action: () => T): T {
  const before = regionStatistics.runs;
  const result = action();
  expect(regionStatistics.runs).toBeGreaterThan(before);
  return result;
}

function sample(type: string, length: number, seed: number): number[] {
  const scale = { Int32: 2e7, Int16: 300, Int: 2 ** 33 }[type] ?? 1;
  return Array.from({ length }, (_, k) => {
    const spread = ((k + 1) * 7919 * seed) % 199;
    return type === "UInt8" ? spread : type.startsWith("Float") ? (spread - 99) / 8 : (spread - 99) * scale;
  });
}

/** An array at an odd offset between two guard entries, in the heap or not. */
function guarded(type: string, values: number[], inHeap: boolean) {
  const plain = CLASSES[type].from([1, ...values, 1]);
  const whole = inHeap ? heap.copy(plain) : plain;
  return { whole, array: whole.subarray(1, -1) };
}

describe.each([
  ["Float64", "Float64", "2a * b - a / 3", (a, b) => 2 * a * b - a / 3],
  ["Float32", "Float32", "a * b + a / 3", (a, b) => fround(fround(a * b) + fround(a / 3))],
  ["Float32", "Float64", "a * 0.1 + b", (a, b) => a * 0.1 + b],
  ["Float64", "Float32", "Float32(a / 7) * Float32(b)", (a, b) => fround(fround(a / 7) * b)],
  [
    "Float64",
    "Float64",
    "a > b ? sqrt(a - b) : min(a, b, 2.0)",
    (a, b) => (a > b ? Math.sqrt(a - b) : Math.min(a, b, 2)),
  ],
  ["Float64", "Bool", "(a > 0) & !(b >= a)", (a, b) => Number(a > 0 && b < a)],
  ["Float64", "Int32", "floor(Int32, a * b)", (a, b) => Math.floor(a * b) + 0],
  ["Float64", "Float64", "a + i * b", (a, b, i) => a + i * b],
  ["Int32", "Int32", "a * b + (a >> 3) - abs(b)", (a, b) => (Math.imul(a, b) + (a >> 3) - Math.abs(b)) | 0],
  ["Int32", "Float64", "a / 4 + div(b, Int32(7))", (a, b) => a / 4 + Math.trunc(b / 7)],
  ["Int16", "Int16", "a + b", (a, b) => ((a + b) << 16) >> 16],
  ["UInt8", "UInt8", "max(a, b) + a", (a, b) => (Math.max(a, b) + a) & 255],
  ["UInt8", "Float32", "a * 0.5f0 - b", (a, b) => a * 0.5 - b],
  ["Int", "Int", "3a - rem(b, 1000) + i", (a, b, i) => 3 * a - (b % 1000) + i],
  ["Int", "UInt8", "(a + i) % UInt8", (a, _, i) => Number(BigInt.asUintN(8, BigInt(a + i)))],
])("%s to %s: %s", (from, to, formula, oracle) => {
  const source = `function f!(out::Vector{${to}}, x::Vector{${from}}, y::Vector{${from}})
    for i in 1:length(out); a = x[i]; b = y[i]; out[i] = ${formula}; end
  end`;

  test.each([true, false])("in a heap: %s", (inHeap) => {
    const { f_ } = kernelsOf(source, { backend: "simd", verify: true });
    for (const length of LENGTHS) {
      heap.reset();
      const [x, y] = [3, 5].map((seed) => guarded(from, sample(from, length, seed), inHeap).array);
      const { whole, array: out } = guarded(to, Array(length).fill(0), inHeap);
      inSimd(() => f_(out, x, y));
      expect([...whole]).toEqual([1, ...Array.from(x, (a, k) => oracle(a, y[k], k + 1)), 1]);
    }
  });
});

test.each<[string, (a: number, b: number) => number]>([
  ["abs(a)^b", (a, b) => Math.abs(a) ** b],
  ["Float32(abs(a))^0.75f0", (a) => fround(Math.abs(a) ** 0.75)],
  ["atan(a, b) + atan(a)", (a, b) => Math.atan2(a, b) + Math.atan(a)],
  ["asin(a / 13) + acos(b / 13)", (a, b) => Math.asin(a / 13) + Math.acos(b / 13)],
  [
    "log2(a + 14) + log10(b + 14) + log1p(abs(a))",
    (a, b) => Math.log2(a + 14) + Math.log10(b + 14) + Math.log1p(Math.abs(a)),
  ],
  ["expm1(a) + exp2(b) + erf(a)", (a, b) => Math.expm1(a) + 2 ** b + erf(a)],
])("%s has a SIMD form", (formula, oracle) => {
  const { f } = kernelsOf(`f(x::Vector{Float64}, y::Vector{Float64}) = map((a, b) -> Float64(${formula}), x, y)`, {
    backend: "simd",
  });
  const [x, y] = [3, 5].map((seed) => Float64Array.from(sample("Float64", 203, seed)));
  const isNear = (got: number, wanted: number) =>
    got === wanted || Math.abs(got - wanted) < 1e-14 * (1 + Math.abs(wanted));
  expect([...inSimd(() => f(x, y))].filter((got, k) => !isNear(got, oracle(x[k], y[k])))).toEqual([]);
});

describe("reductions", () => {
  const kernels = () =>
    kernelsOf(
      `total(x::Vector{Float64}) = sum(x)
       largest(x::Vector{Float64}) = maximum(x)
       positives(x::Vector{Float32}) = count(v -> v > 0, x)
       columns(A::Matrix{Float64}) = sum(A, 1)
       rows(A::Matrix{Float64}) = sum(A, 2)`,
      { backend: "simd" },
    );

  test("whole, on values that add exactly", () => {
    const { total, largest, positives } = kernels();
    for (const length of [...LENGTHS, 100_001]) {
      const x = sample("Float64", length, 3);
      expect(inSimd(() => total(Float64Array.from(x)))).toBe(x.reduce((a, b) => a + b));
      expect(inSimd(() => largest(Float64Array.from(x)))).toBe(x.reduce((a, b) => Math.max(a, b)));
      expect(inSimd(() => positives(Float32Array.from(x)))).toBe(x.filter((v) => v > 0).length);
    }
  });

  test("a maximum keeps a NaN in any lane", () => {
    const { largest } = kernels();
    for (let k = 0; k < 19; k++) expect(inSimd(() => largest(new Float64Array(19).with(k, NaN)))).toBeNaN();
  });

  test("by column and by row", () => {
    const { columns, rows } = kernels();
    const [m, n] = [131, 77];
    const data = Float64Array.from({ length: m * n }, (_, k) => (k % m) + 1000 * Math.floor(k / m));
    expect([...inSimd(() => columns({ data, shape: [m, n] })).data]).toEqual(
      Array.from({ length: n }, (_, j) => (m * (m - 1)) / 2 + 1000 * j * m),
    );
    expect([...inSimd(() => rows({ data, shape: [m, n] })).data]).toEqual(
      Array.from({ length: m }, (_, i) => i * n + 500 * n * (n - 1)),
    );
  });
});

test("a sum over all other bodies is vectorised across the bodies, and adds in the written order", () => {
  const { pull_ } = kernelsOf(
    `function pull!(f::Vector{Float64}, x::Vector{Float64}, m::Vector{Float64})
       for i in 1:length(x)
         s = 0.0
         for j in 1:length(x); if j != i; s += m[i] * m[j] / (x[j] - x[i]); end; end
         f[i] = s
       end
     end`,
    { backend: "simd" },
  );
  const [x, m] = [Math.sin, Math.sqrt].map((f) => Float64Array.from({ length: 23 }, (_, k) => f(k + 1)));
  const f = new Float64Array(23);
  inSimd(() => pull_(f, x, m));
  expect(f).toEqual(x.map((own, i) => x.reduce((s, other, j) => (j === i ? s : s + (m[i] * m[j]) / (other - own)), 0)));
});

test("a branch whose accesses would leave their arrays in the lanes that skip it is left to JavaScript", () => {
  const { f_ } = kernelsOf(
    "f!(y::Vector{Float64}, x::Vector{Float64}, k::Int) = for i in 1:length(x); x[i] > 0 && (y[i+k] = x[i]); end",
    { backend: "simd" },
  );
  const x = new Float64Array(16).fill(1, 2, 12);
  for (const k of [-2, 0, 4]) {
    const [y, before] = [new Float64Array(16), regionStatistics.runs];
    f_(y, x, k);
    expect(y).toEqual(new Float64Array(16).fill(1, 2 + k, 12 + k));
    expect(regionStatistics.runs - before).toBe(k === 0 ? 1 : 0);
  }
});

test("a filter is vectorised across its outputs, and adds in the written order", () => {
  const { fir_ } = kernelsOf(
    `function fir!(y::Vector{Float64}, x::Vector{Float64}, h::Vector{Float64})
       for i in 1:length(y); s = 0.0; for k in 1:length(h); s += h[k] * x[i+k-1]; end; y[i] = s; end
     end`,
    { backend: "simd" },
  );
  const [x, h] = [9001, 11].map((length) => Float64Array.from({ length }, (_, k) => Math.sin(k + 1)));
  const y = new Float64Array(x.length - h.length + 1);
  inSimd(() => fir_(y, x, h));
  expect(y).toEqual(y.map((_, i) => h.reduce((sum, weight, k) => sum + weight * x[i + k], 0)));
});

test("a stencil that is copied in pieces leaves the border alone", () => {
  const { f_ } = kernelsOf(
    "f!(v::Matrix{Float64}, u::Matrix{Float64}) = (v[2:end-1, 2:end-1] = u[1:end-2, 3:end] - u[3:end, 1:end-2]; nothing)",
    { backend: "simd" },
  );
  const [m, n] = [203, 150];
  const u = Float64Array.from({ length: m * n }, (_, k) => k * k);
  const v = new Float64Array(m * n).fill(-1);
  inSimd(() => f_({ data: v, shape: [m, n] }, { data: u, shape: [m, n] }));
  const isInner = (k: number) => k % m > 0 && k % m < m - 1 && k >= m && k < m * (n - 1);
  expect(v).toEqual(v.map((_, k) => (isInner(k) ? u[k - 1 + m] - u[k + 1 - m] : -1)));
});

test.each([-9, -3, -1, 0, 1, 3, 9])("a loop whose arguments overlap by a shift of %i runs as if in order", (shift) => {
  const { f_, g_ } = kernelsOf(
    `f!(y::Vector{Float64}, x::Vector{Float64}) = for i in 1:length(y); y[i] = 2x[i] + 1; end
     g!(x::Vector{Float64}, to::Int, from::Int) = for i in 1:40; x[to+i] = 2x[from+i] + 1; end`,
    { backend: "simd" },
  );
  const expected = Float64Array.from({ length: 60 }, (_, k) => k);
  heap.reset();
  const [first, second] = [heap.copy(expected), heap.copy(expected)];
  for (let i = 10; i < 50; i++) expected[i + shift] = 2 * expected[i] + 1;
  f_(first.subarray(10 + shift, 50 + shift), first.subarray(10, 50));
  inSimd(() => g_(second, 10 + shift, 10));
  expect([first, second]).toEqual([expected, expected]);
});

test("a DomainError comes from the right element, after the writes before it", () => {
  const { f_ } = kernelsOf(
    "f!(y::Vector{Float64}, x::Vector{Float64}) = for i in 1:length(y); y[i] = sqrt(x[i]); end",
    {
      backend: "simd",
    },
  );
  heap.reset();
  const [y, x] = [heap.zeros("Float64", 30), heap.copy(new Float64Array(30).fill(4))];
  x.fill(-7, 13, 14).fill(-8, 14);
  expect(() => f_(y, x)).toThrow(
    expect.objectContaining({ name: "DomainError", message: expect.stringContaining("-7") }),
  );
  expect(y).toEqual(new Float64Array(30).fill(2, 0, 13));
});

test("the default build copies ordinary arrays for exp, but not for an addition", () => {
  const { gauss, plus } = kernelsOf("gauss(x::Vector{Float64}) = exp.(-x .* x)\nplus(x::Vector{Float64}) = x .+ 1");
  const x = new Float64Array(4096);
  expect(inSimd(() => gauss(x))).toEqual(x.map(() => 1));
  const before = regionStatistics.runs;
  plus(x);
  expect(regionStatistics.runs).toBe(before);
});

test("a script gets SIMD on its own arrays, and its value owns its memory", async () => {
  const before = regionStatistics.runs;
  const { value } = await evaluate("x = zeros(500_000); x[1] = 1; for step in 1:3; x .= 2 .* x .+ 1; end; x");
  expect(regionStatistics.runs).toBeGreaterThan(before);
  expect([value[0], ...new Set(value.subarray(1))]).toEqual([15, 7]);
  expect(value.buffer.byteLength).toBe(4_000_000);
});

test.each(["delete globalThis.WebAssembly", "WebAssembly.Module = function () { throw new Error('forbidden'); }"])(
  "after `%s` the same module gives the same answers",
  (sabotage) => {
    const { code } = compile("f(x::Vector{Float64}) = sum(x .* x)", { backend: "simd" });
    const script = `${sabotage};
    const { createHeap, erf } = await import("dotfuse/runtime");
    ${code}
    console.log(f(createHeap(8000).zeros("Float64", 1000).fill(3)));`;
    expect(
      String(
        execFileSync(process.execPath, ["--input-type=module"], {
          input: script,
          cwd: join(import.meta.dirname, "../.."),
        }),
      ),
    ).toBe("9000\n");
  },
);

test("the js back end ships no WebAssembly", () => {
  const source = "f(x::Vector{Float64}) = exp.(x)";
  expect(compile(source).code).toContain("runRegion");
  expect(compile(source, { backend: "js" }).code).not.toMatch(/region/i);
});

describe("createHeap", () => {
  test("hands out zeroed typed arrays, also after a reset", () => {
    const own = createHeap(1024);
    own.zeros("Float64", 100).fill(5);
    own.reset();
    expect(own.zeros("Int32", 3)).toEqual(new Int32Array(3));
    expect(own.zeros("Float32", 2, 3)).toEqual({ data: new Float32Array(6), shape: [2, 3], stride: [1, 2], offset: 0 });
  });

  test("copies lists and strided arrays", () => {
    const own = createHeap(1024);
    expect(own.copy([1, 2])).toEqual(Float64Array.of(1, 2));
    const rowMajor = { data: Int16Array.of(0, 1, 2, 3, 4, 5, 6), shape: [2, 3], stride: [3, 1], offset: 1 };
    expect(own.copy(rowMajor).data).toEqual(Int16Array.of(1, 4, 2, 5, 3, 6));
    expect(() => own.copy({ ...rowMajor, offset: 2 })).toThrow("leave the data");
  });

  test("when full, gives the sizes and keeps its arrays whole", () => {
    const own = createHeap(72);
    const arrays = [3, 5].map((length) => own.zeros("Float64", length).fill(length));
    expect(() => own.zeros("Float64", 2)).toThrow("16 bytes are needed, and 8 of its 72 are free");
    expect(arrays.map((array) => [...array])).toEqual([Array(3).fill(3), Array(5).fill(5)]);
  });

  test("refuses bad arguments", () => {
    expect(() => createHeap(-1)).toThrow(RangeError);
    expect(() => createHeap(8).zeros("Double", 1)).toThrow(TypeError);
    expect(() => createHeap(8).zeros("UInt8", 0.5)).toThrow(RangeError);
  });
});

describe("sums over frames whose width is an argument", () => {
  const source = "frames(x::Vector{Float64}, w::Int) = [sum(view(x, i:i+w-1)) for i in 1:w:length(x)-w+1]";
  const { frames } = kernelsOf(source, { backend: "simd" });
  const x = Float64Array.from({ length: 5000 }, (_, k) => k + 1);

  test.each([9, 64, 1025, 5000])("width %i", (w) => {
    const expected = Array.from({ length: Math.floor(x.length / w) }, (_, k) => k * w * w + (w * (w + 1)) / 2);
    expect([...inSimd(() => frames(x, w))]).toEqual(expected);
  });

  test("a width past 32 bits gives no frame", () => {
    expect(frames(x, 2 ** 32 + 8)).toHaveLength(0);
  });
});
