import { addSegment, GenMapping, setSourceContent, toEncodedMap } from "@jridgewell/gen-mapping";
import { eachMapping, sourceContentFor, TraceMap } from "@jridgewell/trace-mapping";
import type { Position } from "../../compiler/diagnostics/source.ts";
import type { MappedCode } from "../build/bundle.ts";

interface Piece extends MappedCode {
  /** The piece's map counts in `file` as if its source began at `from`; the joined map has it begin at `to`. */
  moved?: { file: string; from: Position; to: Position };
}

/** Joins pieces that each end in a newline. Where several name one source, the first gives its text. */
export function concatenate(pieces: Piece[]): MappedCode {
  const joined = new GenMapping();
  const known = new Set<string>();
  let offset = 0;
  for (const { code, map, moved } of pieces) {
    const piece = new TraceMap(map);
    for (const source of piece.resolvedSources) {
      if (!known.has(source)) setSourceContent(joined, source, sourceContentFor(piece, source));
      known.add(source);
    }
    eachMapping(piece, ({ generatedLine, generatedColumn, source, originalLine, originalColumn }) => {
      const line = offset + generatedLine - 1;
      if (source === null) return addSegment(joined, line, generatedColumn);
      const isMoved = source === moved?.file;
      const down = isMoved ? moved.to.line - moved.from.line : 0;
      const right = isMoved && originalLine === moved.from.line ? moved.to.column - moved.from.column : 0;
      addSegment(joined, line, generatedColumn, source, originalLine - 1 + down, originalColumn + right);
    });
    offset += code.split("\n").length - 1;
  }
  return { code: pieces.map(({ code }) => code).join(""), map: JSON.stringify(toEncodedMap(joined)) };
}
