import Base from "decimal.js";
import { describe, expect, test } from "vitest";
import type { Lane } from "../../compiler/emit/wasm/math/lanes.ts";
import { type Pair, PRECISE } from "../support/double-double.ts";
import { instantiate, sweep } from "../support/vector-math.ts";

const Decimal = Base.clone({ precision: 40 });
const NAMES = ["exp", "log", "sin", "cos", "tanh"] as const;
type Name = (typeof NAMES)[number];
const FORMATS = {
  f64: { Store: Float64Array, fraction: 52, lowest: -1022, highest: 1023 },
  f32: { Store: Float32Array, fraction: 23, lowest: -126, highest: 127 },
};

/** Dense where the error peaks: at the ends of each reduced range, and where two forms meet. */
const INTERVALS: Record<Name, [number, number][]> = {
  exp: [
    [-1.1, 1.1],
    [0.34, 0.38],
    [-106, 90],
    [-746, -700],
    [-700, 710],
  ],
  log: [
    [0.5, 2],
    [0.999, 1.001],
    [5, 9],
    [0, 1e6],
  ],
  sin: [
    [-1.6, 1.6],
    [0, 50],
    [1e3, 1.4e4],
    [0, 6e7],
  ],
  cos: [
    [0, 0.6],
    [-50, 50],
    [1e3, 1.4e4],
    [0, 6e7],
  ],
  tanh: [
    [-0.9, 0.9],
    [0.9, 1.1],
    [1, 21],
  ],
};

function reference(name: Name, lane: Lane, x: number): Pair {
  // The host's doubles are precise enough for Float32, and are what huge arguments are handed to.
  const beyond = name !== "log" && Math.abs(x) > { exp: 760, sin: 1e12, cos: 1e12, tanh: 300 }[name];
  return lane === "f32" || beyond ? [Math[name](x), 0] : PRECISE[name](x);
}

describe.each(["f64", "f32"] as const)("%s", (lane) => {
  const { Store, fraction, lowest, highest } = FORMATS[lane];
  const round = lane === "f32" ? Math.fround : Number;
  const magnitudes = sweep(lowest - fraction, highest + 1, 8000).map((power) => 2 ** power);
  const largest = (2 - 2 ** -fraction) * 2 ** highest;
  const edges = [2 ** (lowest - fraction), 2 ** lowest, largest, Math.log(largest), Math.log(2 ** lowest), 1];
  const specials = [0, -0, Infinity, -Infinity, NaN];

  describe.each(NAMES)("%s", (name) => {
    const { apply, scalarCalls } = instantiate(name, lane);

    function expectAccurate(values: number[]): void {
      const inputs = new Store(name === "log" ? values.filter((x) => round(x) > 0) : values);
      let worst = { ulps: 0, x: 0 };
      apply(inputs).forEach((got, k) => {
        const [high, low] = reference(name, lane, inputs[k]);
        const ulp = 2 ** (Math.max(lowest, Math.floor(Math.log2(Math.abs(high)))) - fraction);
        const ulps = Number.isFinite(got) || got !== round(high) ? Math.abs(got - high - low) / ulp : 0;
        if (!(ulps <= worst.ulps)) worst = { ulps: Number.isNaN(ulps) ? Infinity : ulps, x: inputs[k] };
      });
      expect(worst.ulps, `${name}(${worst.x})`).toBeLessThanOrEqual(2);
    }

    test("is within 2 ulp on dense sweeps", () => {
      for (const [from, to] of INTERVALS[name]) expectAccurate(sweep(from, to, 8000));
    });

    test("is within 2 ulp at every magnitude, and at the ends of the range", () => {
      const near = edges.flatMap((x) => [-2, -1, 0].map((k) => x * (1 + k * 2 ** -fraction)));
      expectAccurate([...magnitudes, ...near].flatMap((x) => [x, -x]));
    });

    test("gives the exact special values", () => {
      const inputs = name === "log" ? [...specials, 1, -1, -(2 ** (lowest - 3)), -largest] : specials;
      expect(apply(inputs)).toEqual(inputs.map(Math[name]));
    });

    test("gives a lane the same result whatever its neighbours hold", () => {
      const inputs = INTERVALS[name].flatMap(([from, to]) => sweep(from, to, 400));
      const alone = apply(inputs.flatMap((x) => [x, x, x, x])).filter((_, k) => k % 4 === 0);
      for (const other of [NaN, -Infinity, largest, 2 ** (lowest - 3), Math.PI / 2, Math.PI]) {
        expect(apply(inputs.flatMap((x) => [x, other])).filter((_, k) => k % 2 === 0)).toEqual(alone);
      }
    });

    if (name !== "sin" && name !== "cos") return;

    test("is accurate beside its zeros, and never leaves [-1, 1]", () => {
      const quarters = Array.from({ length: 4000 }, (_, k) => ((k < 2000 ? k : k * k) * Math.PI) / 2);
      expectAccurate(quarters.flatMap((x) => [0, 1e-12, 2e-7, 5e-6].map((gap) => x * (1 + gap))));
      const peak = name === "sin" ? Math.PI / 2 : 0;
      const width = 2 ** (2 - fraction / 2);
      expect(Math.max(...apply(sweep(peak - width, peak + width, 8000)))).toBe(1);
    });

    test("keeps ordinary arguments in the vector form", () => {
      scalarCalls.count = 0;
      apply([0, ...sweep(-100, 100, 8000)]);
      expect(scalarCalls.count).toBeLessThan(40);
    });
  });
});

test.each(NAMES)("the double-double %s agrees with decimal.js", (name) => {
  for (const x of INTERVALS[name].flatMap(([from, to]) => sweep(Math.max(from, -600), Math.max(to, -500), 4))) {
    const [high, low] = PRECISE[name](x).map((part) => new Decimal(part.toPrecision(50)));
    const exact = new Decimal(x.toPrecision(70))[name === "log" ? "ln" : name]();
    expect(high.plus(low).div(exact).minus(1).abs().toNumber()).toBeLessThan(2 ** -70);
  }
});
