// Normal deviates by Marsaglia and Tsang's ziggurat: 256 layers of equal area cover the density, and 98.5% of the
// draws land in a part of their layer that needs no further test. The library draws by itself from `layerWidths`, and
// gets the same numbers. `randomNormal` is what modules of the first release call.
import { type RandomState, randomFloat, randomWord } from "../random.ts";

const TAIL_START = 3.654152885361009;
const LAYER_AREA = 0.004928673233974658;

function density(x: number): number {
  return Math.exp(-0.5 * x * x);
}

/** The half width of each layer, from the bottom. The lowest is widened to stand for the tail. */
function computeWidths(): Float64Array {
  const widths = new Float64Array(257);
  widths[0] = LAYER_AREA / density(TAIL_START);
  widths[1] = TAIL_START;
  for (let layer = 1; layer < 255; layer++) {
    widths[layer + 1] = Math.sqrt(-2 * Math.log(LAYER_AREA / widths[layer] + density(widths[layer])));
  }
  return widths;
}

const WIDTHS = /* @__PURE__ */ computeWidths();

export const layerWidths = (): Float64Array => WIDTHS;

/** Where the rare path leaves its result: a double returned by a call that is not inlined would be boxed. */
const pending = /* @__PURE__ */ new Float64Array(1);

/** Decides on the candidate in `pending`, or in the lowest layer replaces it by one from the tail. */
function acceptEdge(state: RandomState, layer: number): boolean {
  if (layer > 0) {
    const bottom = density(WIDTHS[layer]);
    return bottom + randomFloat(state) * (density(WIDTHS[layer + 1]) - bottom) < density(pending[0]);
  }
  for (;;) {
    const excess = -Math.log(1 - randomFloat(state)) / TAIL_START;
    if (-2 * Math.log(1 - randomFloat(state)) > excess * excess) {
      pending[0] = Math.sign(pending[0]) * (TAIL_START + excess);
      return true;
    }
  }
}

export function randomNormal(state: RandomState): number {
  for (;;) {
    const word = randomWord(state);
    const layer = word & 255;
    // The other 21 high bits and a whole signed word make a uniform number between -1 and 1.
    const x = ((randomWord(state) * 2097152 + (word >>> 11)) / 4503599627370496) * WIDTHS[layer];
    if (Math.abs(x) < WIDTHS[layer + 1]) return x;
    pending[0] = x;
    if (acceptEdge(state, layer)) return pending[0];
  }
}
