/** What is left in the optimised code: loops, allocations and checks, each at its place in the source. */
import { holds, type Span } from "../diagnostics/source.ts";
import type { Block, IrFunction, Op, Statement } from "../ir/nodes.ts";
import { effectOfOp } from "../ir/operations.ts";
import { blocksOf, isCold, isLoop, reachableFunctions, someStatement } from "../ir/walk.ts";

export type Topic = "loops" | "not fused" | "allocations" | "checks left in loops" | "SIMD" | "library calls";

export interface Finding {
  readonly topic: Topic;
  readonly span?: Span;
  readonly text: string;
}

/** A block whose loops are all fallbacks, or that ends in an error. */
function isRare({ statements, exit }: Block): boolean {
  const loops = statements.filter(isLoop);
  const isFallback =
    loops.length > 0 &&
    loops.every(isCold) &&
    !someStatement(statements, (s) => s.kind === "for" && s.hints.unrolled === true);
  return (
    isFallback ||
    (exit.kind === "unreachable" && !someStatement(statements, ({ kind }) => kind === "loop" || kind === "block"))
  );
}

function depthOf(statement: Statement): number {
  const inner = blocksOf(statement).flatMap(({ statements }) => statements.map(depthOf));
  return Number(isLoop(statement)) + inner.reduce((a, b) => Math.max(a, b), 0);
}

function describeLoop(loop: Statement): string {
  const depth = depthOf(loop);
  const unrolling = [2, 4].find((step) => someStatement([loop], (s) => s.kind === "for" && s.step === step));
  return `${depth === 1 ? "one loop" : `a nest ${depth} deep`}${unrolling ? `, unrolled ${unrolling} times` : ""}`;
}

function describeAllocation({ op, attributes, outs }: Op, isInLoop: boolean): string | undefined {
  if (op === "object") return isInLoop ? "an object, in a loop" : undefined;
  if (op === "numbers" && attributes?.placement) return undefined;
  const name = outs[0].name ? `${outs[0].name}: ` : "";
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

function describeCall(callee: IrFunction): string | undefined {
  const bodies = reachableFunctions([callee]).flatMap(({ body }) => body.statements);
  const allocates = someStatement(bodies, (s) => s.kind === "op" && s.op === "alloc" && !s.attributes?.placement);
  const hasSimd = someStatement(bodies, (s) => s.kind === "op" && s.op === "simd");
  if (!someStatement(bodies, isLoop)) return undefined;
  return `${callee.name.replace(/^_/, "")}, which has loops of its own${hasSimd ? " with SIMD forms" : ""}${allocates ? " and makes arrays" : ""}`;
}

export function findingsIn(fn: IrFunction): Finding[] {
  const findings: Finding[] = [];
  const visit = (block: Block, around: Statement | undefined, isFallback: boolean): void => {
    const isInLoop = around !== undefined;
    for (const statement of block.statements) {
      // A loop inlined from elsewhere is reported at its own place as well.
      const startsNest = isLoop(statement) && !(around?.span && holds(around.span, statement.span));
      const add = (topic: Topic, text: string | undefined): void => {
        if (text) findings.push({ topic, span: statement.span, text });
      };
      if (statement.kind === "op" && ["alloc", "numbers", "object"].includes(statement.op)) {
        const text = describeAllocation(statement, isInLoop);
        if (block.exit.kind !== "unreachable" || !isFallback)
          add("allocations", text && isFallback ? `${text}, only if the operands overlap` : text);
      } else if (isFallback || isCold(statement)) continue;
      else if (statement.kind === "op" && isInLoop && effectOfOp(statement) === "check")
        add("checks left in loops", CHECKS[statement.op] ?? statement.attributes?.name);
      else if (statement.kind === "call" && statement.callee.owner) visit(statement.callee.body, around, false);
      else if (statement.kind === "call" && !statement.callee.span)
        add("library calls", describeCall(statement.callee));
      else if (startsNest) add("loops", describeLoop(statement));
      for (const inner of blocksOf(statement))
        visit(inner, startsNest ? statement : around, statement.kind === "if" && isRare(inner));
    }
  };
  visit(fn.body, undefined, false);
  return findings;
}
