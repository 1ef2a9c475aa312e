/**
 * Makes a region of a run of statements, and the JavaScript that offers it the work:
 *
 *     results = done: {
 *       declined: { read the fields; if the entry tests fail or region(…) says no, break declined
 *                   set the fields; break done, with the region's results }
 *       the original run }
 */
import { CALL_COST } from "../../../runtime/convention.ts";
import { keyOf } from "../../analysis/effects.ts";
import { Builder } from "../../ir/building/builder.ts";
import { removeDeadCode } from "../../ir/building/dead-code.ts";
import { Rewriter } from "../../ir/building/rewrite.ts";
import {
  type Atom,
  constant,
  type Exit,
  emptyBlock,
  type IrFunction,
  int,
  type Label,
  type Op,
  type Statement,
  TRUE,
  text,
  type Var,
  yields,
  zeroOf,
} from "../../ir/nodes.ts";
import { intervalOf, isInt32 } from "../../ir/ranges/intervals.ts";
import { blocksOf, eachBlock, flattened, freeVariables, reachableFunctions, someStatement } from "../../ir/walk.ts";
import { statementsOf } from "../editing.ts";
import type { PassContext } from "../pass.ts";
import { canPromote, Promotion } from "../scalars/cells.ts";
import { isFieldAccess } from "../scalars/promote-fields.ts";
import { compileRegion } from "./compile.ts";
import { isPlain, OBJECTS } from "./eligibility.ts";
import { type Callees, Extraction, type Host, Refusal, setsField } from "./extract.ts";
import { resultsOf } from "./results.ts";

export interface Run {
  readonly owner: IrFunction;
  readonly statements: readonly Statement[];
  /** What it defines that later code uses. */
  readonly outs: readonly Var[];
  /** Arrays made just before it, every entry of which it writes before it reads any. */
  readonly filled: ReadonlySet<Atom>;
  /**
   * JavaScript comes to it over and over within one call. Its work must then not be overrated, or a short search would
   * pay for a copy of whole arrays each time.
   */
  readonly isInLoop: boolean;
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
    const { saving, isInPlace, ...call } = compileRegion(fn, entry, run, { ...context, inRegion: true });
    if (context.backend !== "simd") host.expect(builder.op("lt", [constant("f64", CALL_COST), saving]));
    host.expect(tests.reduce((x, y) => builder.and(x, y), TRUE));
    host.expect(builder.op("region", [saving, isInPlace, ...call.args], "bool", { region: call.region }));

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
