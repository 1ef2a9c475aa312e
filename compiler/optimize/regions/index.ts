import { Builder } from "../../ir/building/builder.ts";
import { removeDeadCode } from "../../ir/building/dead-code.ts";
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
import { isAccess, isOp, isOverlapTest } from "../../ir/operations.ts";
import {
  blocksOf,
  eachUse,
  flattened,
  isCold,
  isErrorPath,
  isLoop,
  reachableFunctions,
  sizeOf,
  someStatement,
} from "../../ir/walk.ts";
import type { Pass, PassContext } from "../pass.ts";
import { finish, TOO_SHORT } from "./compile.ts";
import { Eligibility } from "./eligibility.ts";
import { type Callees, canBeCalled, extractFunction, Refusal } from "./extract.ts";
import { offer } from "./offer.ts";
import { arrayPasses, loopPasses, openingPasses } from "./passes.ts";
import { hoisted } from "./prologue.ts";
import { doesWork, type Frequency, leastTimeFor, mayPay } from "./worth.ts";

/** In statements: a callee this small is inlined wherever it is called. */
const MAX_INLINED = 80;
/** How many checks before a run are told to it. */
const MAX_RECALLED = 12;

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
  /** Those that the module's exports can reach, and not just its top level. */
  private readonly exported: ReadonlySet<IrFunction>;
  /** Those that a loop of JavaScript calls. */
  private readonly looped = new Set<IrFunction>();

  constructor(
    functions: readonly IrFunction[],
    private readonly context: PassContext,
  ) {
    const { main, kernels } = context.program;
    this.exposed = new Set([main, ...kernels.values()]);
    this.repeated = new Set(kernels.values());
    this.exported = new Set(reachableFunctions([...kernels.values()]));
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
    const leastTime = leastTimeFor(frequency);
    const isScriptsLibrary = !fn.span && fn !== this.context.program.main && !this.exported.has(fn);
    for (const end of ends) {
      const whole = block.statements.slice(start, end);
      if (this.context.backend !== "simd" && !mayPay(whole, frequency, isScriptsLibrary))
        return { reason: TOO_SHORT, end };
      const later = usesAfter(block, end);
      const { ahead, statements, filled } = hoisted(whole, later, this.context);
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

function usesAfter({ statements, exit }: Block, end: number): Set<Atom> {
  const used = new Set<Atom>();
  // An integer's polynomial must not speak of variables that are gone.
  eachUse({ statements: statements.slice(end), exit }, (variable) => {
    used.add(variable);
    for (const { factors } of variable.polynomial?.terms ?? []) for (const factor of factors) used.add(factor);
  });
  return used;
}
