import { Matrix, QrDecomposition } from "ml-matrix";

const matrix = ({ data, shape: [m, n] }) => Matrix.from1DArray(n, m, data).transpose();
const columnMajor = (result) => Float64Array.from(result.transpose().to1DArray());

export const kernels = {
  product(_, left, right) {
    const [A, B] = [matrix(left), matrix(right)];
    return { run: () => A.mmul(B), read: columnMajor };
  },
  thin_qr(source) {
    const A = matrix(source);
    const run = () => {
      const qr = new QrDecomposition(A);
      return [qr.orthogonalMatrix, qr.upperTriangularMatrix];
    };
    return { run, read: (factors) => factors.map(columnMajor) };
  },
};
