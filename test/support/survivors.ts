/** What is left of a program's exported functions after optimisation, in the terms that a test's header uses. */
import { functionsOf } from "../../compiler/explain/listings.ts";
import type { Block, Statement } from "../../compiler/ir/nodes.ts";
import { emptyBlock } from "../../compiler/ir/nodes.ts";
import { isCheck, isLoad, isOp, isStore } from "../../compiler/ir/operations.ts";
import { blocksOf, hasLoop, isCold, isErrorPath, isLoop, usualBlocksOf } from "../../compiler/ir/walk.ts";
import type { HostOptions } from "../../compiler/options.ts";
import { build, sourceOf } from "../../compiler/pipeline.ts";

/** `js` is the program under that back end, and `wasm` the part of it that the default back end puts in WebAssembly. */
export const FORMS = ["js", "wasm"] as const;
export type Form = (typeof FORMS)[number];

/** Whether a statement counts toward each measure. `inLoop` says that it stands in an innermost loop. */
const MEASURES: Record<string, (s: Statement, inLoop: boolean) => boolean> = {
  loops: (s) => isLoop(s) && !hasLoop(blocksOf(s)[0].statements) && !isChunkLoop(s),
  "while loops": (s) => s.kind === "loop",
  "SIMD loops": (s) => s.kind === "for" && s.hints.lanes !== undefined,
  "threaded loops": (s) => s.kind === "for" && s.hints.forks === true,
  "independent loops": (s) => s.kind === "for" && s.hints.independent === true,
  "unrolled loops": (s) => s.kind === "for" && s.hints.unrolled === true,
  allocations: (s) => (isOp(s, "alloc") && s.attributes?.placement === undefined) || isOp(s, "object"),
  temporaries: (s) => isOp(s, "alloc") && s.attributes?.placement === "scratch",
  "byte arrays": (s) => isOp(s, "alloc") && s.outs[0].type === "u8[]",
  "variable strides": (s) => isOp(s, "mul") && s.args.every(({ kind, type }) => kind === "var" && type === "int"),
  fills: (s) => isOp(s, "fill"),
  calls: (s) => s.kind === "call",
  checks: (s, inLoop) => inLoop && isCheck(s),
  loads: (s, inLoop) => inLoop && (isLoad(s) || isOp(s, "get")),
  stores: (s, inLoop) => inLoop && (isStore(s) || isOp(s, "set")),
  roots: (s, inLoop) => inLoop && isOp(s, "sqrt"),
  fallbacks: isCold,
};

const isChunkLoop = (s: Statement): boolean => s.kind === "for" && s.index.name === "chunk";

/** Counts for each measure, and for each change that a pass has noted on a loop. What rarely runs is left out. */
export function survivorsOf(source: string, form: Form, options: HostOptions = {}): Map<string, number> {
  const settings = { backend: form === "js" ? "js" : "auto", verify: true, ...options } as const;
  const { ir } = build(sourceOf(source, settings), "module", settings);
  const counts = new Map(Object.keys(MEASURES).map((measure) => [measure, 0]));
  const count = (measure: string): void => void counts.set(measure, (counts.get(measure) ?? 0) + 1);
  const visit = (block: Block, inLoop: boolean): void => {
    for (const statement of isErrorPath(block) ? [] : block.statements) {
      if (isCold(statement)) {
        count("fallbacks");
        continue;
      }
      for (const [measure, applies] of Object.entries(MEASURES)) if (applies(statement, inLoop)) count(measure);
      if (statement.kind === "for") statement.hints.changes?.forEach(count);
      for (const inner of usualBlocksOf(statement))
        visit(inner, isLoop(statement) ? !hasLoop(inner.statements) : inLoop);
    }
  };
  for (const { body } of functionsOf({ ...ir, main: { ...ir.main, body: emptyBlock() } })[form]) visit(body, false);
  return counts;
}

/** The claims of a header's line that do not hold, each with what does. A claim is `loops = 2`, or a note in quotes. */
export function brokenClaims(line: string, survivors: ReadonlyMap<string, number>): string[] {
  return line.split("; ").flatMap((claim) => {
    if (claim.startsWith('"')) return survivors.has(claim.slice(1, -1)) ? [] : `no loop is ${claim}`;
    const [measure, wanted] = claim.split(" = ");
    if (!(measure in MEASURES)) throw new Error(`"${measure}" is none of ${Object.keys(MEASURES).join(", ")}`);
    return survivors.get(measure) === Number(wanted) ? [] : `${measure} = ${survivors.get(measure)}, not ${wanted}`;
  });
}
