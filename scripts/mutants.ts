// The rules that fuzz-mutants.ts breaks, one at a time.
import type { Configuration } from "../test/fuzz/compare.ts";

export interface Mutant {
  readonly name: string;
  readonly file: string;
  /** It occurs once in the file. */
  readonly text: string;
  readonly replacement: string;
  /** The one that runs the rule. */
  readonly configuration: Configuration;
  /** The templates of test/fuzz/shapes that are aimed at the rule. Without any, the tree fuzzer tries. */
  readonly templates?: readonly string[];
}

type Change = readonly [rule: string, text: string, replacement: string];

function inFile(file: string, configuration: Configuration, templates: string, ...changes: Change[]): Mutant[] {
  return changes.map(([rule, text, replacement]) => ({
    name: `${file.replace(/^compiler\/(optimize\/)?|\.ts$/g, "")}: ${rule}`,
    file,
    text,
    replacement,
    configuration,
    templates: templates ? templates.split(" ") : undefined,
  }));
}

const inPass = (path: string, templates: string, ...changes: Change[]): Mutant[] =>
  inFile(`compiler/optimize/${path}.ts`, "streamed", templates, ...changes);
const inJavaScriptPass = (path: string, templates: string, ...changes: Change[]): Mutant[] =>
  inFile(`compiler/optimize/${path}.ts`, "js", templates, ...changes);

export const MUTANTS: readonly Mutant[] = [
  inFile(
    "runtime/memory.ts",
    "js",
    "",
    ["alias check", "return memory === b.buffer ||", "return false &&"],
    ["scratch still in use", "pool[k] === a ||", ""],
  ),
  inJavaScriptPass("checks/guard", "", [
    "upper bound",
    "isLower ? bounds.lower : bounds.upper",
    "isLower ? bounds.lower : shifted(bounds.upper, -1)",
  ]),
  inJavaScriptPass("loops/unroll", "", ["remainder loop", "builder.offset(last, 1)", "builder.offset(last, 2)"]),
  inJavaScriptPass("arrays/fuse/index", "", [
    "write between producer and reader",
    "between.some((statement) => conflicts(",
    "[].some((statement) => conflicts(",
  ]),
  inJavaScriptPass("scalars/forward", "", [
    "write through an alias",
    "mayWriteBuffer(writes, place.owner, this.origins)",
    "writes.buffers.has(place.owner)",
  ]),
  inJavaScriptPass("scalars/promote-fields", "fields", [
    "two objects",
    "access.args[0] === object && fieldValue",
    "fieldValue",
  ]),
  inJavaScriptPass("loops/merge", "neighbours", [
    "order of errors",
    "!inRegion && effectsOf([first, second], facts.summaries).fails",
    "false",
  ]),
  inPass(
    "loops/merge",
    "neighbours",
    ["distance", "distances.get(first.index) === 0", "true"],
    ["read in between", "conflicts(own.writes, reads, origins) ||", ""],
    ["write in between", "conflicts(writes, own.reads, origins) ||", ""],
  ),
  inJavaScriptPass("loops/interchange", "nest", [
    "order of errors",
    "!inRegion && effectsOf([outer], facts.summaries).fails",
    "false",
  ]),
  inPass(
    "loops/interchange",
    "nest lines",
    ["direction", "across === 0 || down === 0 ||", "true ||"],
    ["read before the inner loop", "outer.body.statements.includes(access)", "false"],
  ),
  inPass("loops/split", "recurrence", ["accesses to a written array", "...together, ", ""]),
  inPass("loops/peel", "edges", ["last edge", "edge(builder.offset(last, 1)", "edge(builder.offset(last, 2)"]),
  inPass("loops/pivot", "pivot", ["read before the write", "k < first && ", ""]),
  inPass("loops/count", "counted", [
    "last value",
    'builder.op("max", [start, builder.offset(last, 1)])',
    "builder.offset(last, 1)",
  ]),
  inPass("loops/collapse", "nest slices", [
    "whole columns",
    "builder.knowledge.provesEqual(this.atom(dims[0]), rows)",
    "true",
  ]),
  inPass("loops/short-axes", "vertices", [
    "test of the size",
    'builder.op("eq", [size, int(length)])',
    'builder.op("le", [int(length), size])',
  ]),
  inPass("loops/scalar-replace", "lines square", [
    "other accesses to the element",
    "isSamePlace(store, other) || !meets(store, other)",
    "true",
  ]),
  inPass("loops/scalar-replace", "strided", ["one store", "stores.length !== 1", "stores.length === 0"]),
  inPass(
    "arrays/tile-stencils",
    "pipeline",
    ["halo", "builder.offset(to, high)", "to"],
    ["writes to a stage's source", "!conflicts(later, reads, origins)", "true"],
  ),
  inPass("arrays/privatize", "workVector", [
    "write before any read",
    "!run || !startsWithWrite || (own.some(isLoad) && places.size > 1)",
    "!run",
  ]),
  inPass(
    "arrays/narrow-arrays",
    "privateIntegers",
    ["check of a guess", "if (guessed.has(family))\n", "if (false)\n"],
    ["growing range", "unsettled.has(family)", "false"],
  ),
  inPass("arrays/dissolve-arrays", "shortVectors", [
    "write through another name",
    "isSound &&= open.has((s as Op).args[0])",
    "isSound &&= true",
  ]),
  inPass("regions/vectorize", "search", ["stores in a search", "isStore(s) || isCheck(s)", "isCheck(s)"]),
  inPass("regions/tasks", "plainLoop", [
    "passes over a streamed array",
    "passes <= (isWritten ? 1 : MAX_PASSES)",
    "passes <= Infinity",
  ]),
  inPass(
    "regions/in-place",
    "plainLoop neighbours",
    ["read of an earlier iteration's write", "!axes.some((pair) => staysInOwnBand(pair, owner))", "false"],
    ["read after the write", "load.order < store.order ||", "true ||"],
  ),
  inPass("regions/narrow-loops", "blocks", [
    "limits",
    "clamped(statement.to, -MAX_INDEX, MAX_INDEX)",
    "clamped(statement.to, 1, MAX_INDEX)",
  ]),
  inPass("regions/roles", "plainLoop", ["backup", "atRisk.has(buffer) && (", "false && ("]),
  inFile("compiler/analysis/dependence.ts", "streamed", "plainLoop nest", [
    "distance",
    "gap.constant / slope.constant + 0",
    "0",
  ]),
  inFile("compiler/analysis/reductions.ts", "streamed", "neighbours", [
    "order of a sum",
    "(mayRegroup || !rounds)",
    "true",
  ]),
  inFile("compiler/analysis/lanes.ts", "streamed", "divergent", [
    "lanes that leave early",
    'place === "branch" || ',
    "",
  ]),
  inFile(
    "compiler/emit/wasm/vector/loop.ts",
    "simd",
    "strided plainLoop",
    ["dependence test", "...this.independenceTests(),", ""],
    ["remainder loop", "i32(vectors.count - 1)})`)", "i32(vectors.count - 2)})`)"],
  ),
  inFile("compiler/emit/wasm/vector/values.ts", "streamed", "narrowFormula", [
    "division by a constant",
    "(factor * divisor - 2 ** shift) * most < 2 ** shift",
    "(factor * divisor - 2 ** shift) * most < 4 * 2 ** shift",
  ]),
  inFile("compiler/emit/wasm/vector/accesses.ts", "streamed", "interleaved vertices", [
    "waiting stores",
    "if (!this.pending.every(isApart)) this.flush();",
    "",
  ]),
  inFile("runtime/regions/run.ts", "streamed", "plainLoop", [
    "overlapping arguments",
    "(role | roles[j]) & WRITTEN &&",
    "false &&",
  ]),
].flat();
