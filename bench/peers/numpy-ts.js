// Row-major, so a column-major matrix is taken as its transpose. Temporaries are disposed of, as its docs advise.
import * as np from "numpy-ts";

function array(source) {
  const { data, shape } = source.shape ? source : { data: source, shape: [source.length] };
  const result = np.zeros(shape.toReversed());
  result.data.set(data);
  return result;
}

/** `compute` passes each new array through `own`, and they are freed when the next call starts. */
function kernel(compute, read = (result) => result.data ?? result) {
  return (...args) => {
    const arrays = args.map(array);
    const owned = [];
    const own = (temporary) => {
      owned.push(temporary);
      return temporary;
    };
    const run = () => {
      while (owned.length > 0) owned.pop().dispose();
      return compute(own, ...arrays);
    };
    return { run, read };
  };
}

const columnMajor = (matrix) => Float64Array.from(np.transpose(matrix).toArray().flat());

export const kernels = {
  "poly!": kernel((own, _, a, b, c) => {
    const sum = own(own(a.multiply(2)).add(own(own(b.multiply(3)).multiply(c))));
    return own(sum.subtract(own(a.multiply(a))));
  }),
  smooth: kernel((own, _, x) => {
    const part = (range, weight) => own(own(x.slice(range)).multiply(weight));
    return own(own(part(":-2", 0.25).add(part("1:-1", 0.5))).add(part("2:", 0.25)));
  }),
  "heat!": kernel((own, next, u) => {
    const part = (rows, columns) => own(u.slice(rows, columns));
    const middle = part("1:-1", "1:-1");
    const around = [part("1:-1", ":-2"), part("1:-1", "2:"), part(":-2", "1:-1"), part("2:", "1:-1")];
    const change = own(around.reduce((a, b) => own(a.add(b))).subtract(own(middle.multiply(4))));
    np.copyto(own(next.slice("1:-1", "1:-1")), own(middle.add(own(change.multiply(0.1)))));
    return next;
  }),
  center: kernel((own, _, A, mu) => own(A.subtract(mu))),
  dist: kernel((own, a, b) => {
    const d = own(a.subtract(b));
    return Math.sqrt(np.dot(d, d));
  }),
  gauss: kernel((own, _, x) => own(np.exp(own(own(x.multiply(-0.5)).multiply(x))))),
  product: kernel((own, _, A, B) => own(np.matmul(B, A))),
  thin_qr(source) {
    const A = np.array(array(source).T.toArray());
    const factor = kernel(
      (own) => Object.values(np.linalg.qr(A)).map(own),
      (factors) => factors.map(columnMajor),
    );
    return factor();
  },
};
