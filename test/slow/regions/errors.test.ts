// A region raises nothing: it is abandoned, and JavaScript runs again. None of that may show.
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { seedRandom } from "../../../runtime/index.ts";
import { aftermath, bothForms, chunksOf, placed, ramp, regionsRunBy, startThreads } from "../../support/regions.ts";

const N = 60_000;
const V = "Vector{Float64}";

/** Each has a body over `y` and `x`, and an entry of `x` that makes it raise the error. Good entries are 1 to N. */
const CASES: Record<string, [body: string, bad: number, error: string]> = {
  stores: ["for i in 1:length(x); y[i] = sqrt(x[i]); end", -1, "DomainError"],
  updates: ["for i in 1:length(x); y[i] += log(x[i]) * exp(-1 / x[i]); end", -1, "DomainError"],
  "checks after a store": ["for i in 1:length(x); y[i] = x[i]; x[i] = log(x[i]); end", -1, "DomainError"],
  gathers: ["for i in 1:length(x); y[i] += x[Int(x[i])]; end", N + 1, "BoundsError"],
  scatters: ["for i in 1:length(x); y[Int(x[i])] += i; end", 0, "BoundsError"],
  converts: ["for i in 1:length(x); y[i] = Int32(x[i]) + sin(x[i]); end", 0.5, "InexactError"],
  divides: ["for i in 1:length(x); y[i] = div(i, trunc(Int, x[i])); end", 0, "DivideError"],
  overflows: ["for i in 1:length(x); y[i] = trunc(Int, x[i]) * 100_000; end", 2 ** 50, "OverflowError"],
  throws: ['for i in 1:length(x); x[i] > 0 || error("entry $i"); y[i] *= cos(x[i]); end', -1, "ErrorException"],
  "fails in its second loop": [
    "for i in 1:length(x); y[i] += 1; end; for i in 1:length(x); y[i] *= log(x[i]); end",
    -1,
    "DomainError",
  ],
  "fails in a later step": [
    "for step in 1:4, i in 1:length(x); y[i] += log(x[i] + 3 - step + 0.5); end",
    -1,
    "DomainError",
  ],
  "fails in a sum, after writing": [
    "for i in 1:length(x); y[i] = 2y[i]; end; y[1] = sum(log(v) for v in x)",
    -1,
    "DomainError",
  ],
  "has a temporary": ["t = cumsum(x); for i in 1:length(x); y[i] += t[end+1-i] * log(x[i]); end", -1, "DomainError"],
  "has a nest": [
    "for j in 0:599; for i in 1:100; y[100j+i] += sqrt(x[100j+i]) * sin(x[i]); end; end",
    -1,
    "DomainError",
  ],
};

const forms = Object.entries(CASES).map(([name, [body, bad, error]]) => {
  return { name, bad, error, ...bothForms(`function f!(y::${V}, x::${V})\n${body}\nreturn nothing\nend`) };
});

const random = bothForms(`
function noise!(y::${V}, x::${V})
    for i in 1:length(x)
        y[i] += rand() + sqrt(x[i])
    end
end
function walk(n::Int)
    s = 0.0
    for i in 1:n
        s = 0.5s + rand() + rand(1:6) + randn()
    end
    return s
end
draw() = rand()
export noise!, walk, draw`);

describe.each([
  ["ordinary arrays", 1],
  ["streamed arrays", 1],
  ["a heap", 1],
  ["a shared heap", 3],
  ["ordinary arrays", 3],
] as const)("on %s, with %i threads", (placement, count) => {
  beforeAll(() => startThreads({ count }).then(() => {}));
  afterAll(() => startThreads({ count: 1 }).then(() => {}));

  test.each(forms)(
    "a loop that $name raises what JavaScript does, after the same writes",
    ({ js, wasm, bad, error }) => {
      const good = (): unknown => expect(aftermath(wasm.f_, [ramp(N), ramp(N)], placement).error).toBe("no error");
      expect(regionsRunBy(good)).toBeGreaterThan(0);
      for (const positions of [[0], [N - 1], [20_003, 20_004, 31_000, 59_000]]) {
        const x = ramp(N);
        for (const position of positions) x[position] = bad;
        const [expected, actual] = [js, wasm].map(({ f_ }) => aftermath(f_, [ramp(N), x], placement));
        expect(expected.error).toMatch(new RegExp(`^${error}: .* at kernels\\.jl:2:\\d+$`));
        expect(actual.error).toBe(expected.error);
        expect(actual.arrays.map((bits, k) => bits === expected.arrays[k])).toEqual([true, true]);
      }
      expect(regionsRunBy(good)).toBeGreaterThan(0);
    },
  );

  test("`rand` gives JavaScript's stream, also through an error", () => {
    const x = ramp(N).fill(-1, 40_000);
    const [expected, actual] = [random.js, random.wasm].map(({ noise_, walk, draw }) => {
      seedRandom(7);
      const runs = [ramp(N), x, ramp(N)].map((input) => aftermath(noise_, [ramp(N), input], placement));
      return [runs, walk(5000), draw()];
    });
    expect(JSON.stringify(actual) === JSON.stringify(expected)).toBe(true);
  });
});

test("of several errors in a split loop, the first is raised", async () => {
  const threads = await startThreads({ count: 4 });
  const [{ wasm }] = forms.filter(({ name }) => name === "updates");
  // The last thread meets its fault at once, and the first only at the end of its stretch.
  const x = ramp(N).map((entry, k) => (k === N / 4 - 1 || k >= (3 * N) / 4 ? -entry : entry));
  for (let round = 0; round < 50; round++)
    placed("a shared heap", (place) => {
      const y = place(new Float64Array(N));
      const { forked } = chunksOf(() => expect(() => wasm.f_(y, place(x))).toThrow(`-${N / 4}`));
      expect([forked > 0, y.findLastIndex((entry) => entry !== 0)]).toEqual([true, N / 4 - 2]);
    });
  await threads.stop();
});
