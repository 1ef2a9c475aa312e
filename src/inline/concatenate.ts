import { addSegment, GenMapping, setSourceContent, toEncodedMap } from "@jridgewell/gen-mapping";
import { eachMapping, sourceContentFor, TraceMap } from "@jridgewell/trace-mapping";
import type { MappedCode } from "../build/bundle.ts";

/** Joins pieces that each end in a newline. Where several name one source, the first gives its text. */
export function concatenate(pieces: MappedCode[]): MappedCode {
  const joined = new GenMapping();
  const known = new Set<string>();
  let offset = 0;
  for (const { code, map } of pieces) {
    const piece = new TraceMap(map);
    for (const source of piece.resolvedSources) {
      if (!known.has(source)) setSourceContent(joined, source, sourceContentFor(piece, source));
      known.add(source);
    }
    eachMapping(piece, ({ generatedLine, generatedColumn, source, originalLine, originalColumn }) => {
      const line = offset + generatedLine - 1;
      if (source === null) addSegment(joined, line, generatedColumn);
      else addSegment(joined, line, generatedColumn, source, originalLine - 1, originalColumn);
    });
    offset += code.split("\n").length - 1;
  }
  return { code: pieces.map(({ code }) => code).join(""), map: JSON.stringify(toEncodedMap(joined)) };
}
