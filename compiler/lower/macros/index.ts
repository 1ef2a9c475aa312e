import { fail, unsupported } from "../../diagnostics/fail.ts";
import { didYouMean } from "../../diagnostics/index.ts";
import { positionOf, textOf } from "../../diagnostics/source.ts";
import { callNode, isName, type Node } from "../../syntax/tree.ts";
import { type Context, lowerEffect, lowerValue } from "../context.ts";
import { branch, call, callLibrary, integer, library, nothing, plain, Steps, text } from "../core/build.ts";
import type { Expr, LoopMark } from "../core/tree.ts";
import { TRANSPARENT_MACROS } from "../definitions/signature.ts";
import { lowerArguments } from "../expressions/calls.ts";
import { lowerFor } from "../expressions/control.ts";
import { lowerIndex } from "../expressions/indexing.ts";
import { isLabelled } from "../scopes/scope.ts";
import { benchmarkMacros } from "./benchmarks.ts";
import { type Expander, lastArgument, type Macro, needs } from "./expander.ts";
import { plotMacros } from "./plots.ts";
import { staticArrayMacros } from "./static-arrays.ts";
import { testMacros } from "./testing.ts";

const TASK_MACROS = new Set(["async", "sync", "spawn", "spawnat", "task", "distributed", "parallel", "everywhere"]);
const MAX_ALTERNATIVES = 16;
const EVAL_MACROS = new Set(["eval", "generated", "macroexpand"]);
const TOP_LEVEL_MACROS = new Set(["enum", "kwdef", "doc"]);

function asText(cx: Context, node: Node): Expr {
  const value = lowerValue(cx, node);
  const isText = node.kind === "interpolation" || (node.kind === "literal" && node.type === "String");
  return isText ? value : callLibrary(node.span, "string", value);
}

const assert: Expander = (cx, node) => {
  const { span } = node;
  const [condition = needs(node, "a condition"), message] = node.args;
  const test = lowerValue(cx, condition);
  const reason = message ? asText(cx, message) : text(span, textOf(condition.span));
  return branch(span, test, nothing(span), callLibrary(span, "throw", callLibrary(span, "AssertionError", reason)));
};

const show: Expander = (cx, { args, span }) => {
  const steps = new Steps();
  let value = nothing(span);
  for (const arg of args) {
    value = steps.hold(lowerValue(cx, arg));
    const written = arg.kind === "tuple" && !arg.parenthesized ? `(${textOf(arg.span)})` : textOf(arg.span);
    steps.run(callLibrary(span, "_show_expression", text(span, written), value));
  }
  return steps.finish(span, value);
};

const log =
  (level: string): Expander =>
  (cx, node) => {
    const { span } = node;
    const [first = needs(node, "a message"), ...extras] = node.args;
    const parts = [asText(cx, first)];
    for (const extra of extras) {
      const [label, value] = isLabelled(extra) ? [extra.target, extra.value] : [extra, extra];
      if (!isName(label, "maxlog")) parts.push(text(span, `\n  ${textOf(label.span)} = `), lowerValue(cx, value));
    }
    const message = parts.length === 1 ? parts[0] : call(span, library(span, "string"), plain(parts));
    return callLibrary(span, "_log", text(span, level), message);
  };

const format: Expander = (cx, node) => {
  if (node.args.length === 0) needs(node, "a format string");
  return call(node.span, library(node.span, `_${node.name}`), lowerArguments(cx, node.args));
};

const time: Expander = (cx, node, used) => {
  const { span } = node;
  const steps = new Steps();
  const start = steps.hold(callLibrary(span, "time"), "start");
  const keepsValue = node.name === "timed" || (used && node.name === "time");
  const result = keepsValue ? steps.hold(lowerValue(cx, lastArgument(node))) : nothing(span);
  if (!keepsValue) steps.run(lowerEffect(cx, lastArgument(node)));
  const seconds = callLibrary(span, "-", callLibrary(span, "time"), start);
  if (node.name === "elapsed") return steps.finish(span, seconds);
  if (node.name === "timed") {
    const fields = [
      { name: "value", value: result },
      { name: "time", value: seconds },
      // JavaScript does not tell what was allocated or collected.
      { name: "bytes", value: integer(span, 0) },
      { name: "gctime", value: callLibrary(span, "float", integer(span, 0)) },
      { name: "gcstats", value: nothing(span) },
    ];
    return steps.finish(span, { kind: "namedTuple", span, fields });
  }
  const held = steps.hold(seconds, "seconds");
  if (node.args.length > 1) steps.run(callLibrary(span, "print", lowerValue(cx, node.args[0]), text(span, ":")));
  steps.run(callLibrary(span, "_report_time", held));
  return steps.finish(span, result);
};

const something: Expander = (cx, node) => {
  const { span } = node;
  if (node.args.length > MAX_ALTERNATIVES) needs(node, `at most ${MAX_ALTERNATIVES} arguments`);
  const values = node.args.map((arg) => lowerValue(cx, arg));
  return values.reduceRight(
    (rest, value) => {
      const steps = new Steps();
      const held = steps.hold(value);
      return steps.finish(span, branch(span, callLibrary(span, "===", held, nothing(span)), rest, held));
    },
    callLibrary(span, "something"),
  );
};

const simd: Expander = (cx, node) => {
  let loop = lastArgument(node);
  while (loop.kind === "macro" && TRANSPARENT_MACROS.has(loop.name)) loop = lastArgument(loop);
  return loop.kind === "for" ? lowerFor(cx, loop, "simd") : needs(node, "a `for` loop");
};

/** `@threads :static for …` and `@turbo unroll=2 for …` mark their loop. Around anything else they do nothing. */
const marking =
  (mark: LoopMark): Expander =>
  (cx, node, used) => {
    const loop = lastArgument(node);
    return loop.kind === "for" ? lowerFor(cx, loop, mark) : cx.unit.lower(cx, loop, used);
  };

/** `@turbo` lets sums be regrouped, as `@simd` does. */
const turbo = marking("simd");

/** In the library: no iteration touches an element that another writes, though its subscripts do not show it. */
const independent: Expander = (cx, node, used) =>
  (node.span.source.isLibrary ? marking("independent") : marking("threads"))(cx, node, used);

const view: Expander = (cx, node) => {
  const [indexing] = node.args;
  if (indexing?.kind !== "index" || node.args.length > 1) needs(node, "one indexing expression, such as `A[:, 1]`");
  return lowerIndex(cx, indexing, "view");
};

const evalpoly: Expander = (cx, node) => {
  const { span } = node;
  const [x = needs(node, "a value and coefficients"), ...items] = node.args;
  return lowerValue(
    cx,
    callNode(span, { kind: "library", span, name: "evalpoly" }, [x, { kind: "tuple", span, items }]),
  );
};

const MACROS: ReadonlyMap<string, Expander> = new Map(
  Object.entries<Expander>({
    assert,
    show,
    warn: log("Warning"),
    info: log("Info"),
    error: log("Error"),
    debug: (_, { span }) => nothing(span),
    printf: format,
    sprintf: format,
    time,
    elapsed: time,
    timed: time,
    something,
    simd,
    threads: marking("threads"),
    _independent: independent,
    turbo,
    tturbo: turbo,
    avx: turbo,
    avxt: turbo,
    view,
    evalpoly,
    __FILE__: (_, { span }) => text(span, span.source.name),
    __DIR__: (_, { span }) => text(span, /^(.*)[/\\]/.exec(span.source.name)?.[1] ?? "."),
    __LINE__: (_, { span }) => integer(span, positionOf(span.source, span.start).line),
  }),
);

/** The macros that come in with a package, by the package. */
const PACKAGE_MACROS = Object.entries({
  BenchmarkTools: benchmarkMacros,
  StaticArrays: staticArrayMacros,
  Plots: plotMacros,
  Test: testMacros,
});

export const macroNames = (): string[] => [
  ...[...MACROS.keys()].filter((name) => name[0] !== "_"),
  ...TRANSPARENT_MACROS,
  ...TOP_LEVEL_MACROS,
];

export function lowerMacro(cx: Context, node: Macro, used: boolean): Expr {
  const { name } = node;
  if (TRANSPARENT_MACROS.has(name)) {
    const argument = node.args.at(-1);
    if (node.args.length > 1 && name !== "assume_effects" && name !== "constprop") needs(node, "one expression");
    return argument ? cx.unit.lower(cx, argument, used) : nothing(node.span);
  }
  const [home, macros] = PACKAGE_MACROS.find(([, table]) => Object.hasOwn(table, name)) ?? [];
  const expander = home && cx.unit.imports.loaded.has(home) ? macros?.[name] : MACROS.get(name);
  if (expander) return expander(cx, node, used);
  const span = {
    ...node.span,
    end: Math.min(node.span.end, node.span.start + textOf(node.span).indexOf(name) + name.length),
  };
  if (TASK_MACROS.has(name))
    unsupported(span, `tasks or threads (\`@${name}\`)`, "Remove the macro: the code then runs in order.");
  if (EVAL_MACROS.has(name)) unsupported(span, `\`eval\` or generated code (\`@${name}\`)`);
  if (TOP_LEVEL_MACROS.has(name)) fail("misplaced", span, [`\`@${name}\``, "before a definition at the top level"]);
  if (home) fail("undefined-name", span, [`@${name}`], { hint: `Add \`using ${home}\` at the top of the program.` });
  // It may be a missing package's: that is an error only if this place is compiled.
  if (cx.unit.imports.missing.length > 0) return { kind: "global", span, name: `@${name}` };
  const similar = didYouMean(name, macroNames());
  return fail("unknown-macro", span, [name], { hint: similar && `Did you mean \`@${similar}\`?` });
}
