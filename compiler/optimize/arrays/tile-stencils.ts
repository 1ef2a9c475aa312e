/**
 * Overlapped tiling. The stages of a stencil pipeline cannot be fused, since each element would be computed several
 * times, and as whole images they fall out of the cache. So the last stage runs a tile of columns at a time, and each
 * earlier stage makes just the columns that the tile needs. Tiles are independent, which suits threads and streaming.
 *
 *     g = generate (i, j) in (m, n) { … }      →    for each tile lo:hi of 2:n-1 {
 *     for j in 2:n-1 { … g[i, j-1] + g[i, j+1] }       g = the columns lo-1:hi+1
 *                                                      for j in lo:hi { … } }
 */
import { carriedDependence } from "../../analysis/dependence.ts";
import { conflicts, effectsOf, touchesMemory } from "../../analysis/effects.ts";
import { Origins } from "../../analysis/origins.ts";
import type { Builder } from "../../ir/building/builder.ts";
import { type Divergence, Rewriter } from "../../ir/building/rewrite.ts";
import {
  type Atom,
  type Block,
  type For,
  type Generate,
  int,
  type Op,
  type Statement,
  type Var,
} from "../../ir/nodes.ts";
import { isOp, subscriptsOf } from "../../ir/operations.ts";
import { difference } from "../../ir/ranges/polynomial.ts";
import { eachBlock, hasLoop, jumpsOut, someStatement } from "../../ir/walk.ts";
import { emitLoop, noting, replacementFor } from "../editing.ts";
import type { Pass, PassContext } from "../pass.ts";
import { consumerOf, isRead, type Use, usesIn } from "./fuse/uses.ts";

/** A tile has about this many elements, but enough columns that its halo adds little. */
const TILE_ELEMENTS = 8192;
const COLUMNS_PER_HALO = 8;
const MAX_HALO = 16;

/** The columns of a stage that the last stage's column `j` needs: from `j + low` to `j + high`. */
interface Halo {
  readonly low: number;
  readonly high: number;
}

export const tileStencils: Pass = {
  name: "tile-stencils",
  run(fn, context) {
    if (!someStatement(fn.body.statements, isStage)) return false;
    const origins = new Origins(fn, context.summaries);
    let changed = false;
    eachBlock(fn.body, (block) => {
      for (const last of block.statements.toReversed()) {
        const isFit =
          last.kind === "for" && !last.hints.cold && last.carried.length === 0 && hasLoop(last.body.statements);
        const stages = isFit && !jumpsOut(last) ? stagesOf(last, block, origins, context) : undefined;
        if (!stages?.size || last.kind !== "for") continue;
        // Each tile makes its own stages, so tiles depend on each other only as the last loop's columns do.
        const independent = !carriedDependence(last, { origins, summaries: context.summaries });
        const tiled = replacementFor(last, context.ids, (builder) => emitTiles(builder, last, stages, independent));
        block.statements = block.statements.flatMap((s) => (s === last ? tiled : stages.has(s as Generate) ? [] : s));
        changed = true;
      }
    });
    return changed;
  },
};

const isStage = (s: Statement): s is Generate =>
  s.kind === "generate" && s.dims.length > 1 && s.outs.length > 0 && !s.hints.cold;

const columnOf = (stage: Statement): Var =>
  stage.kind === "for" ? stage.index : ((stage as Generate).indices.at(-1) as Var);

/** The generates that only `last` and each other read, at fixed distances along the last axis. Later ones come first. */
function stagesOf(last: For, block: Block, origins: Origins, { summaries }: PassContext): Map<Generate, Halo> {
  const { statements } = block;
  const end = statements.indexOf(last);
  const candidates = statements.slice(0, end).filter(isStage);
  const uses = new Map<Atom, Use[]>(candidates.map(({ outs }) => [outs[0], []]));
  const stages = new Map<Generate, Halo>();
  if (candidates.length > 0) usesIn(block, statements, uses);
  for (const stage of candidates.toReversed()) {
    const halos = (uses.get(stage.outs[0]) ?? []).map((use): Halo | undefined => {
      const reader = isRead(use, stage) ? consumerOf(use) : undefined;
      const halo = reader === last ? { low: 0, high: 0 } : stages.get(reader as Generate);
      if (!reader || !halo) return undefined;
      const { terms, constant } = difference(subscriptsOf(use.user as Op).indices.at(-1) as Atom, columnOf(reader));
      return terms.length === 0 ? { low: halo.low + constant, high: halo.high + constant } : undefined;
    });
    if (halos.length === 0 || halos.includes(undefined) || block.exit.values.includes(stage.outs[0])) continue;
    const [low, high] = [
      Math.min(...halos.map((halo) => (halo as Halo).low)),
      Math.max(...halos.map((halo) => (halo as Halo).high)),
    ];
    const { fails, host, writes, reads } = effectsOf([stage], summaries);
    const later = effectsOf(statements.slice(statements.indexOf(stage) + 1, end + 1), summaries).writes;
    if (!fails && !host && !touchesMemory(writes) && !conflicts(later, reads, origins) && high - low <= MAX_HALO)
      stages.set(stage, { low, high });
  }
  return stages;
}

function emitTiles(builder: Builder, last: For, stages: ReadonlyMap<Generate, Halo>, independent: boolean): void {
  const inOrder = [...stages].reverse();
  const halo = Math.max(1, ...inOrder.map(([, { low, high }]) => high - low));
  const rows = builder.op("max", [builder.product(inOrder[0][0].dims.slice(0, -1)), int(1)]);
  const width = builder.op("max", [builder.op("div", [int(TILE_ELEMENTS), rows]), int(COLUMNS_PER_HALO * halo)]);
  const columns = builder.op("max", [builder.offset(builder.op("sub", [last.to, last.from]), 1), int(0)]);
  const tiles = builder.op("div", [builder.op("add", [columns, builder.offset(width, -1)]), width]);
  const hints = noting({ independent }, "in tiles, with the stages before it");
  emitLoop(builder, { name: "tile", from: int(0), to: builder.offset(tiles, -1), hints }, (tile) => {
    const from = builder.op("add", [last.from, builder.op("mul", [tile, width])]);
    const to = builder.op("min", [builder.op("add", [from, builder.offset(width, -1)]), last.to]);
    const rewriter = new Tile(builder);
    for (const [stage, { low, high }] of inOrder)
      rewriter.stage(stage, builder.offset(from, low), builder.offset(to, high));
    rewriter.statement({ ...last, from, to });
  });
}

class Tile extends Rewriter {
  /** For each stage's buffer: how many columns come before those that it holds, and how many it holds. */
  private readonly held = new Map<Atom, { skipped: Atom; count: Atom }>();

  stage(stage: Generate, from: Atom, to: Atom): void {
    const { builder } = this;
    const extent = { type: "int", extent: true } as const;
    const skipped = builder.offset(builder.op("max", [from, int(1)]), -1);
    const end = builder.op("min", [to, stage.dims.at(-1) as Atom]);
    const count = builder.op("narrow", [builder.op("max", [builder.op("sub", [end, skipped]), int(0)])], extent);
    const dims = [...stage.dims.slice(0, -1), count];
    const indices = dims.map((size, k) => builder.index(stage.indices[k].name, int(1), size));
    const body = builder.nested(() => {
      const column = builder.op("add", [indices[dims.length - 1], skipped]);
      this.bind(stage.indices, [...indices.slice(0, -1), builder.op("narrow", [column], extent)]);
      return this.splice(stage.body);
    });
    builder.emit<Generate>({ ...stage, dims, indices, body, outs: this.fresh(stage.outs) });
    this.held.set(stage.outs[0], { skipped, count });
  }

  override statement(statement: Statement): Divergence {
    const held = isOp(statement, "element") ? this.held.get(statement.args[0]) : undefined;
    if (!held || statement.kind !== "op") return super.statement(statement);
    const { indices, dims } = subscriptsOf(statement);
    const column = this.builder.op("sub", [this.atom(indices.at(-1) as Atom), held.skipped]);
    return super.statement({
      ...statement,
      args: [statement.args[0], ...indices.slice(0, -1), column, ...dims.slice(0, -1), held.count],
    });
  }
}
