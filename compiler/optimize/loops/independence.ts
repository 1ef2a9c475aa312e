/**
 * Marks the loops in which no iteration touches an element that another writes. The mark outlives the subscripts that
 * it is proved from, and lets the loop be jammed, vectorised or split among threads.
 */
import { carriedDependence } from "../../analysis/dependence.ts";
import { Origins } from "../../analysis/origins.ts";
import { holdsSerialChains } from "../../analysis/reductions.ts";
import type { For } from "../../ir/nodes.ts";
import { flattened } from "../../ir/walk.ts";
import type { Pass } from "../pass.ts";

export const markIndependent: Pass = {
  name: "mark-independent",
  simplifies: true,
  run(fn, { summaries, inRegion }) {
    // JavaScript unrolls its innermost loops by their offsets alone.
    const loops = flattened(fn.body.statements).filter(
      (s): s is For => s.kind === "for" && !s.hints.cold && (inRegion || holdsSerialChains(s)),
    );
    if (loops.length === 0) return false;
    const facts = { origins: new Origins(fn, summaries), summaries };
    for (const loop of loops) if (!carriedDependence(loop, facts)) loop.hints = { ...loop.hints, independent: true };
    return false;
  },
};
