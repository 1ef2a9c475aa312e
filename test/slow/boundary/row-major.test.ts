// A row-major argument is used in place where the parameter allows, and a program cannot tell that from a copy.
import { describe, expect, test } from "vitest";
import { explain } from "../../../compiler/index.ts";
import { rowMajor, toRows } from "../../../runtime/index.ts";
import { failureOf, kernelsOf } from "../../support/kernels.ts";

type Matrix = { data: Float64Array; shape: number[] };

const doubles = (...values: number[]) => Float64Array.from(values);
const rowsOf = (m: number, n: number) =>
  Array.from({ length: m }, (_, i) => Array.from({ length: n }, (_, j) => ((i * 7 + j * 3) % 11) - 4));
const byRows = (rows: number[][]) => rowMajor(Float64Array.from(rows.flat()), [rows.length, rows[0].length]);
const byColumns = (rows: number[][]): Matrix => ({
  data: Float64Array.from(rows[0].flatMap((_, j) => rows.map((row) => row[j]))),
  shape: [rows.length, rows[0].length],
});
const dot = (a: number[], b: number[]) => a.reduce((sum, x, k) => sum + x * b[k], 0);

const IN_PLACE = `# dialect: modern
  apply(W::AbstractMatrix{Float64}, x::Vector{Float64}) = W * x
  multiply!(C::StridedMatrix{Float64}, A::StridedMatrix{Float64}) = (mul!(C, A, A'); nothing)
  shift!(A::AbstractMatrix{Float64}, B::AbstractMatrix{Float64}) = (A .= 2 .* A .+ B; A)
  sums(A::DenseMatrix{Float64}) = (sum(A), sum(A; dims = 1), sum(A; dims = 2))
  number!(A::AbstractArray{Float64,3}) = (for k in eachindex(A); A[k] = k; end)
  line(v::StridedVector) = v
  row(A::AbstractMatrix{Float64}, i::Int) = line(view(A, i, :))`;

describe.each(["js", "simd"] as const)("in place on the %s back end", (backend) => {
  const k = kernelsOf(IN_PLACE, { backend });

  test.each([
    [1, 1],
    [3, 5],
    [9, 37],
  ])("products and sums of %i×%i", (m, n) => {
    const rows = rowsOf(m, n);
    const x = rows[0].map((_, j) => j - 2);
    const { data } = byRows(rows);
    const padded = { ...byRows(rows), data: doubles(9, ...data), offset: 1 };
    for (const W of [byRows(rows), { data, dims: [m, n] }, padded])
      expect(k.apply(W, Float64Array.from(x))).toEqual(Float64Array.from(rows, (row) => dot(row, x)));

    for (const [result, operand] of [
      [byRows, byRows],
      [byRows, byColumns],
      [byColumns, byRows],
    ]) {
      const C = result(rowsOf(m, m));
      k.multiply_(C, operand(rows));
      expect(toRows(C)).toEqual(rows.map((a) => rows.map((b) => dot(a, b))));
    }

    const total = (values: number[]) => values.reduce((a, b) => a + b);
    const [whole, down, across] = k.sums(byRows(rows)) as [number, Matrix, Matrix];
    expect(whole).toBe(total(rows.flat()));
    expect(toRows(down)).toEqual([x.map((_, j) => total(rows.map((row) => row[j])))]);
    expect(toRows(across)).toEqual(rows.map((row) => [total(row)]));
  });

  test("a broadcast reads its operands before it writes, however they share data", () => {
    const A = rowMajor(doubles(1, 2, 3, 4), [2, 2]);
    expect(k.shift_(A, A)).toEqual({ ...A, data: doubles(3, 6, 9, 12) });
    k.shift_(A, { data: A.data, shape: [2, 2] });
    expect(A.data).toEqual(doubles(9, 21, 24, 36));
    k.shift_(A, [[1, 2]]);
    expect(A.data).toEqual(doubles(19, 44, 49, 74));
  });

  test("linear indices count down the columns, and a view refers to the caller's data", () => {
    const data = new Float64Array(12);
    k.number_({ data, dims: [2, 3, 2] });
    expect(data).toEqual(doubles(1, 7, 3, 9, 5, 11, 2, 8, 4, 10, 6, 12));
    expect(k.row(rowMajor(data, [3, 4]), 2)).toEqual({ data, shape: [4], stride: [1], offset: 4 });
  });

  test("errors give the sizes as the caller did", () => {
    const W = byRows(rowsOf(2, 3));
    expect(failureOf(() => k.apply(W, doubles(1, 2)))).toMatch(/^DimensionMismatch.*\(2, 3\)/);
    expect(failureOf(() => k.apply({ ...W, data: new Float32Array(6) }, doubles()))).toBe(
      "TypeError: apply: W must be Matrix{Float64} ({ data: Float64Array, shape }), but got { data: Float32Array }",
    );
  });
});

test("explain says which layouts are used in place", () => {
  const lines = explain(IN_PLACE).match(/^ {4}[A-Z]: .*/gm);
  expect(lines).toEqual([..."WCAABAAA"].map((name) => `    ${name}: in place, column-major or row-major`));
});

describe("a function that could tell", () => {
  const SOURCE = `# dialect: modern
    struct Holder
        A::Matrix{Float64}
    end
    which(A::Matrix) = 1
    which(A::AbstractMatrix) = 2
    const last_seen = Ref{Any}(nothing)
    export dispatched, asked, held!, flat, strided, remember, recall, factor!, weighted, copied!, spread!
    dispatched(A::AbstractMatrix{Float64}) = which(A)
    asked(A::AbstractMatrix{Float64}) = A isa Matrix
    held!(A::AbstractMatrix{Float64}) = (Holder(A).A[1, 2] = 9; nothing)
    flat(A::AbstractMatrix{Float64}) = vec(A)[2]
    strided(A::AbstractMatrix{Float64}) = A[1 + stride(A, 2)]
    remember(A::AbstractMatrix{Float64}) = (last_seen[] = A; nothing)
    recall() = last_seen[][1, 2]
    factor!(A::AbstractMatrix{Float64}) = (lu!(A); nothing)
    weighted(A::AbstractMatrix{Float64}) = (k = 0; sum(x -> (k += 1) * x, A))
    copied!(A::Matrix{Float64}) = (A .= A .+ (1:size(A, 1)); nothing)
    spread!(A::Array{Float64,3}) = (for k in eachindex(A); A[k] += k - 1; end)`;
  const k = kernelsOf(SOURCE);

  test("gets a Matrix", () => {
    const A = rowMajor(doubles(1, 2, 3, 4), [2, 2]);
    k.remember(A);
    expect([k.dispatched(A), k.asked(A), k.flat(A), k.strided(A), k.recall()]).toEqual([1, true, 3, 2, 2]);
    k.held_(A);
    expect(A.data).toEqual(doubles(1, 9, 3, 4));
    const B = rowMajor(doubles(4, 2, 1, 3), [2, 2]);
    expect(k.weighted(B)).toBe(4 + 2 * 1 + 3 * 2 + 4 * 3);
    k.factor_(B);
    expect(B.data).toEqual(doubles(4, 2, 0.25, 2.5));
  });

  test("which is copied in blocks, and back", () => {
    const rows = rowsOf(70, 45);
    const A = byRows(rows);
    k.copied_(A);
    expect(toRows(A)).toEqual(rows.map((row, i) => row.map((x) => x + i + 1)));
    const cube = rowMajor(
      Float64Array.from({ length: 35 * 3 * 6 }, (_, k) => k),
      [35, 3, 6],
    );
    k.spread_(cube);
    // Element (i, j, l) gains its column-major position.
    expect(cube.data).toEqual(
      cube.data.map((_, k) => k + Math.floor(k / 18) + 35 * (Math.floor(k / 6) % 3) + 105 * (k % 6)),
    );
  });

  test("and explain says why", () => {
    expect(explain(SOURCE).match(/(?<=at each call, ).*/g)).toEqual([
      "since the function passes it to which",
      "since the function passes it to isa",
      "since the function passes it to convert",
      "since the function passes it to vec",
      "since the function passes it to stride",
      "since the function stores it in an untyped place",
      "since the function passes it to lu!",
      "unless you declare it AbstractMatrix{Float64}",
      "unless you declare it AbstractArray{Float64, 3}",
    ]);
  });
});
