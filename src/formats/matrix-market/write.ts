import { type DataArray, forEachStored, isFloat, matrixShape } from "../arrays.ts";
import { formatParts } from "../numbers.ts";

export function writeMatrixMarket(array: DataArray): string {
  const [m, n] = matrixShape(array, "Matrix Market");
  const field = array.complex ? "complex" : isFloat(array.element) ? "real" : "integer";
  const value = (k: number): string => formatParts(array, k).join(" ");
  const entries: string[] = [];
  if (array.kind === "sparse") forEachStored(array, (i, j, k) => entries.push(`${i + 1} ${j + 1} ${value(k)}\n`));
  else for (let k = 0; k < m * n; k++) entries.push(`${value(k)}\n`);
  const [layout, sizes] = array.kind === "sparse" ? ["coordinate", [m, n, entries.length]] : ["array", [m, n]];
  return `%%MatrixMarket matrix ${layout} ${field} general\n${sizes.join(" ")}\n${entries.join("")}`;
}
