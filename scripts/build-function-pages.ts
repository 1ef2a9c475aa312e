// Writes docs/functions.md and docs/functions/ from the library's docstrings.
import { mkdirSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { decodeEntries, packageOf } from "../compiler/lower/packing/entries.ts";
import { embedLibrary } from "./embed-library.ts";

/** Each name's entries, encoded. */
type Library = Record<string, string>;

interface Topic {
  page: string;
  title: string;
  files: RegExp;
  note?: string;
}

interface Docstring {
  name: string;
  file: string;
  text: string;
}

/** A docstring goes to the first page whose pattern fits its file. */
const TOPICS: Topic[] = [
  { page: "arrays", title: "Arrays and ranges", files: /^(arrays|ranges)\// },
  { page: "collections", title: "Iterators, sorting, statistics and dictionaries", files: /^collections\// },
  { page: "random", title: "Random numbers", files: /^numbers\/random/ },
  { page: "numbers", title: "Numbers", files: /^numbers\// },
  { page: "linear-algebra", title: "Linear algebra and sparse matrices", files: /^(linalg|sparse)\// },
  { page: "text", title: "Strings, printing and files", files: /^text\// },
  { page: "core", title: "Types, tuples, functions and errors", files: /./ },
];

const packageTopic = (name: string): Topic => ({
  page: name,
  title: `The package ${name}`,
  files: new RegExp(`^packages/${name}/`),
  note: ` These names come in with \`using ${name === "Threads" ? "Base.Threads" : name}\`.`,
});

const INTRODUCTION = `# Functions

Every name in the library, by topic. Only those of a package need its \`using\` line. Examples are in the \`modern\` dialect, and square
brackets mark optional arguments. In the REPL, \`?name\` shows the same text.

These pages are made from the docstrings in \`compiler/library/\` by \`npx tsx scripts/build-function-pages.ts\`.
`;

/** Every docstring, in the order of the names. */
export function docstrings(library: Library): Docstring[] {
  const sortKey = (name: string): string => `${/^[a-z]/i.test(name) ? 0 : 1}${name.toLowerCase()} ${name}`;
  return Object.keys(library)
    .filter((name) => !name.startsWith("_"))
    .sort((a, b) => (sortKey(a) < sortKey(b) ? -1 : 1))
    .flatMap((name) => decodeEntries(library[name]).flatMap(({ file, doc }) => (doc ? { name, file, text: doc } : [])));
}

/** The documented name, and the other library names that start a line of the signature. */
function namesIn({ name, text }: Docstring, library: Library): string[] {
  const starts = [...text.split("\n\n")[0].matchAll(/^ {4}(?:[A-Z]\w+\.)?([\w!]+)(?=[({]|$)/gm)];
  return [...new Set([name, ...starts.map(([, word]) => word).filter((word) => word in library)])];
}

/** The text of each page, by its path under docs/. */
export function functionPages(library: Library): Record<string, string> {
  const all = docstrings(library);
  const pages: Record<string, string> = {};
  const index = [INTRODUCTION];
  const packages = [...new Set(all.flatMap(({ file }) => packageOf(file) ?? []))].sort().map(packageTopic);
  for (const topic of [...TOPICS, ...packages]) {
    const entries = all.filter(({ file }) => [...packages, ...TOPICS].find(({ files }) => files.test(file)) === topic);
    const code = (entry: Docstring): string[] => namesIn(entry, library).map((name) => `\`${name}\``);
    const sections = entries.map((entry) => `## ${code(entry).join(", ")}\n\n${entry.text.trimEnd()}\n`);
    const path = `functions/${topic.page}.md`;
    const opening = `# ${topic.title}\n\nPart of the [function reference](../functions.md).${topic.note ?? ""}\n`;
    pages[path] = [opening, ...sections].join("\n");
    const names = [...new Set(entries.flatMap(code))].join(" ");
    index.push(`## [${topic.title}](${path})\n\n${names.replace(/(.{1,120})(?: |$)/g, "$1\n")}`);
  }
  return { "functions.md": index.join("\n"), ...pages };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  await embedLibrary();
  const { library } = await import("../compiler/library/embedded.ts");
  mkdirSync(new URL("../docs/functions", import.meta.url), { recursive: true });
  for (const [path, text] of Object.entries(functionPages(library)))
    writeFileSync(new URL(`../docs/${path}`, import.meta.url), text);
}
