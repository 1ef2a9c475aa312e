// Each expected line is a closed form, a conserved quantity or a textbook figure.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { evaluate } from "../../src/index.ts";

const PRINTED: Record<string, string[]> = {
  "heat-equation": ["order of convergence: 2.0", "loops and slices agree: true"],
  "runge-kutta": [
    "Euler has order 1.0",
    "Heun  has order 2.0",
    "RK4   has order 4.0",
    "the Lotka-Volterra invariant stays 2.000000",
  ],
  "fft-filter": [
    "signal",
    "   50 Hz, amplitude 1.0",
    "  300 Hz, amplitude 0.5",
    "filtered",
    "   50 Hz, amplitude 1.0",
    "equals the direct transform: true",
    "inverse recovers the signal: true",
    "Parseval's identity holds: true",
  ],
  "option-pricing": [
    "Black-Scholes: 10.4506",
    "binomial tree: 10.45",
    "Monte Carlo is within four standard errors: true",
  ],
  bfgs: [
    "sin(x) exp(x) / (1 + x) at 0: 0.0 + 1.0ε",
    "gradient at the origin: [-2.0, 0.0]",
    "minimum at (1.00000, 1.00000)",
  ],
  regression: [
    "x  mean 9.0, variance 11.0, median 9.0, range 4 to 14, IQR 5.0",
    "y  mean 7.5, variance 4.13, median 7.58, range 4.26 to 10.84, IQR 2.26",
    "y = 3.00 + 0.500 x, standard error of the slope 0.118",
    "r = 0.816, r² = 0.667",
    "predictions: [3.0, 8.0, 13.0]",
    "the bootstrap interval holds the slope: true",
  ],
  "shortest-paths": [
    "distances: [0.0, 3.0, 1.0, 8.0, 10.0, 13.0]",
    "route: 1 → 3 → 2 → 4 → 5 → 6",
    "both methods agree: true",
    "spanning tree weighs 13",
  ],
  "dynamic-programming": [
    'edit_distance("kitten", "sitting") = 3',
    'common_subsequence("AGGTAB", "GXTXAYB") = "GTAB"',
    "knapsack(items, 50) = 220",
    "fewest_coins([1, 3, 4], 6) = 2",
    "fewest_coins([5, 10], 3) = nothing",
    "partitions(100) = 190569292",
  ],
  "three-bodies": [
    "energy before: -1.287142",
    "energy after:  -1.287142",
    "momentum is conserved: true",
    "back at the start: true",
  ],
  "neural-network": ["gradients agree: true", "outputs: [0 1 1 0]", "loss below 0.001: true"],
};

test.each(Object.entries(PRINTED))("examples/%s.jl", async (name, lines) => {
  const { stdout } = await evaluate(readFileSync(new URL(`../../examples/${name}.jl`, import.meta.url), "utf8"));
  expect(stdout.trimEnd().split("\n").slice(-lines.length)).toEqual(lines);
});
