import { resolve } from "node:path";

export interface SourceMap {
  version: 3;
  file?: string;
  sources: string[];
  sourcesContent?: (string | null)[];
  names: string[];
  mappings: string;
}

/** Renames the sources of a map. They are paths from the working folder, and `rename` gets them as absolute ones. */
export function relocate(map: string, rename: (path: string) => string): SourceMap {
  const parsed: SourceMap = JSON.parse(map);
  // A standalone module's runtime is named by a URL, and has no place among the user's files.
  const sources = parsed.sources.map((source) => (source.startsWith("dotfuse:") ? source : rename(resolve(source))));
  return { ...parsed, sources };
}

/** Apart from its comment marker, or tools would take it for this very file's. */
const MAP_DIRECTIVE = "# sourceMappingURL";

export function linkMap(code: string, url: string): string {
  return `${code.trimEnd()}\n//${MAP_DIRECTIVE}=${url}\n`;
}

export function embedMap(code: string, map: SourceMap): string {
  return linkMap(code, `data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString("base64")}`);
}
