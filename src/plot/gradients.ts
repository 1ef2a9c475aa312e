// Named sequences of colours: those of d3, and a few more that Plots scripts ask for.
import { interpolateRgb, piecewise, quantize } from "d3-interpolate";
import * as chromatic from "d3-scale-chromatic";

const STOPS = 33;

/** Evenly spaced stops, close to the colour maps of these names. */
const SKETCHED: Record<string, string> = {
  jet: "#000080 #0000ff #0080ff #00ffff #80ff80 #ffff00 #ff8000 #ff0000 #800000",
  hot: "#000 #500 #a00 #f00 #f50 #fa0 #ff0 #ff8 #fff",
  heat: "#ffffe0 #ffa500 #8b0000",
  grays: "#000 #fff",
  coolwarm: "#3b4cc0 #8db0fe #dddddd #f49a7b #b40426",
  bwr: "#00f #fff #f00",
  seismic: "#00004d #00f #fff #f00 #800000",
  balance: "#181c43 #2f7fbb #f1eceb #c05a3c #3c0912",
  thermal: "#042333 #563b9c #b15f82 #f99341 #e8fa5b",
  ice: "#040613 #383975 #427bb7 #75b9ce #eafdfd",
  deep: "#fdfecc #78cea3 #488e9e #404d8c #281a2c",
  terrain: "#333399 #00cc66 #ffff99 #805c54 #fff",
  rainbow: "#781c81 #4063b0 #62ac9a #b5bd4c #e68e34 #d92120",
  cool: "#0ff #f0f",
};

const SYNONYMS: Record<string, string> = {
  gray: "grays",
  grey: "grays",
  greys: "grays",
  binary: "Greys",
  bluesreds: "coolwarm",
  vik: "balance",
  redsblues: "RdBu",
  hsv: "Sinebow",
  phase: "Sinebow",
  tab10: "Category10",
};

const fromD3 = new Map<string, unknown>(Object.entries(chromatic).map(([name, value]) => [name.toLowerCase(), value]));

/** The stops of a gradient, or the colours of a palette. ColorBrewer's names may end in a count, as `Set1_5` does. */
export function namedColors(written: string): string[] | undefined {
  const bare = written.replace(/_\d+$/, "");
  const name = (Object.hasOwn(SYNONYMS, bare) ? SYNONYMS[bare] : bare).toLowerCase();
  if (Object.hasOwn(SKETCHED, name)) return SKETCHED[name].split(" ");
  const [curve, scheme] = [fromD3.get(`interpolate${name}`), fromD3.get(`scheme${name}`)];
  if (curve) return quantize(curve as (t: number) => string, STOPS);
  return scheme as string[] | undefined;
}

/** The colour at a fraction of the way through evenly spaced stops. */
export const blendOf = (stops: string[]): ((fraction: number) => string) =>
  piecewise(interpolateRgb, stops.length > 1 ? stops : [stops[0], stops[0]]);

export const VIRIDIS = quantize(chromatic.interpolateViridis, STOPS);
export const INFERNO = quantize(chromatic.interpolateInferno, STOPS);
