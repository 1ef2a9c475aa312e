// The plotter of the command line. It is a bundle of its own, which load.ts reads when a program first plots.
import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import { unflushed } from "../../../runtime/host.ts";
import type { Plotter } from "../../../runtime/plots/record.ts";
import { writeWhole } from "../../files.ts";
import { fault } from "../calls/values.ts";
import { drawFigure } from "../draw/figure.ts";
import type { Figure } from "../figure.ts";
import { plotterFor } from "../plotter.ts";
import { ENCODERS, gifOf } from "./encode.ts";

export { arrayFigure, columnsFigure } from "../arrays.ts";
export { figureOfPlot } from "../calls/replay.ts";

/** A loop may display thousands of plots, of which nobody would open more than the last. */
const MAX_SHOWN = 20;

export function encodeFigure(figure: Figure, extension: string): string | Uint8Array {
  const encode = ENCODERS[extension.toLowerCase()];
  return (
    encode?.(figure) ?? fault(`a plot can be saved as ${Object.keys(ENCODERS).join(", ")}, but not as ${extension}`)
  );
}

/** A terminal has no window for a plot, so one that is shown goes to a temporary file, whose path `announce` gets. */
export function filePlotter(announce: (path: string) => void): Plotter {
  let folder: string | undefined;
  let [written, shown] = [0, 0];
  let held: (() => Figure) | undefined;
  const write = (figure: () => Figure): void => {
    const svg = drawFigure(figure());
    folder ??= mkdtempSync(join(tmpdir(), "dotfuse-"));
    const path = join(folder, `plot-${++written}.svg`);
    writeWhole(path, svg);
    announce(path);
  };
  const endProgram = (): void => {
    const last = held;
    [held, shown] = [undefined, 0];
    if (last) write(last);
  };
  return plotterFor({
    show(figure) {
      unflushed.add(endProgram);
      if (++shown <= MAX_SHOWN) write(figure);
      else held = figure;
    },
    save: (figure, path) => writeWhole(path, encodeFigure(figure, extname(path))),
    saveAnimation(frames, path, framesPerSecond) {
      if (extname(path).toLowerCase() !== ".gif")
        fault(`an animation can be saved as .gif, but not as ${extname(path)}`);
      writeWhole(path, gifOf(frames, framesPerSecond));
    },
  });
}
