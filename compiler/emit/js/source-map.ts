import { addMapping, GenMapping, setSourceContent, toEncodedMap } from "@jridgewell/gen-mapping";
import type * as es from "estree";
import { positionOf, type Source, type Span } from "../../diagnostics/source.ts";
import type { MappingSink } from "./print.ts";

interface Origin extends es.Position {
  readonly source: Source;
}

/** Marks where a node comes from. The printer reports identifiers, so a call is marked by its callee. */
export function located<Node extends es.Node>(node: Node, span: Span | undefined): Node {
  if (!span) return node;
  if (node.type === "CallExpression") return { ...node, callee: located(node.callee, span) };
  if (node.type !== "Identifier") return node;
  const { line, column } = positionOf(span.source, span.start);
  const start: Origin = { line, column: column - 1, source: span.source };
  return { ...node, loc: { start, end: start } };
}

export class SourceMapWriter implements MappingSink {
  private readonly map = new GenMapping();
  private readonly sources = new Set<Source>();

  constructor(main: Source) {
    this.include(main);
  }

  private include(source: Source): void {
    if (this.sources.has(source)) return;
    this.sources.add(source);
    // The text of an inline kernel is only a part of its file.
    setSourceContent(this.map, source.name, source.origin ? null : source.text);
  }

  addMapping({ generated, original }: Parameters<MappingSink["addMapping"]>[0]): void {
    const { line, column, source } = original as Origin;
    this.include(source);
    addMapping(this.map, { generated: { ...generated }, source: source.name, original: { line, column } });
  }

  toString(): string {
    return JSON.stringify(toEncodedMap(this.map));
  }
}
