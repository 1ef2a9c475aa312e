/**
 * Makes a region of a run of statements, and the JavaScript that offers it the work:
 *
 *     results = done: {
 *       declined: { read the fields; if the entry tests fail or region(…) says no, break declined
 *                   set the fields; break done, with the region's results }
 *       the original run }
 */
import {
  CALL_COST,
  FIRST_SLOT,
  MAY_COINCIDE,
  MAY_STREAM,
  NEAR_COST,
  NEEDS_BACKUP,
  NEEDS_BACKUP_ON_THREADS,
  SLOTS,
  START_COST,
  WRITTEN,
} from "../../../runtime/convention.ts";
import { keyOf } from "../../analysis/effects.ts";
import { Origins } from "../../analysis/origins.ts";
import { Builder } from "../../ir/building/builder.ts";
import { removeDeadCode } from "../../ir/building/dead-code.ts";
import { Rewriter } from "../../ir/building/rewrite.ts";
import {
  type Atom,
  byteSize,
  constant,
  type Exit,
  elementOf,
  emptyBlock,
  type IrFunction,
  int,
  isBig,
  isBuffer,
  type Label,
  MAX_LENGTH,
  type Op,
  type Statement,
  TRUE,
  text,
  type Var,
  yields,
  zeroOf,
} from "../../ir/nodes.ts";
import { intervalOf, isInt32 } from "../../ir/ranges/intervals.ts";
import type { Region } from "../../ir/region.ts";
import {
  blocksOf,
  eachBlock,
  eachUse,
  flattened,
  freeVariables,
  reachableFunctions,
  someStatement,
} from "../../ir/walk.ts";
import { GUESS } from "../arrays/narrow-arrays.ts";
import { emitBranch, statementsOf } from "../editing.ts";
import type { PassContext } from "../pass.ts";
import { canPromote, Promotion } from "../scalars/cells.ts";
import { isFieldAccess } from "../scalars/promote-fields.ts";
import { isPlain, OBJECTS } from "./eligibility.ts";
import { type Callees, Extraction, type Host, halvesOf, joinHalves, Refusal, setsField } from "./extract.ts";
import { arrayPasses, finalPasses, loopPasses } from "./passes.ts";
import { type Reach, reachOf, rolesOf } from "./roles.ts";
import { type Entry, outsideOf } from "./speculate.ts";
import { makeTasks, mayAbandonOnThreads } from "./tasks.ts";
import { mostOf, type Term, TYPICAL_TRIPS, Work, weightOf } from "./work.ts";

/** Under `simd`, enough for each iteration to pay for any copy short of a whole large array for a few iterations. */
const FORCED_SAVING = 200;
/** WebAssembly must take at most this share of JavaScript's time. */
const WORTHWHILE = 0.9;

export const TOO_SHORT = "it is too short to gain";

export interface Run {
  readonly owner: IrFunction;
  readonly statements: readonly Statement[];
  /** What it defines that later code uses. */
  readonly outs: readonly Var[];
  /** Checks that come before it. */
  readonly checks: readonly Op[];
  /** In nanoseconds: if it cannot take longer, it is not worth a region. */
  readonly leastTime: number;
}

/** A place that the run can go on to: the code after it, or a label outside it. */
interface Way {
  readonly label?: Label;
  readonly values: readonly Atom[];
}

function waysOut({ statements, outs }: Run): Way[] {
  const all = flattened(statements);
  const own = new Set(all.flatMap((s) => (s.kind === "block" ? s.label : [])));
  const exits = all.flatMap((s) => blocksOf(s).map(({ exit }) => exit));
  const breaks = new Map(
    exits.flatMap((exit) =>
      exit.kind === "break" && !own.has(exit.label) ? [[exit.label, exit.values] as const] : [],
    ),
  );
  return [{ values: outs }, ...[...breaks].map(([label, values]) => ({ label, values }))];
}

/** Returns the statements that replace the run. Throws a `Refusal`. */
export function offer(run: Run, callees: Callees, context: PassContext): Statement[] {
  const builder = new Builder(context.ids);
  builder.span = run.statements.find(({ kind }) => kind !== "op")?.span;
  const [done, declined] = [{ name: "done" }, { name: "javascript" }];
  const ways = waysOut(run);
  const called = reachableFunctions(flattened(run.statements).flatMap((s) => (s.kind === "call" ? s.callee : [])));
  const sets = flattened([...run.statements, ...called.flatMap(({ body }) => body.statements)]).filter(setsField);
  const tests: Atom[] = [];
  const host: Host = {
    builder,
    setKeys: new Set(sets.map(keyOf)),
    expect(test) {
      if (builder.decided(test) === TRUE) return;
      builder.emit({
        kind: "if",
        test: builder.not(test),
        consequent: { statements: [], exit: { kind: "break", label: declined, values: [] } },
        alternate: emptyBlock(),
        outs: [],
      });
      builder.knowledge.assume(test, true);
    },
  };
  const attempt = builder.nested(() => {
    const extraction = new Extraction(new Builder(context.ids), callees, host);
    const { fn, values } = regionFunction(run, ways, extraction, context);
    // The entry tests wait until the work is known to be worth them.
    const entry = { host: { ...host, expect: (test: Atom) => void tests.push(test) }, args: extraction.args };
    const { saving, ...call } = optimized(fn, entry, run, { ...context, inRegion: true });
    if (context.backend !== "simd") host.expect(builder.op("lt", [constant("f64", CALL_COST), saving]));
    host.expect(tests.reduce((x, y) => builder.and(x, y), TRUE));
    host.expect(builder.op("region", [saving, ...call.args], "bool", { region: call.region }));

    const results = values.read(builder);
    for (const [k, { object, key }] of extraction.fields.entries())
      builder.perform("set", [object, results.at(k - extraction.fields.length) as Atom, text(key)]);
    const exits = ways.map(({ label = done, values: given }, k): Exit => {
      const start = 1 + ways.slice(0, k).reduce((count, way) => count + way.values.length, 0);
      return { kind: "break", label, values: results.slice(start, start + given.length) };
    });
    for (const [k, exit] of exits.entries())
      if (k > 0)
        builder.emit({
          kind: "if",
          test: builder.op("eq", [results[0], int(k)]),
          consequent: { statements: [], exit },
          alternate: emptyBlock(),
          outs: [],
        });
    return exits[0];
  });

  // The original keeps its variables, so the code after it gets new ones by way of a copy.
  const original = builder.nested(() => {
    builder.emit({ kind: "block", label: declined, body: attempt, outs: [] });
    const rewriter = new Rewriter(builder);
    return rewriter.splice({ statements: [...run.statements], exit: yields(...run.outs) });
  });
  const outs = run.outs.map((out) => builder.variable(out));
  return statementsOf(builder, () => {
    builder.emit({ kind: "block", label: done, body: original, outs });
    for (const [k, out] of run.outs.entries()) {
      const { low, high } = intervalOf(out);
      const isSmall = out.type === "int" && isInt32(out);
      if (isSmall)
        builder.perform("assume", [
          builder.and(builder.op("le", [int(low), outs[k]]), builder.op("le", [outs[k], int(high)])),
        ]);
      out.definition = builder.emit<Op>({ kind: "op", op: isSmall ? "narrow" : "cast", args: [outs[k]], outs: [out] });
    }
  });
}

/** How JavaScript gets the values that a region ends with. */
interface Values {
  read(builder: Builder): Atom[];
}

/** The function ends with the number of the way out that it took, the values for each way, and the fields. */
function regionFunction(
  run: Run,
  ways: readonly Way[],
  extraction: Extraction,
  context: PassContext,
): { fn: IrFunction; values: Values } {
  const { builder } = extraction;
  const exit = { name: "exit" };
  const defined = new Set(run.statements.flatMap(({ outs }) => outs));
  for (const variable of run.statements.flatMap(freeVariables))
    if (!defined.has(variable)) extraction.receive(variable);
  for (const check of run.checks) extraction.recall(check);
  const labels = ways.map(({ label }) => ({ name: label?.name ?? "" }));
  for (const [k, { label }] of ways.entries()) if (label) extraction.exitTo(label, labels[k]);
  const body = builder.nested(() => extraction.splice({ statements: [...run.statements], exit: yields(...run.outs) }));

  // A value that only JavaScript has is one that it prepared, and it takes that instead.
  const prepared = run.outs.map((out, k) =>
    isPlain(out) || body.exit.kind !== "yield" ? undefined : extraction.hostValue(body.exit.values[k]),
  );
  const leaves = [int(0), ...ways.flatMap(({ values }) => values)];
  if (leaves.some((leaf, k) => !isPlain(leaf) && !prepared[k - 1])) throw new Refusal(OBJECTS);
  const leaving = (way: number, values: readonly Atom[]): Atom[] =>
    [
      int(way),
      ...ways.flatMap((other, k) => (k === way ? values : other.values.map(({ type }) => zeroOf(type)))),
    ].filter((_, k) => isPlain(leaves[k]));
  if (body.exit.kind === "yield") body.exit = yields(...leaving(0, body.exit.values));
  eachBlock(body, (block) => {
    const way = block.exit.kind === "break" ? labels.indexOf(block.exit.label) : -1;
    if (way > 0) block.exit = { kind: "break", label: exit, values: leaving(way, block.exit.values) };
  });
  const whole: Statement = builder.emit({
    kind: "block",
    label: exit,
    body,
    outs: leaves.filter(isPlain).map(({ type }) => builder.variable({ type })),
  });

  const { fields } = extraction;
  if (!canPromote([whole], setsField)) throw new Refusal(OBJECTS);
  const contents = new Map(fields.map((field) => [field, field.initial]));
  const own = [...whole.outs];
  new Promotion(builder, (op) =>
    isFieldAccess(op) ? extraction.fieldOf(op.args[0], keyOf(op)) : undefined,
  ).statements([whole], contents);
  const results = [...own, ...fields.map((field) => contents.get(field) as Atom)];
  const { owner } = run;
  const fn: IrFunction = {
    name: `${owner.name.replaceAll("!", "")}Region`,
    signature: owner.signature,
    span: owner.span,
    owner,
    parameters: [...extraction.parameters],
    results,
    body: { statements: builder.block.statements, exit: yields(...results) },
    // A library routine is often given one array twice, for two blocks of it.
    hasDistinctBuffers: owner.span !== undefined || owner === context.program.main,
  };
  const carriesForeign = (s: Statement): boolean =>
    s.kind !== "op" && [...s.outs, ...("carried" in s ? s.carried : [])].some((out) => !isPlain(out));
  removeDeadCode(fn);
  if (someStatement(fn.body.statements, carriesForeign)) throw new Refusal(OBJECTS);

  const read = resultsOf(fn, extraction.args, builder, context);
  new Rewriter(new Builder(context.ids)).function(fn);
  removeDeadCode(fn);
  const values = {
    read(host: Builder): Atom[] {
      const plain = read(host);
      return [...leaves.map((leaf, k) => (isPlain(leaf) ? plain.shift() : prepared[k - 1]) as Atom), ...plain];
    },
  };
  return { fn, values };
}

/**
 * Turns a function's results into what can cross: numbers that a double holds, and buffers. Returns how JavaScript gets
 * them back. A buffer may turn out to be an argument or an earlier result, and is only otherwise copied into a new array.
 */
function resultsOf(
  fn: IrFunction,
  args: readonly Atom[],
  builder: Builder,
  { summaries }: PassContext,
): (host: Builder) => Atom[] {
  const origins = new Origins(fn, summaries);
  const { values } = fn.body.exit;
  const slots: Atom[] = [];
  const send = (value: Atom): ((host: Builder) => Atom) => {
    const position = int(slots.push(value) - 1);
    return (host) => (isBuffer(value.type) ? position : host.op("regionResult", [position], value.type));
  };
  let readers: ((host: Builder, earlier: readonly Atom[]) => Atom)[] = [];
  const tail = statementsOf(builder, () => {
    readers = values.map((value, k) => {
      if (value.kind === "constant") return () => value;
      if (isBig(value.type)) {
        const halves = halvesOf(builder, value).map(send);
        return (host) =>
          joinHalves(
            host,
            halves.map((half) => half(host)),
            value.type,
          );
      }
      if (!isBuffer(value.type)) return send(value);
      const roots = origins.roots(value);
      const isSame = (other: Atom): ((host: Builder) => Atom) => send(builder.op("same", [value, other], "bool"));
      const known = [
        { isIt: isSame(zeroOf(value.type)), value: (): Atom => zeroOf(value.type) },
        ...fn.parameters.flatMap((parameter, j) =>
          roots.includes(parameter) ? [{ isIt: isSame(parameter), value: (): Atom => args[j] }] : [],
        ),
        ...values
          .slice(0, k)
          .flatMap((other, j) =>
            other.type === value.type && origins.roots(other).some((root) => roots.includes(root))
              ? [{ isIt: isSame(other), value: (earlier: readonly Atom[]): Atom => earlier[j] }]
              : [],
          ),
      ];
      const [position, length] = [send(value), send(builder.op("entries", [value], "int"))];
      const made = (host: Builder): Atom => {
        const entries = host.op("narrow", [length(host)], { type: "int", extent: true });
        const buffer = host.op("alloc", [entries], { type: value.type, name: value.name }, { isFilled: true });
        host.perform("regionArray", [buffer, position(host), entries]);
        return buffer;
      };
      const pick = (host: Builder, earlier: readonly Atom[], [next, ...others]: typeof known): Atom =>
        next
          ? emitBranch(
              host,
              next.isIt(host),
              () => [next.value(earlier)],
              () => [pick(host, earlier, others)],
            )[0]
          : made(host);
      return (host, earlier) => pick(host, earlier, known);
    });
  });
  fn.body = { statements: [...fn.body.statements, ...tail], exit: yields(...slots) };
  fn.results = slots.map(({ type }) => ({ type }));
  return (host) => {
    const results: Atom[] = [];
    for (const reader of readers) results.push(reader(host, results));
    return results;
  };
}

/** Runs the region's passes, and works out what JavaScript must tell the runtime. */
function optimized(
  fn: IrFunction,
  entry: Entry,
  run: Run,
  context: PassContext,
): { region: Region; saving: Atom; args: Atom[] } {
  const { builder } = entry.host;
  const scratch = new Builder(context.ids);
  context.run(arrayPasses(entry), fn, context);

  // Loops are still whole here, which is when it shows best how much of an array they touch.
  let outside = outsideOf(fn, entry);
  const reaches = fn.parameters.map((parameter): Reach | undefined => {
    const isPlainly = isBuffer(parameter.type) && !fn.body.exit.values.includes(parameter);
    const reach = isPlainly
      ? reachOf(fn.body.statements, parameter, (variable) => !outside.has(variable), scratch)
      : undefined;
    return (
      reach && {
        first: outside.get(reach.first),
        last: outside.get(reach.last),
        isFilled: reach.isFilled && fn.hasDistinctBuffers === true,
      }
    );
  });
  context.run(loopPasses, fn, context);

  outside = outsideOf(fn, entry);
  const work = new Work(fn, scratch, (variable) => outside.has(variable));
  const terms = work.termsOf(fn.body.statements);
  const isForced = context.backend === "simd";
  if (!isForced && mostOf(terms) < run.leastTime) throw new Refusal(TOO_SHORT, !work.hasAssumedCount);
  if (!isForced && weightOf(terms) > WORTHWHILE * weightOf(terms, "js"))
    throw new Refusal(
      "JavaScript runs it as fast",
      terms.every(({ js, wasm }) => wasm >= WORTHWHILE * js),
    );
  const estimate = work.emit(isForced ? [...terms, { trips: [int(20)], js: 0, wasm: 0 }] : terms, ({ js, wasm }) =>
    isForced ? FORCED_SAVING : js - wasm,
  );
  const saving = outside.get(isForced ? scratch.op("max", [estimate, constant("f64", 20 * FORCED_SAVING)]) : estimate);

  const positions = usedPositions(fn);
  const bufferPositions = positions.filter((k) => isBuffer(fn.parameters[k].type));
  const order = [...bufferPositions, ...positions.filter((k) => !bufferPositions.includes(k))];
  if (FIRST_SLOT + Math.max(order.length + 2 * bufferPositions.length, fn.results.length) > SLOTS)
    throw new Refusal("it has too many operands");
  const buffers = bufferPositions.map((k) => fn.parameters[k]);
  const basic = rolesOf(
    fn,
    buffers,
    new Set(buffers.filter((_, j) => reaches[bufferPositions[j]]?.isFilled)),
    context.summaries,
  );
  const copiesFrom = isForced ? 0 : breakEven(terms, buffers, basic);
  const mayStream = new Map(
    buffers.flatMap((buffer, j) => (fn.hasDistinctBuffers && !(basic[j] & NEEDS_BACKUP) ? [[buffer, j] as const] : [])),
  );
  const streamed = finish(fn, mayStream, context);
  fn.parameters = order.map((k) => fn.parameters[k]);

  const guesses = reachableFunctions([fn]).some(({ body }) =>
    someStatement(body.statements, (s) => s.kind === "op" && s.attributes?.name === GUESS),
  );
  const onThreads = mayAbandonOnThreads(fn) ? NEEDS_BACKUP_ON_THREADS : 0;
  const roles = basic.map(
    (role, j) =>
      role +
      (role & WRITTEN ? onThreads : 0) +
      (streamed.has(j) ? MAY_STREAM : 0) +
      (fn.hasDistinctBuffers ? 0 : MAY_COINCIDE),
  );
  const ends = bufferPositions.flatMap((k) => [reaches[k]?.first ?? int(0), reaches[k]?.last ?? int(MAX_LENGTH)]);
  return {
    region: {
      fn,
      roles,
      copiesFrom,
      guesses,
      spans: flattened(run.statements).flatMap((s) => (s.kind === "op" && s.op !== "alloc" ? [] : s.span)),
    },
    saving,
    args: [...order.map((k) => entry.args[k]), ...ends.map((end) => builder.convert(end, "int"))],
  };
}

function usedPositions(fn: IrFunction): number[] {
  const used = new Set<Atom>();
  eachUse(fn.body, (variable) => used.add(variable));
  return [...fn.parameters.keys()].filter((k) => used.has(fn.parameters[k]));
}

/** Cuts a function's large loops into tasks, and readies all of them for the emitter. Returns the streamed positions. */
export function finish(fn: IrFunction, mayStream: ReadonlyMap<Var, number>, context: PassContext): ReadonlySet<number> {
  fn.hasFinalRanges = true;
  const { functions, streamed } = makeTasks(fn, mayStream, context);
  for (const task of functions) context.summaries.update(task);
  for (const part of [...functions, fn]) {
    new Rewriter(new Builder(context.ids)).function(part);
    removeDeadCode(part);
    context.run(finalPasses, part, context);
  }
  return streamed;
}

/** If the work grows no faster than the arrays do, copying them takes a fixed share of the saving, and maybe all of it. */
function breakEven(terms: readonly Term[], buffers: readonly Var[], roles: readonly number[]): number {
  const copies = buffers.map((_, k) => (roles[k] === WRITTEN || roles[k] === WRITTEN + NEEDS_BACKUP ? 2 : 1));
  const fixed = CALL_COST + START_COST * copies.reduce((a, b) => a + b, 0);
  if (terms.length !== 1) return fixed;
  const bytes = buffers.reduce((sum, { type }, k) => sum + copies[k] * byteSize(elementOf(type)), 0);
  const kept = 1 - (bytes * NEAR_COST) / (terms[0].js - terms[0].wasm);
  return kept > 0 ? Math.round(fixed / kept) : fixed * TYPICAL_TRIPS;
}
