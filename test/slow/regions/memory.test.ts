// Regions where memory is short or missing, and what they cost the collector.
import { expect, test } from "vitest";
import { createHeap } from "../../../runtime/index.ts";
import { compile } from "../../../src/index.ts";
import { callsThatCollect } from "../../support/garbage.ts";
import { Project, success } from "../../support/project.ts";
import { bothForms, placed, ramp, regionsRunBy } from "../../support/regions.ts";

const SOURCE = `
function add!(y::Vector{Float64}, x::Vector{Float64}, z::Vector{Float64})
    for i in 1:length(y)
        y[i] = x[i] + z[i]
    end
end
function spread!(y::Vector{Float64}, x::Vector{Float64})
    for j in 1:length(y)
        s = 0.0
        for i in j:length(y):length(x); s += x[i]; end
        y[j] += s
    end
end
function mirror!(y::Vector{Float64}, n::Int)
    for i in 1:length(y); y[i] += 1; end
    t = zeros(n)
    for i in 2:n; t[i] = t[i-1] + 1; end
    for i in 1:length(y); y[i] += t[n+1-i]; end
end
function product!(C::Matrix{Float64}, A::Matrix{Float64}, B::Matrix{Float64})
    C .= A * B
    return nothing
end`;
const { js, wasm } = bothForms(SOURCE);

test("arrays of two heaps, and an ordinary one, work together in every role", () => {
  const heaps = [createHeap(2 ** 20), createHeap(2 ** 20, { shared: true })];
  const homes = [...heaps.map((heap) => (a: Float64Array) => heap.copy(a)), (a: Float64Array) => a];
  for (let choice = 0; choice < 27; choice++) {
    for (const heap of heaps) heap.reset();
    const [y, x, z] = [1, 3, 9].map((digit) => homes[Math.floor(choice / digit) % 3](ramp(10_000, digit)));
    expect(regionsRunBy(() => wasm.add_(y, x, z))).toBe(1);
    expect(y.every((entry, k) => entry === 12 + 2 * k)).toBe(true);
  }
});

test.each(["ordinary arrays", "streamed arrays", "a heap"] as const)("one array given twice, on %s", (placement) => {
  const [expected, actual] = [js, wasm].map(({ add_, product_ }) =>
    placed(placement, (place) => {
      const [x, y] = [place(ramp(1600)), place(ramp(1600, -800))];
      const [X, Y] = [x, y].map((data) => ({ data, shape: [40, 40] }));
      for (const [a, b, c] of [
        [x, x, y],
        [y, x, x],
        [x, x, x],
      ])
        add_(a, b, c);
      product_(Y, X, X);
      product_(X, X, X);
      return [x.slice(), y.slice()];
    }),
  );
  expect(actual).toEqual(expected);
});

test("a heap with no room for the copy of an ordinary array leaves its neighbours alone", () => {
  const heap = createHeap(8 * 24);
  const [before, y, after] = [0, 1, 2].map(() => heap.copy(ramp(8)));
  const x = new Float64Array(2 ** 22).fill(1);
  expect(regionsRunBy(() => wasm.spread_(y, x))).toBeLessThanOrEqual(1);
  expect([before, y, after]).toEqual([ramp(8), ramp(8, 1 + 2 ** 19), ramp(8)]);
  const long = createHeap(8 * 4096).copy(ramp(4096));
  expect(regionsRunBy(() => wasm.spread_(long, x))).toBe(1);
  expect(long).toEqual(ramp(4096, 1025));
});

test.each([
  ["a heap's workspace", 2 ** 22, true],
  ["the runtime's arena", 2 ** 24 + 2 ** 20, false],
])("a temporary that is larger than %s gets a larger one, and nothing is done twice", (_, n, inHeap) => {
  const y = inHeap ? createHeap(1024).copy(ramp(100)) : ramp(100);
  for (const calls of [1, 2, 3]) {
    expect(regionsRunBy(() => wasm.mirror_(y, n))).toBe(1);
    expect(y).toEqual(ramp(100).map((entry, k) => entry + calls * (n - k)));
  }
});

const { code } = compile(SOURCE, { dialect: "modern", backend: "simd" });

test.each([
  ["no WebAssembly", "delete globalThis.WebAssembly;"],
  ["no memory to give", 'WebAssembly.Memory = function () { throw new RangeError("out of memory"); };'],
  ["a policy against compiling", 'WebAssembly.Module = function () { throw new WebAssembly.CompileError("no"); };'],
])("a host with %s gives the same answers", (_, change) => {
  const main = `${change}
    const { createHeap } = await import("dotfuse/runtime");
    const { mirror_ } = await import("./kernels.js");
    for (const y of [new Float64Array(3), createHeap(64, { shared: true }).zeros("Float64", 3)]) {
      mirror_(y, 1000);
      mirror_(y, 1000);
      console.log(y.join());
    }`;
  expect(new Project({ "kernels.js": code, "main.js": main }).node("main.js")).toEqual(
    success("2000,1998,1996\n".repeat(2)),
  );
});

test("calls on a heap leave no garbage, even as their arrays change", () => {
  const calls = `
    const heap = createHeap(4096);
    const [a, b, c, d] = [0, 1, 2, 3].map(() => heap.zeros("Float64", 16));
    const outside = new Float64Array(16);
    const calls = {
      same: () => add_(a, b, c),
      changing: () => (add_(a, b, c), add_(a, c, d)),
      mixed: () => add_(a, outside, c),
      control: () => add_(a, b, c.subarray(0)),
    };`;
  expect(callsThatCollect(`import { createHeap } from "dotfuse/runtime";\n${code}`, calls)).toEqual(["control"]);
});

test("the runtime keeps neither a heap nor an array that the program has dropped", () => {
  const main = `import { createHeap } from "dotfuse/runtime";
    import { add_ } from "./kernels.js";
    const kept = createHeap(4096).zeros("Float64", 64);
    function use() {
      const heap = createHeap(4096);
      const [y, x, outside] = [heap.zeros("Float64", 64), heap.zeros("Float64", 64), new Float64Array(64)];
      for (let k = 0; k < 3; k++) add_(y, x, x), add_(kept, outside, x), add_(y, kept, kept);
      return [y.buffer, outside.buffer].map((buffer) => new WeakRef(buffer));
    }
    const references = use();
    await new Promise((resolve) => setTimeout(resolve));
    gc();
    console.log(references.map((reference) => typeof reference.deref()).join());`;
  const project = new Project({ "kernels.js": code, "main.js": main });
  expect(project.node("--expose-gc", "main.js")).toEqual(success("undefined,undefined\n"));
});
