// Fits the approximations of compiler/emit/wasm/math/ and writes coefficients.ts: npx tsx scripts/fit-vector-math.ts
// Each is a weighted minimax fit, by Lawson's reweighted least squares. The coefficients are rounded to the lane's
// precision one at a time, and the rest fitted again to make up for it.
import { writeFileSync } from "node:fs";
import { Decimal as Base } from "decimal.js";

type Decimal = Base;
type Lane = "f32" | "f64";
type Model = (x: Decimal, square: Decimal) => { basis: Decimal[]; target: Decimal; weight: Base.Value };
type Terms = [above: number, below: number];
type Ratio = Record<"numerator" | "denominator", number[]>;
type EvenAndOdd = Record<"even" | "odd", number[]>;

const Decimal = Base.clone({ precision: 60 });
const NODES = 48;
const ROUNDS = 12;
const ZERO = new Decimal(0);
const ONE = new Decimal(1);

const dot = (a: Decimal[], b: Decimal[]): Decimal => a.reduce((sum, x, k) => sum.plus(x.times(b[k])), ZERO);
const last = (row: Decimal[]): Decimal => row[row.length - 1];
const powers = (z: Decimal, from: number, count: number): Decimal[] =>
  Array.from({ length: count }, (_, k) => z.pow(from + k));

/** Gaussian elimination, which needs no pivoting on normal equations. */
function solve(rows: Decimal[][]): Decimal[] {
  for (const [k, pivot] of rows.entries()) {
    for (const [i, row] of rows.entries()) {
      const factor = row[k].div(pivot[k]);
      if (i !== k) rows[i] = row.map((x, j) => x.minus(factor.times(pivot[j])));
    }
  }
  return rows.map((row, k) => last(row).div(row[k]));
}

/** Each equation is its basis values and then its target. */
function minimax(equations: Decimal[][]): Decimal[] {
  const columns = equations[0].map((_, j) => equations.map((equation) => equation[j]));
  let weights = equations.map(() => ONE);
  let solution: Decimal[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    const weighted = columns.slice(0, -1).map((column) => column.map((x, i) => x.times(weights[i])));
    solution = solve(weighted.map((left) => columns.map((right) => dot(left, right))));
    weights = equations.map((equation, i) => dot(solution, equation).minus(last(equation)).abs().times(weights[i]));
  }
  return solution;
}

/** `model(x)` gives the linear equation at x, and the weight that makes its residual the function's relative error. */
function fit(name: string, lane: Lane, end: number, model: Model): number[] {
  const round = lane === "f32" ? Math.fround : Number;
  let equations = Array.from({ length: NODES }, (_, k) => {
    const x = new Decimal(end * Math.sin((Math.PI / 2) * ((k + 1) / NODES)));
    const { basis, target, weight } = model(x, x.times(x));
    return [...basis, target].map((term) => term.times(weight));
  });
  const coefficients: number[] = [];
  while (equations[0].length > 1) {
    const next = round(minimax(equations)[0].toNumber());
    const exact = new Decimal(next.toPrecision(60));
    equations = equations.map(([first, ...rest]) => [...rest.slice(0, -1), last(rest).minus(first.times(exact))]);
    coefficients.push(next);
  }
  const error = Math.max(...equations.map(([residual]) => residual.abs().toNumber()));
  console.log(`${name} ${lane}: relative error 2^${Math.log2(error).toFixed(1)}`);
  return coefficients;
}

const HALF_LN2 = 0.3467;

/** tanh(r/2) = r (b + a z + z²) / (2b + d z + c z²). */
function exp64(): EvenAndOdd {
  const [b, a, d, c] = fit("exp", "f64", HALF_LN2, (r, z) => {
    const g = r.div(2).tanh().div(r);
    const basis = [ONE.minus(g.times(2)), z, ...powers(z, 1, 2).map((term) => term.times(g).neg())];
    return { basis, target: z.pow(2).neg(), weight: r.div(15120) };
  });
  return { even: [2 * b, d, c], odd: [b, a, 1] };
}

/** tanh(r/2) = r / (2 + a z + b z²). */
function exp32(): EvenAndOdd {
  const model: Model = (r, z) => ({
    basis: powers(z, 1, 2),
    target: r.div(r.div(2).tanh()).minus(2),
    weight: r.div(2),
  });
  return { even: [2, ...fit("exp", "f32", HALF_LN2, model)], odd: [1] };
}

function log(lane: Lane, count: number): number[] {
  return fit("log", lane, 0.1716, (s, z) => ({
    basis: powers(z, 1, count),
    target: s.atanh().div(s).minus(1).times(2),
    weight: 0.5,
  }));
}

function sin(lane: Lane, count: number): number[] {
  return fit("sin", lane, lane === "f32" ? 1.573 : 1.5708, (r, z) => ({
    basis: powers(z, 0, count),
    target: r.minus(r.sin()).div(r.pow(3)).minus(0.125),
    weight: r.pow(3).div(r.sin()),
  }));
}

/** A ratio of polynomials in `z`, with `above` terms and a monic denominator. `model(x)` gives `z`, the ratio, and the weight. */
function ratio(
  name: string,
  lane: Lane,
  end: number,
  [above, below]: Terms,
  model: (x: Decimal) => Record<"z" | "value" | "weight", Decimal>,
): Ratio {
  const coefficients = fit(name, lane, end, (x) => {
    const { z, value, weight } = model(x);
    const basis = [...powers(z, 0, below).map((term) => term.times(value).neg()), ...powers(z, 0, above)];
    return { basis, target: value.times(z.pow(below)), weight };
  });
  return { numerator: coefficients.slice(below), denominator: [...coefficients.slice(0, below), 1] };
}

/** f(x) = x - x³ P(x²) / Q(x²). `scale` is roughly the denominator's value. */
function nearIdentity(name: "tanh" | "atan" | "asin", lane: Lane, end: number, terms: Terms, scale: number): Ratio {
  return ratio(name, lane, end, terms, (x) => {
    const [y, cube] = [x[name](), x.pow(3)];
    return { z: x.times(x), value: x.minus(y).div(cube), weight: cube.div(y).div(scale) };
  });
}

/** By the series of positive terms for exp(x²) erf(x). */
function erf(x: Decimal): Decimal {
  let [term, sum] = [x, x];
  for (let n = 1; term.gt(sum.times("1e-60")); n++) {
    term = term.times(x.pow(2)).div(n + 0.5);
    sum = sum.plus(term);
  }
  return sum.times(x.pow(2).neg().exp()).times(2).div(Decimal.acos(-1).sqrt());
}

/** Below 1, erf(x) = x + x P(x²). Above, erf(x) = 1 - exp(-x²) P(x - 1) / Q(x - 1). */
function errorFunction(): { small: number[]; large: Ratio } {
  const small = fit("erf", "f64", 1, (x, z) => ({
    basis: powers(z, 0, 12),
    target: erf(x).div(x).minus(1),
    weight: x.div(erf(x)),
  }));
  const large = ratio("erfc", "f64", 5, [6, 6], (gap) => {
    // The nodes crowd towards the end, and it is the start that needs them.
    const z = new Decimal(5.001).minus(gap);
    const decay = z.plus(1).pow(2).neg().exp();
    return { z, value: ONE.minus(erf(z.plus(1))).div(decay), weight: decay.div(z.plus(2.6).pow(6)) };
  });
  return { small, large };
}

/** A constant as a sum: each part but the last is cut off at a multiple of 2^-bits, so that multiples of it are exact. */
function split(value: Decimal, ...cuts: number[]): number[] {
  const parts = cuts.map((bits) => {
    const part = value
      .times(2 ** bits)
      .floor()
      .div(2 ** bits);
    value = value.minus(part);
    return part.toNumber();
  });
  return [...parts, value.toNumber()];
}

const pi = Decimal.acos(-1);
const ln2 = Decimal.ln(2);
const table = {
  f64: {
    ln2: split(ln2, 40),
    pi: split(pi, 26),
    exp: exp64(),
    log: log("f64", 7),
    sin: sin("f64", 8),
    tanh: nearIdentity("tanh", "f64", 0.9375, [3, 4], 8e7),
    atan: nearIdentity("atan", "f64", 0.5801, [5, 5], 250),
    asin: nearIdentity("asin", "f64", 0.5, [5, 5], 50),
    erf: errorFunction(),
    quarterPi: split(pi.div(4), 50),
    log10Of2: split(Decimal.log10(2), 40),
    log2OfE: split(ONE.div(ln2), 25),
    log10OfE: split(ONE.div(Decimal.ln(10)), 26),
  },
  f32: {
    ln2: split(ln2, 15).map(Math.fround),
    pi: split(pi, 10, 22).map(Math.fround),
    exp: exp32(),
    log: log("f32", 3),
    sin: sin("f32", 4),
    tanh: nearIdentity("tanh", "f32", 0.9375, [2, 2], 80),
  },
};

writeFileSync(
  new URL("../compiler/emit/wasm/math/coefficients.ts", import.meta.url),
  `// Written by scripts/fit-vector-math.ts. Polynomials are in the square of the argument, lowest power first.
// biome-ignore-all lint/suspicious/noApproximativeNumericConstant: the leading parts of constants are cut short on purpose
export const COEFFICIENTS = ${JSON.stringify(table, null, 2)};\n`,
);
