// Chooses the figure for a result.
import { plotIn } from "../../runtime/plots/record.ts";
import { loadPlotter } from "../plot/load.ts";
import { lengthOf, matrixShape } from "./arrays.ts";
import { DataError } from "./error.ts";
import { asArray, asColumns, membersOf, oneArray, type TypedValue } from "./values.ts";

export function writeFigure(result: TypedValue, extension: string): string | Uint8Array {
  const { arrayFigure, columnsFigure, encodeFigure, figureOfPlot } = loadPlotter();
  const plot = plotIn(result.value);
  if (plot) return encodeFigure(figureOfPlot(plot), extension);
  const columns = asArray(result) ? undefined : asColumns(result);
  const array = columns?.[0] ?? oneArray(result);
  if (array.shape.length === 0 || lengthOf(matrixShape(array, "a picture")) === 0)
    throw new DataError("a picture needs a vector or a matrix that is not empty.");
  const names = Array.isArray(result.value) || !columns ? [] : membersOf(result).map(([name]) => name);
  return encodeFigure(columns ? columnsFigure(columns, names) : arrayFigure(array), extension);
}
