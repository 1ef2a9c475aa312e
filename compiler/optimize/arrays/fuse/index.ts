/**
 * Producer-consumer fusion. It has one rule: a read of a generated array becomes the body that generates the element,
 * so that the array is never made. `work.ts` says when that would repeat too much, and `overlap.ts` when it is safe.
 *
 *     y = generate i in n { yield 2x[i] }; s = reduce i { s + y[i] }    →    s = reduce i { s + 2x[i] }
 */
import { conflicts, conflictsIndirectly, type Effects, effectsOf, touchesMemory } from "../../../analysis/effects.ts";
import { Origins } from "../../../analysis/origins.ts";
import { Builder } from "../../../ir/building/builder.ts";
import { Rewriter } from "../../../ir/building/rewrite.ts";
import {
  type Atom,
  atomKey,
  type Block,
  type Generate,
  type If,
  type IrFunction,
  type Op,
  type Statement,
  yields,
} from "../../../ir/nodes.ts";
import { effectOfOp, isCheck, subscriptsOf } from "../../../ir/operations.ts";
import { blockOf, definedIn, eachBlock, eachStatement, jumpsOut, sizeOf, someStatement } from "../../../ir/walk.ts";
import { checksOnly, copied, statementsOf, stripped } from "../../editing.ts";
import type { Pass, PassContext } from "../../pass.ts";
import { type Clash, clashesOf, emitSafety } from "./overlap.ts";
import { consumerOf, covers, isRead, type Read, type Use, usesIn } from "./uses.ts";
import { hasSeparableChecks, repeatedWork } from "./work.ts";

/** In statements. It keeps a long chain of statements from being copied over and over. */
const MAX_BODY = 160;
/** How far apart a producer and its reader may be. */
const MAX_DISTANCE = 2000;

export const fuse: Pass = {
  name: "fuse",
  repeats: true,
  run(fn, context) {
    if (!someStatement(fn.body.statements, ({ kind }) => kind === "generate")) return false;
    const origins = new Origins(fn, context.summaries);
    let changed = false;
    eachBlock(fn.body, (block) => {
      changed = new BlockFusion(block, fn, origins, context).run() || changed;
    });
    return changed;
  },
};

interface Plan {
  readonly reads: readonly Read[];
  /** The producer's checks run first, in a loop of their own. */
  readonly separatesChecks: boolean;
  /** To be ruled out at run time. */
  readonly clashes: readonly Clash[];
}

class BlockFusion {
  private readonly uses = new Map<Atom, Use[]>();
  private readonly effects = new Map<Statement, Effects>();
  private readonly builder: Builder;
  private catches?: boolean;

  constructor(
    private readonly block: Block,
    private readonly fn: IrFunction,
    private readonly origins: Origins,
    private readonly context: PassContext,
  ) {
    this.builder = new Builder(context.ids);
  }

  run(): boolean {
    const producers = this.block.statements.filter(
      (s): s is Generate => s.kind === "generate" && s.outs.length > 0 && !s.hints.cold,
    );
    if (producers.length === 0) return false;
    this.findUses(producers);
    let changed = false;
    for (const [k, producer] of producers.entries()) {
      if (!this.block.statements.includes(producer)) continue;
      const plan = this.plan(producer);
      const { span } = producer;
      this.context.remark(
        this.fn,
        span,
        typeof plan === "string" ? { topic: "not fused", span, text: plan } : undefined,
      );
      if (typeof plan !== "object") continue;
      if (this.apply(producer, plan)) this.findUses(producers.slice(k + 1));
      changed = true;
    }
    return changed;
  }

  private findUses(producers: readonly Generate[]): void {
    const { block, uses } = this;
    uses.clear();
    for (const { outs } of producers) uses.set(outs[0], []);
    usesIn(block, block.statements, uses);
    for (const atom of block.exit.values) uses.get(atom)?.push({ user: undefined, block, path: [] });
  }

  private effectsOf(statement: Statement): Effects {
    if (!this.effects.has(statement)) this.effects.set(statement, effectsOf([statement], this.context.summaries));
    return this.effects.get(statement) as Effects;
  }

  /** How to fuse it, or why not. Undefined for an array that is wanted as such. */
  private plan(producer: Generate): Plan | string | undefined {
    const uses = this.uses.get(producer.outs[0]) ?? [];
    const reads = uses.filter((use) => isRead(use, producer));
    if (reads.length === 0) return undefined;
    if (reads.length < uses.length) return "it is also changed, kept, or used under another shape";
    const own = this.effectsOf(producer);
    if (own.host) return "computing it has effects, such as printing";
    const makesObjects = someStatement(
      producer.body.statements,
      (s) => s.kind === "generate" || s.kind === "call" || (s.kind === "op" && effectOfOp(s) === "fresh"),
    );
    const local = definedIn(producer);
    const writesOutside =
      own.writes.others ||
      own.writes.keys.size > 0 ||
      [...own.writes.buffers].some((buffer) =>
        this.origins.roots(buffer).some((root) => !local.has(root) || !this.origins.isFresh(root)),
      );
    if (writesOutside) return "computing it has effects, such as writing to an array or drawing random numbers";
    if ((makesObjects && producer.outs[0].type === "ref[]") || producer.body.exit.kind !== "yield")
      return "each of its elements is an object of its own";
    if (sizeOf([producer]) > MAX_BODY) return "its formula is too long to copy";
    const consumers = [...new Set(reads.map(consumerOf))];
    const repeated = repeatedWork(producer, reads, consumers.length);
    if (repeated) return repeated;

    const { statements } = this.block;
    const last = consumers[consumers.length - 1];
    const between = statements.slice(statements.indexOf(producer) + 1, statements.indexOf(last));
    if (between.length > MAX_DISTANCE) return "its reader is too far away";
    if (between.some((statement) => conflicts(this.effectsOf(statement).writes, own.reads, this.origins)))
      return "what it reads may be written before it is used";

    const { writes } = this.effectsOf(last);
    const inner = definedIn(last);
    const sources = [...own.reads.buffers];
    const clashes = clashesOf(producer, last, reads, writes.buffers, sources, this.origins);
    const isTestable = ({ written, read, alignedIf }: Clash): boolean =>
      (written !== read || alignedIf !== undefined) && !inner.has(written) && !local.has(read);
    const canBranch = consumers.length === 1 && last.kind === "for" && sizeOf([last]) <= MAX_BODY && !jumpsOut(last);
    if (
      conflictsIndirectly(writes, own.reads, this.origins) ||
      (clashes.length > 0 && !(canBranch && clashes.every(isTestable)))
    ) {
      return "its reader writes to what it reads";
    }
    const separatesChecks = own.fails && !this.raisesInTime(producer, reads, [...between, last]);
    if (separatesChecks && !hasSeparableChecks(producer, this.context.inRegion))
      return "it may raise an error, which must come before anything is written or skipped";
    return { reads, separatesChecks, clashes };
  }

  /** Whether the reader meets all of the producer's errors before anyone could tell that they came late. */
  private raisesInTime(producer: Generate, reads: readonly Read[], after: readonly Statement[]): boolean {
    const consumer = after[after.length - 1];
    const isUnseen = (statement: Statement): boolean => {
      const { host, writes } = this.effectsOf(statement);
      const isOwn = (buffer: Atom): boolean =>
        this.origins.roots(buffer).every((root) => this.origins.isPrivate(root)) && !this.hasTry();
      return (
        !host &&
        !jumpsOut(statement) &&
        !touchesMemory({ ...writes, buffers: new Set([...writes.buffers].filter((buffer) => !isOwn(buffer))) })
      );
    };
    return (
      reads.every((read) => consumerOf(read) === consumer) &&
      reads.some((read) => covers(read, producer)) &&
      after.every(isUnseen)
    );
  }

  private hasTry(): boolean {
    this.catches ??= someStatement(this.fn.body.statements, ({ kind }) => kind === "try");
    return this.catches;
  }

  /** Returns whether a consumer was copied. */
  private apply(original: Generate, { reads, separatesChecks, clashes }: Plan): boolean {
    const { builder, block } = this;
    const producer = separatesChecks ? stripped(builder, original, isCheck) : original;
    block.statements.splice(block.statements.indexOf(original), 1, ...(separatesChecks ? [checksOnly(original)] : []));
    const consumer = consumerOf(reads[0]);
    for (const read of reads) this.effects.delete(consumerOf(read));
    if (clashes.length === 0) {
      this.substitute(producer, reads);
      return false;
    }

    builder.span = consumer.span;
    const readsNothingElse =
      this.effectsOf(consumer).reads.buffers.size === 1 && this.effectsOf(consumer).writes.buffers.size === 1;
    const alternate = builder.nested(() => {
      builder.emit({ ...producer, hints: { cold: true } });
      return yields(...copied(builder, consumer, { cold: true }));
    });
    this.substitute(producer, reads);
    eachStatement(readsNothingElse ? [consumer] : [], (loop) => {
      if (loop.kind === "for") loop.hints = { ...loop.hints, apart: true };
    });
    const { outs } = consumer;
    consumer.outs = outs.map((out) => builder.variable(out));
    const consequent = { ...blockOf(consumer), exit: yields(...consumer.outs) };
    const branch = statementsOf(builder, () =>
      builder.emit<If>({ kind: "if", test: emitSafety(builder, clashes), consequent, alternate, outs }),
    );
    block.statements.splice(block.statements.indexOf(consumer), 1, ...branch);
    return true;
  }

  private substitute(producer: Generate, reads: readonly Read[]): void {
    const { builder } = this;
    const computed = new Map<Block, Map<string, readonly Atom[]>>();
    for (const { user, block } of reads) {
      const { indices } = subscriptsOf(user);
      const key = String(indices.map(atomKey));
      const known = computed.get(block) ?? new Map<string, readonly Atom[]>();
      computed.set(block, known);
      builder.span = user.span;
      const replacement = statementsOf(builder, () => {
        if (!known.has(key)) {
          const rewriter = new Rewriter(builder);
          rewriter.bind(producer.indices, indices);
          known.set(key, rewriter.splice(producer.body).values);
        }
        const value = known.get(key)?.[user.attributes?.part ?? 0] as Atom;
        user.outs[0].definition = builder.emit<Op>({ kind: "op", op: "cast", args: [value], outs: user.outs });
      });
      block.statements.splice(block.statements.indexOf(user), 1, ...replacement);
    }
  }
}
