/**
 * Strip mining. A large loop of a region becomes a *task*, a function that runs one chunk of its
 * iterations, and a loop that calls the task for each chunk. That serves three ends:
 *
 * - Threads can take the chunks of an independent loop. Chunks depend on the sizes alone, and partial results are
 *   combined in order, so no result depends on the number of threads.
 * - A task asks for a window on each ordinary array, so that a single pass streams through the cache.
 * - Engines replace a WebAssembly function by an optimised one only between calls, never in the middle of a long loop.
 *
 *     for i in 1:n { … }    →    for chunk in 0:(n - 1) ÷ size { task(chunk, …) }
 */
import { MAX_TASK_RESULTS } from "../../../runtime/convention.ts";
import { carriedDependence, follows } from "../../analysis/dependence.ts";
import { effectsOf } from "../../analysis/effects.ts";
import { Origins } from "../../analysis/origins.ts";
import { carriedRecurrence, type Reduction, reductionOf } from "../../analysis/reductions.ts";
import { Builder } from "../../ir/building/builder.ts";
import {
  type Block,
  byteSize,
  elementOf,
  type For,
  type IrFunction,
  int,
  isBuffer,
  type Loop,
  type Statement,
  type Var,
} from "../../ir/nodes.ts";
import { isAccess, isCheck, isOp, isStore, positionOf } from "../../ir/operations.ts";
import { intervalOf, isInt32, MAX_INDEX } from "../../ir/ranges/intervals.ts";
import { polynomialOf } from "../../ir/ranges/polynomial.ts";
import { neutral } from "../../ir/scalars.ts";
import {
  blocksOf,
  definedIn,
  flattened,
  freeVariables,
  hasLoop,
  jumpsOut,
  operandsOf,
  reachableFunctions,
  someStatement,
} from "../../ir/walk.ts";
import { GUESS } from "../arrays/narrow-arrays.ts";
import { define, emitLoop, replacementFor } from "../editing.ts";
import type { PassContext } from "../pass.ts";
import { CHUNK_TIME, chunkSize, movesThrough, taskFor } from "./chunks.ts";
import { LoopCosts, mostOf, type Term, Work, weightOf } from "./work.ts";

/** The least share of that time which a chunk may have. */
const MIN_CHUNK_SHARE = 0.2;
/** In nanoseconds of JavaScript: a loop that can never take longer stays where it is. */
const MIN_TIME = 30_000;
/** How deep in other loops a task may lie. */
const MAX_DEPTH = 2;
/** Nanoseconds of work for each byte stored, from which two threads gain although they must first keep the old bytes. */
const WORK_PER_BYTE = 0.1;
/** A read-only array is streamed through this many loops at most. More often, and one copy of it all is cheaper. */
const MAX_PASSES = 2;
const MAX_PARAMETERS = 120;
/** The least share of a repeated step that is worth splitting among threads. */
const MIN_SHARE = 0.4;

export interface Tasks {
  readonly functions: IrFunction[];
  /** The positions of the buffers that are only ever touched through windows. */
  readonly streamed: Set<number>;
}

/** `mayStream`: the region's buffers, each at its position, that its tasks may ask for windows on. */
export function makeTasks(fn: IrFunction, mayStream: ReadonlyMap<Var, number>, context: PassContext): Tasks {
  return new TaskMaker(fn, mayStream, context).run();
}

interface Choice {
  readonly loop: For;
  readonly block: Block;
  /** The innermost loop around it. */
  readonly parent: Statement | undefined;
  readonly forks: boolean;
}

class TaskMaker {
  private readonly choices: Choice[] = [];
  /** Several questions about a nest come back to the same loop. */
  private readonly refusals = new Map<For, string | undefined>();
  private readonly origins: Origins;
  private readonly isForced: boolean;
  private readonly costs: LoopCosts;

  constructor(
    private readonly fn: IrFunction,
    private readonly mayStream: ReadonlyMap<Var, number>,
    private readonly context: PassContext,
  ) {
    this.origins = new Origins(fn, context.summaries);
    this.costs = new LoopCosts(fn);
    this.isForced = context.chunkTime !== undefined;
  }

  run(): Tasks {
    this.choose(this.fn.body, []);
    const streamed = new Map([...this.mayStream].filter(([buffer]) => this.isStreamed(buffer)));
    // A loop that rarely runs becomes a task only because all loops over a streamed buffer must.
    const isDue = ({ loop }: Choice): boolean =>
      !loop.hints.cold || freeVariables(loop).some((variable) => streamed.has(variable));
    const due = this.choices.filter(isDue);
    const times = due.map((choice) => this.chunkTime(choice));
    const functions = due.map((choice, k) => this.cutOut(choice, times[k], streamed));
    return { functions, streamed: new Set(streamed.values()) };
  }

  private choose(block: Block, around: readonly Statement[]): void {
    for (const statement of block.statements) {
      const isLoop = statement.kind === "for" || statement.kind === "loop";
      let mayShareInside = false;
      if (statement.kind === "for" && this.isCandidate(statement, around)) {
        const refusal = this.refusalOfThreads(statement);
        mayShareInside =
          refusal !== undefined &&
          around.length < MAX_DEPTH &&
          this.holdsForks(statement.body, [...around, statement]) &&
          !this.isMostlySerial(statement, around);
        if (!statement.hints.cold && (!mayShareInside || statement.hints.wantsThreads)) this.report(statement, refusal);
        if (!mayShareInside) {
          this.choices.push({ loop: statement, block, parent: around.at(-1), forks: !refusal });
          continue;
        }
      } else if (statement.kind === "for" && statement.hints.wantsThreads)
        this.report(
          statement,
          jumpsOut(statement) ? "it can end early" : "it is short, or lies deep inside other loops",
        );
      if (statement.kind === "for" && statement.hints.lanes) continue;
      if (isLoop && !mayShareInside && this.isMostlySerial(statement, around)) continue;
      for (const inner of blocksOf(statement)) this.choose(inner, isLoop ? [...around, statement] : around);
    }
  }

  private report({ span }: For, refusal: string | undefined): void {
    const text = refusal ? `on one thread: ${refusal}` : "split among threads, once they are started";
    this.context.remark(this.fn, `threads ${span?.start} ${text}`, { topic: "threads", span, text });
  }

  private holdsForks({ statements }: Block, around: readonly Statement[]): boolean {
    return statements.some((s) => {
      if (s.kind === "for" && this.isCandidate(s, around) && !this.refusalOfThreads(s)) return true;
      const isLoop = s.kind === "for" || s.kind === "loop";
      return (
        !(s.kind === "for" && s.hints.lanes) &&
        blocksOf(s).some((inner) => this.holdsForks(inner, isLoop ? [...around, s] : around))
      );
    });
  }

  /**
   * Whether most of the work of each iteration must stay on one thread. Sharing out the rest would then gain less than it
   * costs to move the data between the cores' caches, over and over.
   */
  private isMostlySerial(loop: For | Loop, around: readonly Statement[]): boolean {
    if (this.isForced) return false;
    const within = [...around, loop];
    const work = new Work(this.costs, new Builder(this.context.ids), () => true);
    const sharedIn = ({ statements }: Block): number =>
      statements.reduce((sum, s) => {
        if (s.kind !== "for" && s.kind !== "loop") return sum + Math.max(0, ...blocksOf(s).map(sharedIn));
        if (s.kind === "for" && s.hints.wantsThreads) return Infinity;
        const isShared =
          (s.kind === "for" && this.isCandidate(s, within) && !this.refusalOfThreads(s)) ||
          this.holdsForks(s.body, [...within, s]);
        return isShared ? sum + weightOf(work.termsOf([s])) : sum;
      }, 0);
    const shared = sharedIn(loop.body);
    return shared > 0 && shared < MIN_SHARE * weightOf(work.termsOf(loop.body.statements));
  }

  private isCandidate(loop: For, around: readonly Statement[]): boolean {
    if (
      around.length > MAX_DEPTH ||
      jumpsOut(loop) ||
      loop.body.exit.kind !== "yield" ||
      loop.carried.some(({ type }) => isBuffer(type))
    )
      return false;
    if (
      !isInt32(loop.from) ||
      !isInt32(loop.to) ||
      intervalOf(loop.to).high > MAX_INDEX ||
      freeVariables(loop).length > MAX_PARAMETERS
    )
      return false;
    if (loop.hints.cold) return around.length === 0;
    // An innermost loop over one column or one row is short. Over the same data at each step in time, it may be long.
    const outer = around
      .flatMap((s) => (s.kind === "for" ? [s.index, ...s.carried] : s.kind === "loop" ? s.carried : []))
      .filter(({ type }) => type === "int");
    const atoms = [loop.from, loop.to, ...flattened(loop.body.statements).filter(isAccess).flatMap(positionOf)];
    const isSlice = atoms.some((atom) => outer.some((variable) => follows(polynomialOf(atom), variable)));
    if (isSlice && !hasLoop(loop.body.statements) && !someStatement([loop], ({ kind }) => kind === "call"))
      return false;
    return this.isForced || mostOf(this.termsOf(loop)) > MIN_TIME;
  }

  private termsOf(loop: For): Term[] {
    return this.workOf(loop, new Builder(this.context.ids)).termsOf([loop]);
  }

  private workOf(loop: For, builder: Builder): Work {
    const inside = definedIn(loop);
    const visible = new Set(freeVariables(loop));
    const own = new Set<Var>([
      ...this.fn.parameters,
      ...flattened(this.fn.body.statements).flatMap((s) => [
        ...s.outs,
        ...(s.kind === "for" ? [s.index, ...s.carried] : s.kind === "loop" ? s.carried : []),
      ]),
    ]);
    return new Work(
      this.costs,
      builder,
      (variable) => visible.has(variable) || (own.has(variable) && !inside.has(variable)),
    );
  }

  private refusalOfThreads(loop: For): string | undefined {
    if (!this.refusals.has(loop)) this.refusals.set(loop, this.findRefusal(loop));
    return this.refusals.get(loop);
  }

  private findRefusal(loop: For): string | undefined {
    if (loop.hints.cold) return "it rarely runs";
    const refusal =
      carriedRecurrence(loop) ?? carriedDependence(loop, { origins: this.origins, summaries: this.context.summaries });
    if (refusal) return refusal;
    if (loop.carried.length > MAX_TASK_RESULTS) return "it has too many results";
    const statements = [
      loop,
      ...reachableFunctions(flattened([loop]).flatMap((s) => (s.kind === "call" ? s.callee : []))).flatMap(
        ({ body }) => body.statements,
      ),
    ];
    const imported = flattened(statements).find((s) => isOp(s, "pure"));
    if (imported) return `${imported.attributes?.name} runs in JavaScript`;
    return this.isForced || this.isWorthBackup(loop)
      ? undefined
      : "it may raise an error, and is too light to be worth undoing";
  }

  /** If a chunk fails, later ones may have written already. So the arrays are first copied, which the work must outweigh. */
  private isWorthBackup(loop: For): boolean {
    if (!mayRaise([loop])) return true;
    // A region's distinct buffer is kept from streaming only by the backup that it needs on one thread too.
    const isCopiedForThreads = (root: Var): boolean =>
      !this.origins.isFresh(root) && (this.mayStream.has(root) || !this.fn.hasDistinctBuffers);
    const stores = flattened([loop])
      .filter(isStore)
      .filter(({ args }) => this.origins.roots(args[0]).some(isCopiedForThreads));
    const bytes = stores.reduce((sum, { args }) => sum + byteSize(elementOf(args[0].type)), 0);
    const terms = this.termsOf(loop);
    return (
      terms.some(({ trips }) => trips.length > 2) ||
      terms.reduce((sum, { wasm }) => sum + wasm, 0) >= WORK_PER_BYTE * bytes
    );
  }

  private isStreamed(buffer: Var): boolean {
    const touches = (s: Statement): boolean =>
      someStatement(
        [s],
        (inner) =>
          operandsOf(inner).includes(buffer) || blocksOf(inner).some(({ exit }) => exit.values.includes(buffer)),
      );
    const passesIn = ({ statements }: Block): number =>
      statements.filter(touches).reduce((count, s) => {
        if (s.kind === "if") return count + Math.max(passesIn(s.consequent), passesIn(s.alternate));
        if (s.kind === "block") return count + passesIn(s.body);
        const isTask = s.kind === "for" && this.choices.some(({ loop, parent }) => loop === s && !parent);
        return count + (isTask && movesThrough(s, buffer, new Builder(this.context.ids)) ? 1 : Infinity);
      }, 0);
    const isWritten = effectsOf(this.fn.body.statements, this.context.summaries).writes.buffers.has(buffer);
    const passes = passesIn(this.fn.body);
    return passes > 0 && passes <= (isWritten ? 1 : MAX_PASSES) && !this.fn.body.exit.values.includes(buffer);
  }

  private cutOut({ loop, block, forks }: Choice, time: number, streamed: ReadonlyMap<Var, number>): IrFunction {
    const { ids } = this.context;
    const reductions = loop.carried.map((_, k) => reductionOf(loop, k));
    const isPartial = reductions.every(Boolean);
    let task: IrFunction | undefined;
    const replacement = replacementFor(loop, ids, (builder) => {
      const trips = builder.op("max", [builder.offset(builder.op("sub", [loop.to, loop.from]), 1), int(0)]);
      const size = chunkSize(loop, trips, this.workOf(loop, builder), builder, { time, isForced: this.isForced });
      const starts = loop.initial.map(
        (value, k) => (isPartial && neutral(reductions[k] as Reduction, value.type)) || value,
      );
      const { made, inputs } = taskFor(this.fn, loop, size, streamed, new Builder(ids));
      task = made;
      const last = builder.offset(builder.op("div", [builder.op("add", [trips, builder.offset(size, -1)]), size]), -1);
      const hints = {
        forks,
        reduces: loop.hints.reduces && isPartial,
        regroup: loop.hints.regroup,
        cold: loop.hints.cold,
      };
      const outs = emitLoop(
        builder,
        { name: "chunk", from: int(0), to: last, initial: loop.initial, hints },
        (chunk, carried) => {
          const args = [chunk, ...(isPartial ? starts : carried), ...inputs];
          const { outs: partials } = builder.emit({
            kind: "call",
            callee: made,
            args,
            outs: carried.map((variable) => builder.variable(variable)),
          });
          return isPartial
            ? partials.map((partial, k) => builder.op(reductions[k] as Reduction, [carried[k], partial]))
            : partials;
        },
      );
      define(builder, loop.outs, outs);
    });
    block.statements.splice(block.statements.indexOf(loop), 1, ...replacement);
    return task as IrFunction;
  }

  /**
   * A loop with too few chunks runs on one thread. If its neighbours in a repeated step do not, it pulls their data into
   * one core's cache at every step. So a lighter loop gets shorter chunks, and is split from the same sizes as they are.
   */
  private chunkTime({ loop, parent, forks }: Choice): number {
    const time = this.context.chunkTime ?? CHUNK_TIME;
    const step = forks && parent ? this.choices.filter((other) => other.forks && other.parent === parent) : [];
    if (step.length < 2) return time;
    const perElement = (member: For): number => Math.max(...this.termsOf(member).map(({ wasm }) => wasm));
    const heaviest = Math.max(...step.map((other) => perElement(other.loop)));
    return time * Math.max(perElement(loop) / heaviest, MIN_CHUNK_SHARE);
  }
}

/** Whether it may end in an error of the program's own. A wrong guess or a lack of room only hands the work to JavaScript. */
function mayRaise(statements: readonly Statement[]): boolean {
  const isError = (s: Statement): boolean => isCheck(s) && s.attributes?.name !== GUESS;
  const callees = reachableFunctions(flattened(statements).flatMap((s) => (s.kind === "call" ? s.callee : [])));
  return (
    someStatement(statements, isError) ||
    callees.some((fn) => fn.recursive || someStatement(fn.body.statements, isError))
  );
}

/**
 * Whether threads may write past the point where JavaScript will raise an error. If a split loop is abandoned for any
 * other reason, JavaScript runs it to its end, and so writes again all that the threads wrote.
 */
export const mayAbandonOnThreads = (fn: IrFunction): boolean =>
  reachableFunctions([fn]).some(({ body }) =>
    someStatement(body.statements, (s) => s.kind === "for" && s.hints.forks === true && mayRaise([s])),
  );
