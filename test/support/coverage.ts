import { libraryFor } from "../../compiler/infer/dispatch/library.ts";
import type { Candidate } from "../../compiler/infer/dispatch/signature.ts";
import { library } from "../../compiler/library/embedded.ts";
import { decodeEntries, isMethod, type LibraryEntry, packageOf } from "../../compiler/lower/packing/entries.ts";

const placeOf = ({ file, line }: LibraryEntry): string => `${file}:${line}`;

/** The name of each method of the library outside its packages, by its file and line. */
export function libraryMethods(): Map<string, string> {
  const entries = Object.entries(library).flatMap(([name, json]) =>
    decodeEntries(json).map((entry) => ({ name, entry })),
  );
  const methods = entries.filter(({ entry }) => isMethod(entry) && !packageOf(entry.file));
  return new Map(methods.map(({ name, entry }) => [placeOf(entry), name]));
}

/** The places of the library's methods that `compile` specialises. Only then does the compiler ask for a body. */
export function methodsReachedBy(compile: () => void): Set<string> {
  const reached = new Set<string>();
  const prototype: Candidate = Object.getPrototypeOf(libraryFor().methods("identity")[0]);
  const { method } = prototype;
  prototype.method = function (this: Candidate & { entry: LibraryEntry }) {
    reached.add(placeOf(this.entry));
    return method.call(this);
  };
  try {
    compile();
  } finally {
    prototype.method = method;
  }
  return reached;
}
