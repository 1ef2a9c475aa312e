/** The passes of a region, in stages. `compile.ts` looks at the function between them. */
import { dissolveArrays } from "../arrays/dissolve-arrays.ts";
import { dropFills, findFills, lowerFills } from "../arrays/fills.ts";
import { fuse } from "../arrays/fuse/index.ts";
import { lowerGenerates } from "../arrays/lower-generates.ts";
import { lowerReductions } from "../arrays/lower-reductions.ts";
import { lowerSubscripts } from "../arrays/lower-subscripts.ts";
import { narrowArrays } from "../arrays/narrow-arrays.ts";
import { privatize } from "../arrays/privatize.ts";
import { tileStencils } from "../arrays/tile-stencils.ts";
import { version } from "../checks/version.ts";
import { collapse } from "../loops/collapse.ts";
import { countLoops } from "../loops/count.ts";
import { expand } from "../loops/expand.ts";
import { markIndependent } from "../loops/independence.ts";
import { interchange } from "../loops/interchange.ts";
import { merge } from "../loops/merge.ts";
import { peel } from "../loops/peel.ts";
import { splitAtPivot } from "../loops/pivot.ts";
import { scalarReplace } from "../loops/scalar-replace.ts";
import { pinSizes, shortAxes } from "../loops/short-axes.ts";
import { split } from "../loops/split.ts";
import type { Pass } from "../pass.ts";
import { forward } from "../scalars/forward.ts";
import { hoist } from "../scalars/hoist.ts";
import { narrowLoops } from "./narrow-loops.ts";
import { narrowSubscripts } from "./narrow-subscripts.ts";
import { poolBuffers } from "./pool-buffers.ts";
import { checkAtEntry, type Entry, unstretch } from "./speculate.ts";
import { vectorize } from "./vectorize.ts";

/** After these it shows how long the loops are, and so whether the rest is worth its time. */
export const openingPasses: readonly Pass[] = [forward, countLoops];

/** Down to plain loops over arrays, still in the source's order. A function that a region calls has no `entry`. */
export const arrayPasses = (entry?: Entry): Pass[] => [
  hoist,
  ...(entry ? [unstretch(entry), pinSizes, checkAtEntry(entry)] : []),
  fuse,
  tileStencils,
  lowerGenerates,
  narrowArrays,
  hoist,
  findFills,
  dropFills,
];

export const loopPasses: readonly Pass[] = [
  privatize,
  lowerFills,
  merge,
  collapse,
  expand,
  shortAxes,
  expand,
  dissolveArrays,
  forward,
  narrowSubscripts,
  hoist,
  version,
  hoist,
  interchange,
  hoist,
  peel,
  splitAtPivot,
  scalarReplace,
  split,
  markIndependent,
  narrowLoops,
  vectorize,
];

/** These run on each task too. */
export const finalPasses: readonly Pass[] = [lowerReductions, lowerSubscripts, poolBuffers];
