// From the compiler's diagnostics to the protocol's.
import { basename } from "node:path";
import { pathToFileURL } from "node:url";
import { DiagnosticSeverity, type Location, type Diagnostic as Shown } from "vscode-languageserver";
import { type Diagnostic, diagnostic, type Location as Place } from "../../compiler/diagnostics/index.ts";
import { sourceOf } from "../../compiler/pipeline.ts";
import { interpolationsIn, isProgram } from "./kernels.ts";
import type { Snapshot } from "./snapshot.ts";

/** A place in another file, of which we have only the line and the column. */
export function locationIn(file: string, line: number, column: number, length: number): Location {
  const start = { line: line - 1, character: column - 1 };
  return { uri: pathToFileURL(file).href, range: { start, end: { ...start, character: start.character + length } } };
}

function shown(snapshot: Snapshot, k: number, found: Diagnostic): Shown {
  const { document, job } = snapshot;
  const text = job.kernels[k]?.text ?? "";
  const isHere = ({ file }: Partial<Place>): boolean => file === job.options.filename;
  // A fault of a whole function or loop would bury it in underlines, so only its first line is marked.
  const locate = (place: Place): Location =>
    isHere(place)
      ? { uri: document.uri, range: snapshot.rangeOf(k, { start: place.start, end: place.start + place.length }) }
      : locationIn(place.file, place.line, place.column, place.length);
  const isPlaced = (note: Partial<Place>): note is Place =>
    note.file !== undefined && !note.file.startsWith("library/");

  // A fault in an included file is shown where this one includes it.
  const includes = [...text.matchAll(/\binclude\(.*\)/g)];
  const include = includes.find(([call]) => call.includes(basename(found.file))) ?? includes[0];
  const atInclude = { start: include?.index ?? 0, end: include ? include.index + include[0].length : 0 };
  const notes = isHere(found) ? found.notes : [found, ...found.notes];
  const lines = [
    isHere(found) ? found.message : `${basename(found.file)}:${found.line}: ${found.message}`,
    found.hint,
    ...notes.flatMap((note) => (isPlaced(note) ? [] : note.message)),
  ];
  return {
    range: isHere(found) ? locate(found).range : snapshot.rangeOf(k, atInclude),
    severity: found.severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    code: found.code,
    source: "dotfuse",
    message: lines.filter(Boolean).join("\n"),
    relatedInformation: notes.flatMap((note) =>
      isPlaced(note) ? { location: locate(note), message: note.message } : [],
    ),
  };
}

/** Waits for the compilation. */
export async function diagnosticsOf(snapshot: Snapshot): Promise<Shown[]> {
  const results = await snapshot.result("diagnostics");
  const { document, job, failure } = snapshot;
  return job.kernels.flatMap((kernel, k) => {
    const source = sourceOf(kernel.text, job.options);
    const interpolations = isProgram(document) ? [] : interpolationsIn(kernel);
    const unchecked = (): Diagnostic =>
      diagnostic("not-checked", { source, start: 0, end: 0 }, [failure ?? ""], { severity: "warning" });
    const found =
      interpolations.length > 0
        ? interpolations.map((range) => diagnostic("inline-interpolation", { source, ...range }))
        : (results?.[k] ?? [unchecked()]);
    return found.map((each) => shown(snapshot, k, each));
  });
}
