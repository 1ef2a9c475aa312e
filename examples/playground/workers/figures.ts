/** Chooses how a value is shown. The drawing is done here, in the worker, so that a large one cannot freeze the page. */
import { plotIn } from "../../../runtime/plots/record.ts";
import { type DataArray, lengthOf } from "../../../src/formats/arrays.ts";
import { asArray, asColumns, membersOf, type TypedValue } from "../../../src/formats/values.ts";
import { arrayFigure, columnsFigure } from "../../../src/plot/arrays.ts";
import { figureOfPlot } from "../../../src/plot/calls/replay.ts";
import { drawFigure } from "../../../src/plot/draw/figure.ts";
import type { Figure } from "../../../src/plot/figure.ts";
import type { Exhibit } from "./messages.ts";

const MAX_PARTS = 6;
const MAX_HEIGHT = 440;

export const plotExhibit = (figure: Figure, caption = ""): Exhibit => ({
  kind: "drawing",
  svg: drawFigure(figure),
  name: "Plot",
  caption,
});

/** The figure of an array takes the width of the pane and the colours of the page. */
function fitted(figure: Figure, width: number, name: string, caption = ""): Exhibit {
  const height = Math.round(Math.min(MAX_HEIGHT, (figure.height * width) / figure.width));
  const svg = drawFigure({ ...figure, width, height, background: "transparent", ink: "currentColor" });
  return { kind: "drawing", svg, name, caption };
}

function arrayExhibits(array: DataArray | undefined, width: number, name: string): Exhibit[] {
  if (!array || array.shape.length === 0 || lengthOf(array.shape) === 0) return [];
  const { shape, element, complex, data } = array;
  if (element === "UInt8" && !complex && shape.length === 3 && shape[0] === 4)
    return [{ kind: "image", pixels: Uint8ClampedArray.from(data as Uint8Array), width: shape[1], caption: name }];
  const slice = shape.length > 2 ? `[:, :${", 1".repeat(shape.length - 2)}]` : "";
  const caption = [name + slice, complex ? "absolute values" : ""].filter(Boolean).join(", ");
  const figure = arrayFigure(array);
  const isMap = figure.panels[0].series[0].marks[0].kind === "field";
  return [fitted(figure, width, isMap ? `${shape.join("×")} heat map` : "Line plot", caption)];
}

export function exhibitsOf(result: TypedValue, width: number): Exhibit[] {
  const plot = plotIn(result.value);
  if (plot) return [plotExhibit(figureOfPlot(plot))];
  const array = /^@?(Named|N)?Tuple/.test(result.type) ? undefined : asArray(result);
  if (array) return arrayExhibits(array, width, "");
  const members = membersOf(result);
  const columns = asColumns(result);
  const names = Array.isArray(result.value) ? [] : members.map(([name]) => name);
  if (columns && columns.length > 1 && columns[0].shape[0] > 0)
    return [fitted(columnsFigure(columns, names), width, "Line plot")];

  const rate = members.find(([name]) => name === "rate")?.[1].value;
  return members.slice(0, MAX_PARTS).flatMap(([, member], k): Exhibit[] => {
    const name = names[k] ?? `[${k + 1}]`;
    const plot = plotIn(member.value);
    if (plot) return [plotExhibit(figureOfPlot(plot), name)];
    const array = /Tuple/.test(member.type) ? undefined : asArray(member);
    if (typeof rate !== "number" || array?.shape.length !== 1 || array.complex || array.shape[0] === 0)
      return arrayExhibits(array, width, name);
    const samples = Float32Array.from(array.data as Float32Array, Number);
    const waveform = fitted({ ...arrayFigure(array), height: 220 }, width, "Waveform");
    return [{ kind: "sound", samples, rate, caption: name }, waveform];
  });
}
