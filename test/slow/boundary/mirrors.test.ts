// A kernel reuses its copies of lists and mutable structs. Nothing of one call may show in another.
import { describe, expect, test } from "vitest";
import { setHost } from "../../../runtime/index.ts";
import { failureOf, kernelsOf } from "../../support/kernels.ts";

const doubles = (...values: number[]) => Float64Array.from(values);
const counter = (count: number) => ({ count, log: doubles(0) });

const SOURCE = `# dialect: modern
  mutable struct Counter
      count::Int
      log::Vector{Float64}
  end
  struct Point
      x::Float32
      y::Float32
  end
  struct Tap
      gain::Float64
      counter::Counter
  end
  mutable struct Rack
      first::Tap
      spare::Vector{Counter}
  end
  const kept = Ref{Any}(nothing)

  function bump!(counters::Vector{Counter}, limit::Int)
      for c in counters
          c.count += 1
          c.log[1] = c.count
          c.count <= limit || error("too many")
      end
  end
  same(a::Vector{Counter}, b::Vector{Counter}) = (a === b, a[1] === b[1])
  gains(taps::Vector{Tap}) = [1 / tap.gain for tap in taps]
  rebuild!(rack::Rack) = (c = Counter(7, [7.0]); rack.first = Tap(2, rack.spare[1]); rack.spare = [c, c, rack.spare[1]]; nothing)
  keep(c::Counter) = (kept[] === nothing && (kept[] = c); kept[].count)
  floats(points::Vector{Point}) = reinterpret(Float32, points)
  noisy!(c::Counter) = (c.count += 1; print("."); c.count *= 2; nothing)
  copy_first!(outputs::Vector{Vector{Float64}}, inputs::Vector{Vector{Float64}}) = (outputs[2] .= inputs[1]; nothing)`;

describe.each([
  ["fixed", ""],
  ["resizable", "\nmore(n::Int) = (push!(Counter[], Counter(n, push!([1.0], n))); resize!(Tap[], n); n)"],
])("with %s vectors", (_, more) => {
  const k = kernelsOf(SOURCE + more);

  test.each([2, 9, 30])("an object that occurs again among %i is one object", (length) => {
    const counters = Array.from({ length }, () => counter(0));
    const [first, last] = [counters[0], counters[length - 1]];
    k.bump_([...counters, last, first, last], 9);
    k.bump_([last, ...counters.toReversed(), first], 9);
    expect(counters.map(({ count }) => count)).toEqual([4, ...Array(length - 2).fill(2), 5]);
    expect([k.same(counters, counters), k.same(counters, [first]), k.same(counters, [last])]).toEqual([
      [true, true],
      [false, true],
      [false, false],
    ]);
  });

  test("a throw leaves the fields as they were, and the writes to typed arrays", () => {
    const counters = [counter(0), counter(5)];
    expect(failureOf(() => k.bump_(counters, 3))).toContain("too many");
    expect(counters).toEqual([
      { count: 0, log: doubles(1) },
      { count: 5, log: doubles(6) },
    ]);
    k.bump_(counters, 9);
    expect(counters.map(({ count }) => count)).toEqual([1, 6]);
  });

  test("a list may be shorter or longer than the last, and hold the other zero", () => {
    for (const gains of [[0, 0.5, 4], [-0], [], [0, 0.25, 4, 8]]) {
      const taps = gains.map((gain) => ({ gain, counter: counter(0) }));
      expect(k.gains(taps)).toEqual(Float64Array.from(gains, (gain) => 1 / gain));
    }
  });

  test("new objects are made once, and hold the caller's own", () => {
    const [a, b] = [counter(1), counter(2)];
    const rack = { first: { gain: 1, counter: a }, spare: [b] };
    k.rebuild_(rack);
    expect(rack).toEqual({ first: { gain: 2, counter: b }, spare: [rack.spare[1], { count: 7, log: doubles(7) }, b] });
    expect([rack.first.counter === b, rack.spare[2] === b, rack.spare[0] === rack.spare[1]]).toEqual([
      true,
      true,
      true,
    ]);
  });

  test("what a global or a result keeps is not reused", () => {
    expect([k.keep(counter(1)), k.keep(counter(2))]).toEqual([1, 1]);
    const results = [1, 3].map((x) => k.floats([{ x, y: x + 1 }]));
    expect(results).toEqual([Float32Array.of(1, 2), Float32Array.of(3, 4)]);
  });

  test("a call from within a call has mirrors of its own", () => {
    const [outer, inner] = [counter(1), counter(10)];
    const waiting = [inner];
    const previous = setHost({ write: () => waiting.length > 0 && k.noisy_(waiting.pop()) });
    k.noisy_(outer);
    setHost(previous);
    expect([outer.count, inner.count]).toEqual([4, 22]);
  });

  test("frozen lists are written through, and a wrong channel is named before any write", () => {
    const outputs = Object.freeze([doubles(0), doubles(0)]);
    k.copy_first_(outputs, Object.freeze([doubles(3)]));
    expect(failureOf(() => k.copy_first_(outputs, [doubles(4), new Float32Array(1)]))).toBe(
      "TypeError: copy_first_: inputs[1] must be Vector{Float64} (Float64Array), but got Float32Array",
    );
    expect(outputs).toEqual([doubles(0), doubles(3)]);
  });
});
