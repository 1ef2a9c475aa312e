// Matrices are told that they hold numbers, which is its fast path. A dense one is taken as its transpose.
import * as math from "mathjs";

const { add, subtract, multiply, dotMultiply, index, range, subset } = math;

function matrix(source) {
  if (source.colptr) {
    const { m, n, colptr, rowval, nzval } = source;
    const zeroBased = (indices) => Array.from(indices, (i) => i - 1);
    return math.SparseMatrix.fromJSON({
      values: [...nzval],
      index: zeroBased(rowval),
      ptr: zeroBased(colptr),
      size: [m, n],
      datatype: "number",
    });
  }
  if (!source.shape) return math.matrix([...source], "dense", "number");
  const [m, n] = source.shape;
  return math.matrix(
    Array.from({ length: n }, (_, j) => [...source.data.subarray(j * m, (j + 1) * m)]),
    "dense",
    "number",
  );
}

const denseNumbers = (result) => (typeof result === "number" ? result : Float64Array.from(result.toArray().flat()));

/** Its sparse product leaves the rows of a column unsorted. */
function sparseNumbers(result) {
  const { values, index: rows, ptr } = result.toJSON();
  const column = (start, j) =>
    Array.from({ length: ptr[j + 1] - start }, (_, k) => start + k).sort((p, q) => rows[p] - rows[q]);
  return Float64Array.from(ptr.slice(0, -1).flatMap(column), (k) => values[k] * (rows[k] + 1));
}

function kernel(compute, read = denseNumbers) {
  return (...args) => {
    const matrices = args.map(matrix);
    return { run: () => compute(...matrices), read };
  };
}

export const kernels = {
  "poly!": kernel((_, a, b, c) => subtract(add(multiply(2, a), dotMultiply(multiply(3, b), c)), dotMultiply(a, a))),
  smooth: kernel((_, x) => {
    const part = (start, weight) => multiply(weight, subset(x, index(range(start, start + x.size()[0] - 2))));
    return add(part(0, 0.25), part(1, 0.5), part(2, 0.25));
  }),
  "heat!": kernel((next, u) => {
    const [m, n] = u.size();
    const block = (i, j) => index(range(i, i + m - 2), range(j, j + n - 2));
    const part = (i, j) => subset(u, block(i, j));
    const middle = part(1, 1);
    const change = subtract(add(part(1, 0), part(1, 2), part(0, 1), part(2, 1)), multiply(4, middle));
    return next.subset(block(1, 1), add(middle, multiply(0.1, change)));
  }),
  center: kernel((_, A, mu) => subtract(A, mu)),
  dist: kernel((a, b) => {
    const d = subtract(a, b);
    return Math.sqrt(math.dot(d, d));
  }),
  gauss: kernel((_, x) => x.map((v) => Math.exp(-0.5 * v * v))),
  sparse_times_vector: kernel((_, A, x) => multiply(A, x)),
  sparse_product: kernel((A, B) => multiply(A, B), sparseNumbers),
  // Ordering 1 is minimum degree on A + A', and the threshold 1 is partial pivoting.
  sparse_solve: kernel((A, b) => math.lusolve(A, b, 1, 1)),
};
