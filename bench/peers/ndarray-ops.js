// One pass for each operation, in place, with scratch arrays made once.
import ops from "ndarray-ops";
import { asColumns, kernel, view } from "./scijs.js";

const scratch = ({ size, shape }) =>
  view(shape.length === 1 ? new Float64Array(size) : { data: new Float64Array(size), shape });

export const kernels = {
  "poly!": kernel((out, a, b, c) => {
    const t = scratch(out);
    return () => {
      ops.mulseq(ops.mul(t, b, c), 3);
      ops.addeq(ops.muls(out, a, 2), t);
      ops.subeq(out, ops.mul(t, a, a));
    };
  }),
  smooth: kernel((out, x) => {
    const t = scratch(out);
    const [left, middle, right] = [0, 1, 2].map((start) => x.lo(start).hi(out.size));
    return () => ops.addeq(ops.mulseq(ops.add(out, left, right), 0.25), ops.muls(t, middle, 0.5));
  }),
  "heat!": kernel((next, u) => {
    const part = (A, i, j) => A.lo(i, j).hi(A.shape[0] - 2, A.shape[1] - 2);
    const [out, middle] = [part(next, 1, 1), part(u, 1, 1)];
    const [up, down, left, right] = [part(u, 0, 1), part(u, 2, 1), part(u, 1, 0), part(u, 1, 2)];
    const t = scratch(out);
    return () => {
      ops.addeq(ops.addeq(ops.add(out, up, down), left), right);
      ops.subeq(out, ops.muls(t, middle, 4));
      ops.addeq(ops.mulseq(out, 0.1), middle);
    };
  }),
  center: kernel((out, A, mu) => {
    const means = asColumns(mu, A);
    return () => ops.sub(out, A, means);
  }),
  dist: kernel((a, b) => {
    const d = scratch(a);
    return () => ops.norm2(ops.sub(d, a, b));
  }),
  gauss: kernel((out, x) => () => ops.expeq(ops.mulseq(ops.mul(out, x, x), -0.5))),
};
