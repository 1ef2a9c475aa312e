/** The comment above each loop: its line in the source, and which of the loop's copies this is. */
import type * as es from "estree";
import { positionOf } from "../../diagnostics/source.ts";
import type { For, Loop } from "../../ir/nodes.ts";
import { isCheck } from "../../ir/operations.ts";
import { someStatement } from "../../ir/walk.ts";

function roleOf(loop: For | Loop): string {
  const { cold, unrolled } = loop.kind === "for" ? loop.hints : { cold: false, unrolled: false };
  if (cold && unrolled) return "remainder";
  const pace = loop.kind === "for" && loop.step > 1 ? `, ${loop.step} at a time` : "";
  if (someStatement(loop.body.statements, isCheck)) return `checked${pace}`;
  return cold ? "general" : `fast${pace}`;
}

export function captioned(statement: es.ForStatement, loop: For | Loop): es.ForStatement {
  const place = loop.span ? `line ${positionOf(loop.span.source, loop.span.start).line}` : "library";
  const comments: es.Comment[] = [{ type: "Line", value: `${place}: ${roleOf(loop)}` }];
  return Object.assign(statement, { comments });
}
