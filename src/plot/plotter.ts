import type { Plot, Plotter } from "../../runtime/plots/record.ts";
import { checkCall, figureOfPlot } from "./calls/replay.ts";
import { marksOf, scalesOf } from "./draw/scales.ts";
import type { Figure } from "./figure.ts";

/** Where a host wants its figures to go. */
export interface Outlet {
  show(figure: () => Figure): void;
  save(figure: Figure, path: string): void;
  saveAnimation(frames: Iterable<Figure>, path: string, framesPerSecond: number): void;
}

/** One at a time, since an animation may have thousands. */
function* figuresOf(frames: Plot[]): Generator<Figure> {
  for (const frame of frames) yield figureOfPlot(frame);
}

export function plotterFor(outlet: Outlet): Plotter {
  return {
    check: checkCall,
    limits(plot, target, axis) {
      const { panels } = figureOfPlot(plot);
      const main = panels[(target?.index ?? 1) - 1] ?? panels[0];
      const panel = (target?.isTwin && main.twin) || main;
      const name = axis === "x" || axis === "y" ? axis : "z";
      return marksOf(panel).length > 0 ? scalesOf(panel, panels)[name].limits : panel[name].limits;
    },
    show: (plot) => outlet.show(() => figureOfPlot(plot)),
    save: (plot, path) => outlet.save(figureOfPlot(plot), path),
    saveAnimation: (frames, path, rate) => outlet.saveAnimation(figuresOf(frames), path, rate),
  };
}
