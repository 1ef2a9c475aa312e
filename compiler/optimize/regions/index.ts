/**
 * Region formation. Finds the longest runs of each function that work on numbers and numeric buffers alone, callees
 * included, and gives each a WebAssembly form beside its JavaScript one. See `ir/region.ts`.
 *
 *     n = length(x); t = zeros(n); for … { … }; for … { … }; println(s)
 *                    └────────── one region ───────────┘
 */
import { effectsOf } from "../../analysis/effects.ts";
import { Builder } from "../../ir/building/builder.ts";
import { removeDeadCode } from "../../ir/building/dead-code.ts";
import { Rewriter } from "../../ir/building/rewrite.ts";
import {
  type Atom,
  type Block,
  emptyBlock,
  type IrFunction,
  isBuffer,
  type Op,
  type Statement,
  type Var,
} from "../../ir/nodes.ts";
import { isAccess, isCheck, isOp, isOverlapTest, isPure } from "../../ir/operations.ts";
import { intervalOf } from "../../ir/ranges/intervals.ts";
import {
  blocksOf,
  eachUse,
  flattened,
  freeVariables,
  isCold,
  isErrorPath,
  isLoop,
  jumpsOut,
  reachableFunctions,
  sizeOf,
  someStatement,
} from "../../ir/walk.ts";
import { emitElements, lengthOf } from "../arrays/lower-generates.ts";
import { replacementFor } from "../editing.ts";
import type { Pass, PassContext } from "../pass.ts";
import { finish, TOO_SHORT } from "./compile.ts";
import { Eligibility } from "./eligibility.ts";
import { type Callees, canBeCalled, extractFunction, Refusal } from "./extract.ts";
import { offer } from "./offer.ts";
import { arrayPasses, loopPasses, openingPasses } from "./passes.ts";

/** In statements: a callee this small is inlined wherever it is called. */
const MAX_INLINED = 80;
/** How many checks before a run are told to it. */
const MAX_RECALLED = 12;
/** In nanoseconds: the least work that is worth a call, and the least that is worth compiling for code that runs once. */
const LEAST_TIME = { repeated: 150, once: 300_000 };

/**
 * A refused run could be tried again less its first loop. After so many refusals in a row only single loops are, or
 * the time to compile would grow with the square of a function's length.
 */
const MAX_RETRIES = 1;

interface Failure {
  readonly reason: string;
  /** Where the run ends, if no part of it can be a region either. */
  readonly end?: number;
}

/** How often code runs: once, at each call from outside, or many times within one call. */
type Frequency = "once" | "repeated" | "looped";

/** The pass must see callers before their callees. */
export function regionFormation(functions: readonly IrFunction[], context: PassContext): Pass {
  const finder = new RegionFinder(functions, context);
  return { name: "regions", run: (fn) => finder.run(fn) };
}

class RegionFinder {
  private readonly eligibility = new Eligibility();
  private readonly twins = new Map<IrFunction, IrFunction | undefined>();
  private readonly callCounts = new Map<IrFunction, number>();
  /** The functions that JavaScript calls other than as the fallback of a region. Only those get regions of their own. */
  private readonly exposed: Set<IrFunction>;
  /** Those that may be called many times. */
  private readonly repeated: Set<IrFunction>;
  /** Those that a loop of JavaScript calls. */
  private readonly looped = new Set<IrFunction>();

  constructor(
    functions: readonly IrFunction[],
    private readonly context: PassContext,
  ) {
    const { main, kernels } = context.program;
    this.exposed = new Set([main, ...kernels.values()]);
    this.repeated = new Set(kernels.values());
    for (const callee of calleesOf(functions.flatMap(({ body }) => body.statements)))
      this.callCounts.set(callee, (this.callCounts.get(callee) ?? 0) + 1);
  }

  run(fn: IrFunction): boolean {
    return (
      this.exposed.has(fn) &&
      this.visit(
        fn,
        fn.body,
        fn.recursive || this.looped.has(fn) ? "looped" : this.repeated.has(fn) ? "repeated" : "once",
        [],
      )
    );
  }

  private visit(fn: IrFunction, block: Block, frequency: Frequency, before: readonly Op[]): boolean {
    let changed = false;
    const checks = [...before];
    const refusals = new Map<Statement, string | undefined>();
    /** The statements of runs that were refused with all their parts. */
    const hopeless = new Set<Statement>();
    let retries = 0;
    const refusalOf = (s: Statement): string | undefined => {
      if (!refusals.has(s)) refusals.set(s, this.eligibility.refusalOf(s));
      return refusals.get(s);
    };
    for (let k = 0; k < block.statements.length; k++) {
      const statement = block.statements[k];
      if (isOp(statement, "require")) checks.push(statement);
      if (statement.kind === "op" && statement.op !== "alloc" && !isOverlapTest(statement)) continue;
      // A branch without a loop is better left to JavaScript, which then knows the sizes that come out of it.
      const isPrologue =
        statement.kind === "if" &&
        !doesWork(statement) &&
        !someStatement([statement], (s) => isOp(s, "alloc") || isOverlapTest(s));
      if (!isPrologue && !refusalOf(statement)) {
        const ends = endsFrom(block, k, refusalOf);
        const tried = retries < MAX_RETRIES ? ends : ends.slice(-1);
        const made = this.attempt(fn, block, k, tried, frequency, checks.slice(-MAX_RECALLED));
        if (typeof made === "number") {
          [k, changed, retries] = [made, true, 0];
          continue;
        }
        retries = ends.length > 1 && made?.end !== ends[0] ? retries + 1 : 0;
        for (const s of block.statements.slice(k, made?.end ?? k)) {
          hopeless.add(s);
          refusals.set(s, made?.reason);
        }
        // The statements up to the first loop would only lead to the same runs again.
        const first = made ? block.statements.findIndex((s, j) => j >= k && doesWork(s)) : k;
        for (const s of block.statements.slice(k, first + 1)) refusals.set(s, made?.reason);
      }
      const refusal = refusalOf(statement);
      if (refusal && isLoop(statement) && !isCold(statement))
        this.context.remark(fn, `region ${statement.span?.start}`, {
          topic: "WebAssembly",
          span: statement.span,
          text: `in JavaScript: ${refusal}`,
        });
      if (refusal && statement.kind === "for" && statement.hints.wantsThreads)
        this.context.remark(fn, `threads ${statement.span?.start}`, {
          topic: "threads",
          span: statement.span,
          text: `on one thread: only WebAssembly runs on others, and ${refusal}`,
        });
      if (statement.kind === "call") {
        this.exposed.add(statement.callee);
        if (frequency !== "once") this[frequency].add(statement.callee);
      }
      if (isCold(statement) || refusal === TOO_SHORT || hopeless.has(statement)) continue;
      for (const inner of blocksOf(statement).filter((arm) => !isErrorPath(arm)))
        changed = this.visit(fn, inner, isLoop(statement) ? "looped" : frequency, checks) || changed;
    }
    return changed;
  }

  /** Tries the longest run from `start`, and then the first loop alone. Returns where the replacement ends, or why there is none. */
  private attempt(
    fn: IrFunction,
    block: Block,
    start: number,
    ends: readonly number[],
    frequency: Frequency,
    checks: Op[],
  ): number | Failure | undefined {
    let reason: string | undefined;
    const leastTime = frequency === "once" ? LEAST_TIME.once : LEAST_TIME.repeated;
    for (const end of ends) {
      const whole = block.statements.slice(start, end);
      if (this.context.backend !== "simd" && mostIterations(whole) < leastTime / 3) return { reason: TOO_SHORT, end };
      const later = usesAfter(block, end);
      const { ahead, statements, filled } = this.hoisted(whole, later);
      const outs = statements.flatMap((s) => s.outs).filter((out) => later.has(out));
      const known = [...checks, ...ahead.filter((s) => isOp(s, "require"))];
      const remarks: Parameters<PassContext["remark"]>[] = [];
      const context: PassContext = { ...this.context, remark: (_, ...remark) => void remarks.push([fn, ...remark]) };
      try {
        const replacement = [
          ...ahead,
          ...offer(
            { owner: fn, statements, outs, filled, isInLoop: frequency === "looped", checks: known, leastTime },
            this.callees(context),
            context,
          ),
        ];
        block.statements.splice(start, end - start, ...replacement);
        for (const remark of remarks) this.context.remark(...remark);
        return start + replacement.length - 1;
      } catch (thrown) {
        if (!(thrown instanceof Refusal)) throw thrown;
        reason = thrown.reason;
        // These say why it would be no faster.
        for (const remark of remarks) if (remark[2]?.text.startsWith("no SIMD form")) this.context.remark(...remark);
        if (thrown.coversParts) return { reason, end };
      }
    }
    return reason === undefined ? undefined : { reason };
  }

  /**
   * Moves ahead of a run what JavaScript had better do itself: the arithmetic and checks that depend on no loop, and with
   * them the allocation of each array that outlives the run, which the region then fills in place.
   */
  private hoisted(
    run: readonly Statement[],
    later: ReadonlySet<Atom>,
  ): { ahead: Statement[]; statements: Statement[]; filled: Set<Atom> } {
    const [ahead, statements]: Statement[][] = [[], []];
    const inside = new Set<Atom>();
    const own = new Set<Atom>();
    const filled = new Set<Atom>();
    /** No error may move ahead of a write that can be seen, nor anything ahead of a check that stays. */
    let isClear = true;
    /** Nor may a check move ahead of a loop or a call that can fail, which would change the error. */
    let mayHaveFailed = false;
    const escaping = escapingFrom(run, later);
    for (const statement of run) {
      const isFree = !(statement.kind === "generate" ? statement.dims : freeVariables(statement)).some((atom) =>
        inside.has(atom),
      );
      const escapes =
        statement.outs.some((out) => escaping.has(out)) && (statement.kind === "generate" || isOp(statement, "alloc"));
      if (isFree && choosesLength(statement)) {
        ahead.push(statement);
        continue;
      }
      if (
        isFree &&
        isClear &&
        ((isPure(statement) && !isOverlapTest(statement)) ||
          (isCheck(statement) && !mayHaveFailed) ||
          (escapes && statement.kind === "op"))
      ) {
        ahead.push(statement);
        if (escapes) own.add(statement.outs[0]);
        continue;
      }
      // A vector as long as one that exists can be made whatever the checks before it find.
      const mayComeEarly =
        isClear || (statement.kind === "generate" && statement.dims.length === 1 && isLength(statement.dims[0]));
      if (isFree && mayComeEarly && escapes && statement.kind === "generate") {
        const [buffer] = statement.outs;
        ahead.push(
          ...replacementFor(statement, this.context.ids, (builder) => {
            builder.emit<Op>({
              kind: "op",
              op: "alloc",
              args: [lengthOf(builder, statement, statement.dims)],
              attributes: { isFilled: true },
              outs: [buffer],
            });
          }),
        );
        statements.push(
          ...replacementFor(statement, this.context.ids, (builder) =>
            emitElements(new Rewriter(builder), statement, buffer),
          ),
        );
        own.add(buffer);
        filled.add(buffer);
        continue;
      }
      statements.push(statement);
      for (const out of statement.outs) inside.add(out);
      if (statement.kind === "generate" || isOp(statement, "alloc")) own.add(statement.outs[0]);
      const { writes, host, fails } = effectsOf([statement], this.context.summaries);
      const isUnseen =
        !host &&
        !writes.others &&
        writes.keys.size === 0 &&
        [...writes.buffers].every(
          (buffer) =>
            own.has(buffer) || (!freeVariables(statement).includes(buffer) && buffer.definition?.op === "alloc"),
        );
      mayHaveFailed ||= fails;
      isClear &&= isUnseen && !isCheck(statement) && !jumpsOut(statement);
    }
    return { ahead, statements, filled };
  }

  /** A large function that is called from several places, or from itself, gets one WebAssembly twin. Any other is inlined. */
  private callees(context: PassContext): Callees {
    const inRegion = { ...context, inRegion: true };
    const callees: Callees = (callee) => {
      const isShared =
        (this.callCounts.get(callee) ?? 0) > 1 &&
        sizeOf(reachableFunctions([callee]).flatMap(({ body }) => body.statements)) > MAX_INLINED;
      const isRecursive = context.reentrant.has(callee);
      if (this.twins.has(callee) || !canBeCalled(callee) || !(isShared || isRecursive)) {
        if (isRecursive && !this.twins.get(callee))
          throw new Refusal(`${callee.name} is recursive, and takes objects or returns arrays`);
        return this.twins.get(callee);
      }
      const builder = new Builder(context.ids);
      const parameters = callee.parameters.map(
        (parameter): Var => Object.assign(builder.variable(parameter), { range: parameter.range }),
      );
      const twin: IrFunction = { ...callee, parameters, body: emptyBlock(), owner: callee, recursive: isRecursive };
      const known = new Set(this.twins.keys());
      this.twins.set(callee, twin);
      context.summaries.share(callee, twin);
      try {
        extractFunction(callee, twin, builder, callees);
        removeDeadCode(twin);
        context.run([...openingPasses, ...arrayPasses(), ...loopPasses], twin, inRegion);
        finish(twin, new Map(), inRegion);
      } catch (thrown) {
        // The twins made since may call this one.
        for (const other of this.twins.keys()) if (!known.has(other)) this.twins.delete(other);
        this.twins.set(callee, undefined);
        if (!(thrown instanceof Refusal) || isRecursive) throw thrown;
      }
      return this.twins.get(callee);
    };
    return callees;
  }
}

const calleesOf = (statements: readonly Statement[]): IrFunction[] =>
  flattened(statements).flatMap((s) => (s.kind === "call" ? s.callee : []));

const doesWork = (statement: Statement): boolean =>
  someStatement(
    [statement],
    (s) =>
      (isLoop(s) && !isCold(s)) ||
      (s.kind === "call" &&
        reachableFunctions([s.callee]).some((fn) => fn.recursive || someStatement(fn.body.statements, isLoop))),
  );

/** Where runs from `start` may end, best first: after the last loop and the last use of its arrays, or after the first loop. */
function endsFrom(
  { statements }: Block,
  start: number,
  refusalOf: (statement: Statement) => string | undefined,
): number[] {
  const made = new Set<Atom>();
  const ends: number[] = [];
  for (let k = start; k < statements.length && !refusalOf(statements[k]); k++) {
    const statement = statements[k];
    const isLastUse = ends.length > 0 && someStatement([statement], (s) => isAccess(s) && made.has(s.args[0]));
    if (doesWork(statement) || isLastUse) ends.push(k + 1);
    for (const out of statement.outs)
      if (isBuffer(out.type) && (statement.kind !== "op" || statement.op === "alloc")) made.add(out);
  }
  return [...new Set([...ends.slice(-1), ...ends.slice(0, 1)])];
}

/** The length of an array that JavaScript gave, or a broadcast's choice among such. */
function isLength(atom: Atom): boolean {
  const op = atom.kind === "var" ? atom.definition : undefined;
  return op?.op === "select" ? op.args.slice(1).every(isLength) : op?.op === "narrow" && op.args[0].type === "ref";
}

const choosesLength = (s: Statement): boolean =>
  isOp(s, "select")
    ? isLength(s.outs[0])
    : isOp(s, "eq") && s.args.every((arg) => arg.kind === "constant" || isLength(arg));

function usesAfter({ statements, exit }: Block, end: number): Set<Atom> {
  const used = new Set<Atom>();
  // An integer's polynomial must not speak of variables that are gone.
  eachUse({ statements: statements.slice(end), exit }, (variable) => {
    used.add(variable);
    for (const { factors } of variable.polynomial?.terms ?? []) for (const factor of factors) used.add(factor);
  });
  return used;
}

/** The buffers that later code uses, or that the run stores in an object. */
function escapingFrom(run: readonly Statement[], later: ReadonlySet<Atom>): Set<Atom> {
  const stored = run.flatMap((s) => (isOp(s, "set") || isOp(s, "cast") ? s.args : []));
  return new Set([...later, ...stored].filter(({ type }) => isBuffer(type)));
}

/** A quick bound on how many statements run, from the ranges of the loops' ends. */
function mostIterations(statements: readonly Statement[]): number {
  return statements.reduce((count, s) => {
    const inner = blocksOf(s).reduce((sum, block) => sum + mostIterations(block.statements), 1);
    if (s.kind === "for") return count + Math.max(0, intervalOf(s.to).high - intervalOf(s.from).low + 1) * inner;
    if (s.kind === "generate")
      return count + s.dims.reduce((product, size) => product * Math.max(0, intervalOf(size).high), inner);
    return count + (s.kind === "loop" || (s.kind === "call" && doesWork(s)) ? 1e12 : inner);
  }, 0);
}
