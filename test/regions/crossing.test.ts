// Where a region's arrays are, and what is left of them when it fails. test/slow/regions has more kinds of each.
import { describe, expect, test } from "vitest";
import { createHeap } from "../../runtime/index.ts";
import { aftermath, bothForms, placed, ramp, regionsRunBy } from "../support/regions.ts";

const { js, wasm } = bothForms(`
function addroots!(y::Vector{Float64}, x::Vector{Float64})
    for i in 1:length(x)
        y[i] += sqrt(x[i])
    end
end
function twice!(y::Vector{Float64}, x::Vector{Float64})
    for i in 1:length(x)
        y[i] = 2x[i]
    end
end`);

const bytewise = bothForms("next!(y::Vector{UInt8}, x::Vector{UInt8}) = (y .= x .+ 0x01; nothing)");

const doubled = (x: Float64Array): Float64Array => x.map((entry) => 2 * entry);

describe.each(["ordinary arrays", "streamed arrays", "a heap"] as const)("on %s", (placement) => {
  test("an error comes with its place, after the earlier writes and no others", () => {
    const x = ramp(9000).map((entry) => entry * entry);
    expect(regionsRunBy(() => aftermath(wasm.addroots_, [ramp(9000), x], placement))).toBe(1);
    x[6001] = -4;
    placed(placement, (place) => {
      const y = place(ramp(9000));
      expect(() => wasm.addroots_(y, place(x))).toThrow(
        expect.objectContaining({ name: "DomainError", message: expect.stringMatching(/-4.*kernels\.jl:4:17$/) }),
      );
      expect(y).toEqual(ramp(9000).map((entry, k) => (k < 6001 ? 2 * entry : entry)));
    });
  });

  test.each([-9, -1, 0, 1, 9])("arguments that lie %i entries apart act as in JavaScript", (shift) => {
    const [expected, actual] = [js, wasm].map(({ twice_ }) =>
      placed(placement, (place) => {
        const whole = place(ramp(60));
        const [y, x] = [whole.subarray(10 + shift, 50 + shift), whole.subarray(10, 50)];
        twice_(y, x);
        twice_(y, x);
        twice_(x, x);
        return whole.slice();
      }),
    );
    expect(actual).toEqual(expected);
  });
});

test.each(["ordinary arrays", "streamed arrays"] as const)("%s may start at any byte", (placement) => {
  const { next_ } = bytewise.wasm;
  for (let start = 0; start < 9; start++) {
    const x = Uint8Array.from({ length: 200 }, (_, k) => k);
    const y = new Uint8Array(200);
    const call = () => next_(y.subarray(start, start + 128), x.subarray(3, 131));
    expect(placed(placement, () => regionsRunBy(call))).toBe(1);
    expect(y).toEqual(x.map((k) => (k >= start && k < start + 128 ? k - start + 4 : 0)));
  }
});

test("one destination serves sources in its heap, in another and in none, in any order", () => {
  const [heap, other] = [createHeap(4096), createHeap(4096)];
  const y = heap.zeros("Float64", 40);
  const sources = [heap.copy(ramp(40)), heap.copy(ramp(40, 100)), other.copy(ramp(40, 200)), ramp(40, 300)];
  for (const k of [0, 0, 0, 1, 0, 2, 0, 3, 1, 1, 2, 2]) {
    expect(regionsRunBy(() => wasm.twice_(y, sources[k]))).toBe(1);
    expect(y).toEqual(doubled(sources[k]));
  }
});

describe("a call that comes again and again", () => {
  const heap = createHeap(2 ** 16);
  const homes = { heap: (array: Float64Array) => heap.copy(array), outside: (array: Float64Array) => array.slice() };
  const mixes = [
    ["heap", "heap"],
    ["heap", "outside"],
    ["outside", "heap"],
  ] as const;

  test.each(mixes)("writes to y (%s) from x (%s), only as far as x goes, and undoes a failure", (first, second) => {
    for (const [length, reach] of [
      [40, 40],
      [40, 30],
      [600, 400],
    ]) {
      heap.reset();
      const [y, x] = [homes[first](ramp(length)), homes[second](ramp(reach).map((k) => k * k))];
      const after = (calls: (k: number) => number) => ramp(length).map((k) => (k <= reach ? k * (1 + calls(k)) : k));
      expect(regionsRunBy(() => [1, 2, 3, 4].map(() => wasm.addroots_(y, x)))).toBe(4);
      expect(y).toEqual(after(() => 4));
      x[20] = -1;
      expect(() => wasm.addroots_(y, x)).toThrow(expect.objectContaining({ name: "DomainError" }));
      expect(y).toEqual(after((k) => (k <= 20 ? 5 : 4)));

      const filled = homes[first](ramp(length));
      for (let call = 0; call < 4; call++) {
        x.fill(call);
        filled.fill(-call);
        wasm.twice_(filled, x);
        expect(filled).toEqual(ramp(length).map((k) => (k <= reach ? 2 * call : -call)));
      }
    }
  });

  test("tells apart the arrays that take turns in either place, and those that overlap", () => {
    heap.reset();
    const whole = heap.copy(ramp(120));
    const parts = [0, 40, 80, 30].map((start) => whole.subarray(start, start + 40));
    const expected = ramp(120);
    for (let call = 0; call < 64; call++) {
      const [y, x] = [(call >> 4) & 3, (call >> 2) & 3].map((k) => parts[k]);
      wasm.twice_(y, x);
      const [to, from] = [y, x].map((part) => (part.byteOffset - whole.byteOffset) / 8);
      for (let k = 0; k < 40; k++) expected[to + k] = 2 * expected[from + k];
    }
    expect(whole).toEqual(expected);
  });

  test("takes an outside array at its new length", () => {
    heap.reset();
    const buffer = Reflect.construct(ArrayBuffer, [8 * 40, { maxByteLength: 8 * 80 }]);
    const [y, x] = [heap.zeros("Float64", 80), new Float64Array(buffer)];
    for (const length of [40, 40, 40, 80, 80, 24, 24]) {
      buffer.resize(8 * length);
      x.set(ramp(length));
      wasm.twice_(y.fill(0), x);
      expect(y).toEqual(ramp(80).map((k) => (k <= length ? 2 * k : 0)));
    }
  });
});

test("an array that is resized between calls is taken at its new length", () => {
  const buffer = Reflect.construct(ArrayBuffer, [8 * 40, { maxByteLength: 8 * 80 }]);
  const y = new Float64Array(buffer);
  for (const length of [40, 80, 24, 40]) {
    buffer.resize(8 * length);
    y.fill(0);
    expect(regionsRunBy(() => wasm.twice_(y, ramp(length)))).toBe(1);
    expect([...y]).toEqual([...doubled(ramp(length))]);
  }
});

test("an array that is detached between calls is refused", () => {
  const y = new Float64Array(40);
  wasm.twice_(y, ramp(40));
  structuredClone(y.buffer, { transfer: [y.buffer] });
  expect(() => wasm.twice_(y, ramp(40))).toThrow(/detached/);
});
