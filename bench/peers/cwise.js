// cwise compiles the text of ES5 functions. They are strings here, so that no formatter modernises them.
import cwise from "cwise";
import { asColumns, kernel } from "./scijs.js";

const arrays = (count) => new Array(count).fill("array");
const interior = (A) => A.hi(...A.shape.map((n) => n - 1)).lo(...A.shape.map(() => 1));
const shifted = (...offset) => ({ offset, array: 1 });

const poly = cwise({ args: arrays(4), body: "function (out, a, b, c) { out = 2 * a + 3 * b * c - a * a }" });
const smooth = cwise({
  args: [...arrays(2), shifted(-1), shifted(1)],
  body: "function (out, x, left, right) { out = 0.25 * left + 0.5 * x + 0.25 * right }",
});
const heat = cwise({
  args: [...arrays(2), shifted(-1, 0), shifted(1, 0), shifted(0, -1), shifted(0, 1)],
  body: "function (next, u, up, down, left, right) { next = u + 0.1 * (up + down + left + right - 4 * u) }",
});
const subtract = cwise({ args: arrays(3), body: "function (out, a, b) { out = a - b }" });
const dist = cwise({
  args: arrays(2),
  pre: "function () { this.sum = 0 }",
  body: "function (a, b) { var d = a - b; this.sum += d * d }",
  post: "function () { return Math.sqrt(this.sum) }",
});
const gauss = cwise({ args: arrays(2), body: "function (out, x) { out = Math.exp(-0.5 * x * x) }" });

export const kernels = {
  "poly!": kernel((out, a, b, c) => () => poly(out, a, b, c)),
  smooth: kernel((out, x) => {
    const middle = interior(x);
    return () => smooth(out, middle);
  }),
  "heat!": kernel((next, u) => {
    const [out, middle] = [interior(next), interior(u)];
    return () => heat(out, middle);
  }),
  center: kernel((out, A, mu) => {
    const means = asColumns(mu, A);
    return () => subtract(out, A, means);
  }),
  dist: kernel((a, b) => () => dist(a, b)),
  gauss: kernel((out, x) => () => gauss(out, x)),
};
