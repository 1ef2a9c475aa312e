import type { Plotter } from "../../runtime/plots/record.ts";
import { loadPlotter } from "../plot/load.ts";
import { printError } from "./terminal.ts";

/** A plotter that costs nothing until a program plots. */
export function lazyPlotter(): Plotter {
  let loaded: Plotter | undefined;
  const plotter = (): Plotter => {
    loaded ??= loadPlotter().filePlotter((path) => printError(`Plot written to ${path}\n`));
    return loaded;
  };
  return {
    check: (...args) => plotter().check(...args),
    limits: (...args) => plotter().limits(...args),
    show: (...args) => plotter().show(...args),
    save: (...args) => plotter().save(...args),
    saveAnimation: (...args) => plotter().saveAnimation(...args),
  };
}
