/** The exported functions. Each sends canonical arguments straight to a kernel, and the rest to runtime/boundary. */
import type { Expression, Identifier, Pattern, Statement } from "estree";
import type { ForeignFunction, ForeignType, Overload } from "../../ir/foreign.ts";
import { type EntryPoint, entryPoints, formsOf, mayReturnArgument, NUMBER_FORMS } from "../convention.ts";
import * as b from "../js/build.ts";
import { hasQuickTest, QuickTests } from "./quick-tests.ts";
import { type ReaderScope, Readers } from "./readers.ts";

export interface ExportScope extends ReaderScope {
  kernel(name: string): Identifier;
}

export interface EmittedExports {
  statements: Statement[];
  exports: { local: string; exported: string }[];
}

export function emitExports(functions: readonly ForeignFunction[], scope: ExportScope): EmittedExports {
  const readers = new Readers(scope);
  const quickTests = new QuickTests(scope);
  const statements: Statement[] = [];
  const exports = entryPoints(functions).map((entry) => {
    const local = scope.fresh(entry.name);
    const table = scope.fresh(`${entry.name}Overloads`);
    const overloads = entry.overloads
      .flatMap((overload) => formsOf(overload, entry.into))
      .map((form) => describeOverload(form, entry.into, readers, scope));
    const described = overloads.length === 1 ? overloads[0] : b.array(overloads);
    statements.push(b.declare("const", table, described), emitEntry(entry, local, b.id(table), quickTests, scope));
    return { local, exported: entry.name };
  });
  return { statements: [...readers.declarations, ...quickTests.declarations, ...statements], exports };
}

function describeOverload(overload: Overload, into: boolean, readers: Readers, scope: ExportScope): Expression {
  const slots = overload.parameters.map(({ name, type, written }, k) =>
    into && k === 0 && type.kind === "array" ? readers.destination(name, type) : readers.slot(name, type, written),
  );
  const writes = overload.parameters.some((parameter) => parameter.written);
  const invoker = writes ? "invokeWriting" : mayReturnArgument(overload) && "invokeViewing";
  const run = invoker ? [scope.runtime(invoker)] : [];
  const invoke: Expression[] = into ? [b.pure(b.call(scope.runtime("invokeInto"), ...run))] : run;
  return b.object([
    ["kernel", scope.kernel(overload.kernel)],
    ["parameters", b.array(slots)],
    ...invoke.map((value) => ["invoke", value] as const),
  ]);
}

function emitEntry(
  entry: EntryPoint,
  local: string,
  table: Identifier,
  quickTests: QuickTests,
  scope: ExportScope,
): Statement {
  const longest = entry.overloads.reduce<Overload["parameters"]>(
    (best, { parameters }) => (parameters.length > best.length ? parameters : best),
    [],
  );
  const names = [...longest.map((parameter) => parameter.name), "surplus"].map((name) => scope.fresh(name));
  const count = needsExactCount(entry) ? [b.member(b.id("arguments"), "length")] : [];
  const hasCount = (n: number) =>
    count.length > 0
      ? [b.binary("===", count[0], b.literal(n))]
      : names.slice(n).map((name) => b.binary("===", b.id(name), b.literal(undefined)));
  const forms = (overload: Overload): Overload[] => formsOf(overload, entry.into);
  const quick = entry.overloads.flatMap((overload, k, all) => {
    const earlier = all.slice(0, k).filter((other) => mayBothFit(other, overload));
    // The first overload that fits must win, also when only the slow way can test it, or take a row-major array for it.
    if (![overload, ...earlier].every(hasQuickTest)) return [];
    // Column-major first: it is the usual case, and an array with one row or column is both.
    return earlier.length > 0 ? [overload] : forms(overload).reverse();
  });
  const shortcuts = quick.map((overload) => {
    const values = names.slice(0, overload.parameters.length).map(b.id);
    const tests = quickTests.of(overload, values, entry.into);
    const kernel = scope.kernel(overload.kernel);
    const call = entry.into
      ? [b.statement(b.call(kernel, ...values.slice(1), values[0])), b.returns(values[0])]
      : [b.returns(b.call(kernel, ...values, ...(overload.into ? [b.literal(undefined)] : [])))];
    const [first, ...others] = [...hasCount(values.length), ...tests];
    return b.ifElse(b.logical("&&", first, ...others), call);
  });
  const enter = scope.runtime(entry.overloads.flatMap(forms).length === 1 ? "enter" : "enterOverloaded");
  const slow = b.call(enter, b.literal(entry.name), table, b.array(names.map(b.id)), ...count);
  // The default keeps it out of the function's `length`.
  const surplus: Pattern = {
    type: "AssignmentPattern",
    left: b.id(names[longest.length]),
    right: b.literal(undefined),
  };
  return b.func(local, [...names.slice(0, -1), surplus], [...shortcuts, b.returns(slow)]);
}

/**
 * To mention `arguments` can cost an allocation on every call, so undefined counts as absent, except where it could
 * be the argument that tells two overloads apart.
 */
function needsExactCount({ overloads }: EntryPoint): boolean {
  const mayEndUndefined = ({ parameters }: Overload) =>
    ["nothing", "unknown"].includes(parameters.at(-1)?.type.kind ?? "");
  return overloads.length > 1 && overloads.some(mayEndUndefined);
}

function mayBothFit(first: Overload, second: Overload): boolean {
  const mayShareValues = (x: ForeignType, y: ForeignType): boolean =>
    x.kind === "array" && y.kind === "array"
      ? x.rank === y.rank && NUMBER_FORMS[x.number].stores[0] === NUMBER_FORMS[y.number].stores[0]
      : x.kind === "unknown" || category(x) === category(y);
  return (
    first.parameters.length === second.parameters.length &&
    first.parameters.every(({ type }, k) => mayShareValues(type, second.parameters[k].type))
  );
}

/** No value fits types of two categories, short of converting its elements. */
function category(type: ForeignType): string {
  if (type.kind === "number") return NUMBER_FORMS[type.number].scalar;
  if (type.kind === "array") return type.rank === 1 && !type.complex ? "vector" : "object";
  if (type.kind === "tuple" || (type.kind === "list" && type.rank === 1)) return "array";
  return type.kind === "string" || type.kind === "nothing" ? type.kind : "object";
}
