/**
 * Redundant load elimination and store-to-load forwarding. A value that was just read or written is used again instead
 * of being read again, and writes to arrays and objects that nothing reads are dropped. A short array whose subscripts
 * are all constants dissolves that way. Tests for overlap that the arrays' origins decide are folded on the way.
 *
 *     x[i] = a; b = x[i]    →    x[i] = a; b = a
 */
import { type Accesses, effectsOf, keyOf, mayWriteBuffer, mayWriteKey, touchesMemory } from "../../analysis/effects.ts";
import { Origins } from "../../analysis/origins.ts";
import type { Summaries } from "../../analysis/summary.ts";
import { Builder } from "../../ir/building/builder.ts";
import { type Divergence, Rewriter } from "../../ir/building/rewrite.ts";
import {
  type Atom,
  atomKey,
  FALSE,
  type IrFunction,
  int,
  type Op,
  type Statement,
  text,
  valueOfConstant,
} from "../../ir/nodes.ts";
import { offsetOf } from "../../ir/offsets.ts";
import { effectOfOp, isAccess, isOverlapTest } from "../../ir/operations.ts";
import { difference, minus, type Polynomial, polynomialKey } from "../../ir/ranges/polynomial.ts";
import { eachBlock, eachStatement, isLoop, someStatement } from "../../ir/walk.ts";
import type { Pass } from "../pass.ts";

/** How many remembered places a write is compared with. Older ones are forgotten. */
const WINDOW = 48;
/** The longest `fill` whose entries are remembered. */
const MAX_FILLED = 16;
const READS = new Set(["load", "element", "get"]);
const WRITES = new Set(["store", "setElement", "set"]);

export const forward: Pass = {
  name: "forward",
  simplifies: true,
  run(fn, { ids, summaries }) {
    if (!someStatement(fn.body.statements, (s) => s.kind === "op" && (READS.has(s.op) || isOverlapTest(s))))
      return dropUnreadWrites(fn, summaries);
    new Forwarding(new Builder(ids), new Origins(fn, summaries), summaries).function(fn);
    dropUnreadWrites(fn, summaries);
    return true;
  },
};

/** An element or a property. `owner` is the variable before rewriting, which the analyses know. */
interface Place {
  readonly owner: Atom;
  readonly container: Atom;
  readonly property?: string;
  readonly position: readonly Atom[];
  readonly part: number;
  readonly offset?: Polynomial;
  readonly key: string;
}

class Forwarding extends Rewriter {
  /** The places whose remembered value is still good, each under a name that is used once. */
  private readonly live = new Map<string, { place: Place; name: string }>();
  private count = 0;

  constructor(
    builder: Builder,
    private readonly origins: Origins,
    private readonly summaries: Summaries,
  ) {
    super(builder);
  }

  private place(owner: Atom, position: readonly Atom[], property: string | undefined, part = 0): Place {
    const container = this.atom(owner);
    return { owner, container, property, position, part, key: `${[container, ...position].map(atomKey)} ${part}` };
  }

  private placeOf(op: Op): Place {
    const position = this.atoms(op.args.slice(READS.has(op.op) ? 1 : 2));
    if (!isAccess(op)) return this.place(op.args[0], position, keyOf(op));
    const place = this.place(op.args[0], position, undefined, op.attributes?.part);
    // An element is the same under any shape.
    const offset = offsetOf({ ...op, args: this.atoms(op.args) });
    return offset ? { ...place, offset, key: `${atomKey(place.container)} at ${polynomialKey(offset)}` } : place;
  }

  private record(place: Place, value: Atom): void {
    const name = `memory ${this.count++}`;
    this.live.delete(place.key);
    this.live.set(place.key, { place, name });
    this.builder.knowledge.remember(name, value);
    if (this.live.size > WINDOW) this.live.delete(this.live.keys().next().value as string);
  }

  private recordFill(fill: Op): void {
    const [buffer, value, count] = fill.args;
    const length = Number(valueOfConstant(this.atom(count)));
    for (let k = 1; k <= length && length <= MAX_FILLED; k++) {
      const entry: Op = { ...fill, op: "element", args: [buffer, int(k), count], attributes: { width: 1, part: 0 } };
      this.record(this.placeOf(entry), this.atom(value));
    }
  }

  private forget(writes: Accesses, written?: Place): void {
    if (!touchesMemory(writes)) return;
    for (const [key, { place }] of this.live) {
      const isHit =
        place.property === undefined
          ? mayWriteBuffer(writes, place.owner, this.origins) && !(written && areDistinct(place, written))
          : mayWriteKey(writes, place.property) &&
            (written ? this.origins.mayAlias(written.owner, place.owner) : this.mayChange(place));
      if (isHit) this.live.delete(key);
    }
  }

  /** A private object changes only where this very function sets it. */
  private mayChange({ owner }: Place): boolean {
    return this.origins.roots(owner).some((root) => !this.origins.isPrivate(root) || this.origins.isAssigned(root));
  }

  override statement(statement: Statement): Divergence {
    if (statement.kind !== "op") {
      if (isLoop(statement) || statement.kind === "call") this.forget(effectsOf([statement], this.summaries).writes);
      return super.statement(statement);
    }
    const [out] = statement.outs;
    if (isOverlapTest(statement) && !this.origins.mayAlias(statement.args[0], statement.args[1])) {
      this.bind([out], [FALSE]);
      return undefined;
    }
    if (READS.has(statement.op)) {
      const place = this.placeOf(statement);
      const known = this.builder.knowledge.value(this.live.get(place.key)?.name ?? "");
      if (known?.type === out.type) this.bind([out], [known]);
      else {
        super.statement(statement);
        this.record(place, this.atom(out));
      }
      return undefined;
    }
    const written = WRITES.has(statement.op) ? this.placeOf(statement) : undefined;
    if (written || effectOfOp(statement) === "host" || effectOfOp(statement) === "write")
      this.forget(effectsOf([statement], this.summaries).writes, written);
    super.statement(statement);
    if (written) this.record(written, this.atom(statement.args[1]));
    if (statement.op === "fill") this.recordFill(statement);
    for (const [k, key] of (statement.op === "object" ? (statement.attributes?.keys ?? []) : []).entries()) {
      this.record(this.place(out, [text(key)], key), this.atom(statement.args[k]));
    }
    return undefined;
  }
}

/** Two places in one buffer, under the same dimensions, that differ in a subscript by a constant. */
function areDistinct(a: Place, b: Place): boolean {
  if (a.container !== b.container) return false;
  const gap = a.offset && b.offset && minus(a.offset, b.offset);
  if (gap?.terms.length === 0) return gap.constant !== 0;
  if (a.position.length !== b.position.length) return false;
  const gaps = a.position.map((atom, k) => difference(atom, b.position[k]));
  const rank = Math.ceil(gaps.length / 2);
  if (gaps.slice(rank).some(({ terms, constant }) => terms.length > 0 || constant !== 0)) return false;
  return a.part !== b.part || gaps.some(({ terms, constant }) => terms.length === 0 && constant !== 0);
}

/** Removes the writes to buffers and objects of the function's own that nothing reads. */
function dropUnreadWrites(fn: IrFunction, summaries: Summaries): boolean {
  const isWrite = (s: Statement): s is Op =>
    s.kind === "op" && (WRITES.has(s.op) || s.op === "fill" || s.op === "regionArray");
  if (!someStatement(fn.body.statements, isWrite)) return false;
  const origins = new Origins(fn, summaries);
  const read = new Set<Atom>();
  eachStatement(fn.body.statements, (statement) => {
    if (statement.kind !== "op" && statement.kind !== "call") return;
    for (const arg of statement.args.slice(isWrite(statement) ? 1 : 0))
      for (const root of origins.roots(arg)) read.add(root);
  });
  const isUnread = (target: Atom): boolean => {
    const roots = origins.roots(target);
    return (
      roots.length > 0 &&
      roots.every((root) => origins.isFresh(root) && !read.has(root) && origins.leaksOf(root).length === 0)
    );
  };
  let changed = false;
  eachBlock(fn.body, (block) => {
    const kept = block.statements.filter((statement) => !(isWrite(statement) && isUnread(statement.args[0])));
    changed ||= kept.length < block.statements.length;
    block.statements = kept;
  });
  return changed;
}
