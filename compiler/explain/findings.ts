/** What is left in the optimised code: loops, allocations and checks, each at its place in the source. */
import { holds, type Span } from "../diagnostics/source.ts";
import type { Block, For, IrFunction, Op, Statement } from "../ir/nodes.ts";
import { effectOfOp, isOp } from "../ir/operations.ts";
import type { Region } from "../ir/region.ts";
import { blocksOf, flattened, isCold, isErrorPath, isLoop, reachableFunctions, someStatement } from "../ir/walk.ts";
import { GUESS } from "../optimize/arrays/narrow-arrays.ts";
import type { Remark } from "../optimize/pass.ts";

export type Topic = Remark["topic"] | "loops" | "allocations" | "checks left in loops" | "library calls";

export interface Finding {
  readonly topic: Topic;
  readonly span?: Span;
  /** The loop that it is in. It is reported under that loop's function, even if it comes from an inlined helper. */
  readonly loop?: Span;
  readonly text: string;
}

/** A block whose loops are all fallbacks, or that ends in an error. */
function isRare(block: Block): boolean {
  const loops = block.statements.filter(isLoop);
  const hasRemainders = someStatement(block.statements, (s) => s.kind === "for" && s.hints.unrolled === true);
  return (loops.length > 0 && loops.every(isCold) && !hasRemainders) || isErrorPath(block);
}

const isTask = (callee: IrFunction): boolean => callee.owner !== undefined && callee.name.endsWith("Task");

/** The loop over a task's chunks is no loop of the program's. */
const isChunkLoop = (s: Statement): boolean =>
  s.kind === "for" && s.body.statements.some((inner) => inner.kind === "call" && isTask(inner.callee));

const inside = (s: Statement): readonly Statement[] =>
  s.kind === "call"
    ? isTask(s.callee)
      ? s.callee.body.statements
      : []
    : blocksOf(s).flatMap(({ statements }) => statements);

const withinNest = (s: Statement): Statement[] => [s, ...inside(s).flatMap(withinNest)];

function depthOf(statement: Statement): number {
  return (
    Number(isLoop(statement) && !isChunkLoop(statement)) +
    inside(statement).reduce((most, s) => Math.max(most, depthOf(s)), 0)
  );
}

function describeLoop(loop: Statement): string {
  const depth = depthOf(loop);
  const loops = withinNest(loop).filter((s): s is For => s.kind === "for");
  const unrolling = [2, 4].find((step) => loops.some((s) => s.step === step));
  const changes = new Set([
    ...loops.flatMap(({ hints }) => hints.changes ?? []),
    ...(unrolling ? [`unrolled ${unrolling} times`] : []),
  ]);
  return [depth === 1 ? "one loop" : `a nest ${depth} deep`, ...changes].join(", ");
}

function describeAllocation({ op, attributes, outs }: Op, isInLoop: boolean, inRegion: boolean): string | undefined {
  if (op === "object") return isInLoop ? "an object, in a loop" : undefined;
  if (op === "numbers" && attributes?.placement) return undefined;
  const name = outs[0].name ? `${outs[0].name}: ` : "";
  if (inRegion) return `${name}a temporary, in WebAssembly's scratch space`;
  switch (attributes?.placement) {
    case "scratch":
      return `${name}a temporary, in reused scratch space`;
    case "recycled":
      return `${name}a temporary, in buffers that the loop reuses in turn`;
    case "destination":
      return `${name}the result; the Into form computes it in place`;
    case "scratch-if-delivered":
      return `${name}the result; the Into form copies it from scratch space`;
    default:
      return `${name}a new array${isInLoop ? " in each iteration" : ""}`;
  }
}

const CHECKS: Partial<Record<Op["op"], string>> = {
  bounds: "BoundsError",
  checked: "OverflowError",
  fits: "an array's size",
};

const regionsIn = (statements: readonly Statement[]): Region[] =>
  flattened(statements).flatMap((s) => (s.kind === "op" && s.attributes?.region) || []);

function describeCall(callee: IrFunction, inRegion: boolean): string | undefined {
  const bodies = reachableFunctions([callee]).flatMap(({ body }) => body.statements);
  const compiled = inRegion ? [callee] : regionsIn(bodies).map(({ fn }) => fn);
  const parts = reachableFunctions(compiled).flatMap(({ body }) => body.statements);
  const allocates = !inRegion && someStatement(bodies, (s) => isOp(s, "alloc") && !s.attributes?.placement);
  const hasSimd = someStatement(parts, (s) => s.kind === "for" && s.hints.lanes !== undefined);
  if (!someStatement(bodies, isLoop)) return undefined;
  return `${callee.name.replace(/^_/, "")}, which has loops of its own${hasSimd ? " with SIMD forms" : ""}${allocates ? " and makes arrays" : ""}`;
}

interface Place {
  /** The nest that the code is in, and the outermost such. */
  readonly nest?: Statement;
  readonly outermost?: Span;
  readonly isFallback?: boolean;
  readonly inRegion?: boolean;
}

/** Code that has a WebAssembly form is reported in that form. */
export function findingsIn(fn: IrFunction): Finding[] {
  const findings: Finding[] = [];
  const visited = new Set<IrFunction>();
  const covered = new Set(
    regionsIn(
      reachableFunctions([fn])
        .filter((part) => part === fn || part.owner === fn)
        .flatMap(({ body }) => body.statements),
    ).flatMap(({ spans }) => spans),
  );
  const visit = (block: Block, place: Place): void => {
    const { nest, outermost, isFallback, inRegion = false } = place;
    for (const statement of block.statements) {
      const { span } = statement;
      const add = (topic: Topic, text: string | undefined): void => {
        if (text) findings.push({ topic, span, loop: topic === "checks left in loops" ? outermost : undefined, text });
      };
      // A loop inlined from elsewhere is reported at its own place as well.
      const startsNest = isLoop(statement) && !(nest?.span && holds(nest.span, span));
      const region = statement.kind === "op" ? statement.attributes?.region : undefined;
      if (region) {
        add("WebAssembly", "one region, with the loops from here on");
        visit(region.fn.body, { ...place, inRegion: true });
      } else if (statement.kind === "op" && ["alloc", "numbers", "object"].includes(statement.op)) {
        const text = describeAllocation(statement, nest !== undefined, inRegion);
        const isTwin = !inRegion && covered.has(span) && text?.includes("a temporary");
        if (!isTwin && !(isFallback && isErrorPath(block)))
          add("allocations", text && isFallback ? `${text}, only if the operands overlap` : text);
      } else if (
        isFallback ||
        isCold(statement) ||
        (!inRegion &&
          covered.has(span) &&
          (isLoop(statement) || (statement.kind === "call" && statement.callee.owner !== fn)))
      )
        continue;
      else if (statement.kind === "op" && nest && effectOfOp(statement) === "check")
        add(
          "checks left in loops",
          statement.attributes?.name === GUESS ? undefined : (CHECKS[statement.op] ?? statement.attributes?.name),
        );
      else if (
        statement.kind === "call" &&
        (isTask(statement.callee) || (statement.callee.owner && statement.callee.span))
      ) {
        if (!visited.has(statement.callee)) {
          visited.add(statement.callee);
          visit(statement.callee.body, place);
        }
      } else if (statement.kind === "call" && !statement.callee.span)
        add("library calls", describeCall(statement.callee, inRegion));
      else if (startsNest) add("loops", describeLoop(statement));
      for (const inner of blocksOf(statement)) {
        const isRareArm = statement.kind === "if" && isRare(inner);
        visit(inner, {
          inRegion,
          nest: startsNest ? statement : nest,
          outermost: outermost ?? (startsNest ? span : undefined),
          isFallback: isRareArm,
        });
      }
    }
  };
  visit(fn.body, {});
  return findings;
}
