/** `dotfuse/plots`: the plotter, for programs that JavaScript runs. It needs nothing of Node or of a browser. */
import { type Plotter, plotIn } from "../../runtime/plots/record.ts";
import { figureOfPlot } from "./calls/replay.ts";
import { drawFigure } from "./draw/figure.ts";
import { plotterFor } from "./plotter.ts";

export type { Plotter };

/** The SVG text of a `Plot` that `evaluate` or a compiled function returned. */
export function toSvg(plot: unknown): string {
  const record = plotIn(plot);
  if (!record) throw new TypeError("toSvg takes a Plot, as the function `plot` returns it");
  return drawFigure(figureOfPlot(record));
}

/** A plotter for `setHost`. It passes on each figure as SVG text, with the path if it comes from `savefig` or `gif`. */
export function createPlotter(receive: (svg: string, path?: string) => void): Plotter {
  return plotterFor({
    show: (figure) => receive(drawFigure(figure())),
    save: (figure, path) => receive(drawFigure(figure), path),
    saveAnimation(frames, path) {
      for (const frame of frames) receive(drawFigure(frame), path);
    },
  });
}
