// Writes docs/diagnostics.md from the catalogue.
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { catalogue as diagnostics } from "../compiler/diagnostics/index.ts";

const INTRODUCTION = `# Diagnostics

A program that cannot be compiled gets one or more diagnostics. Each gives the place, the cause, a code and a way out:

\`\`\`text
area.jl:2:10: error: expected an expression, found \`*\` [unexpected-token]
  2 │     pi*r**2
    │          ^
  hint: Write a power as \`x^y\`.
\`\`\`

Where the cause is a habit from JavaScript or NumPy, such as \`//\`, braces, \`x.length\` or \`np.zeros\`, the hint says what
to write. The parser goes on after a fault, so one run reports up to 25 syntax errors in a file and up to 100 undefined
names. A name in a function that nothing calls is a warning, since that function is never compiled.

\`compile\` and \`evaluate\` throw a \`CompileError\`. Its \`diagnostics\` are plain objects with \`code\`, \`severity\`,
\`message\`, \`hint\`, \`file\`, \`line\`, \`column\`, \`length\`, \`start\`, \`end\`, \`sourceLine\` and \`notes\`. Lines and columns
count from 1; columns, lengths and offsets are in UTF-16 code units. The first is an error; warnings may be among the
rest. Match on the code: the wording may change.

This page is made from \`compiler/diagnostics/catalogue/\` by \`npx tsx scripts/build-diagnostics-page.ts\`.
`;

export function diagnosticsPage(catalogue: Record<string, { about: string }>): string {
  const rows = Object.keys(catalogue)
    .sort()
    .map((code) => `| \`${code}\` | ${catalogue[code].about.replaceAll("|", "\\|")} |`);
  return [INTRODUCTION, "| code | meaning |", "|---|---|", ...rows, ""].join("\n");
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  writeFileSync(new URL("../docs/diagnostics.md", import.meta.url), diagnosticsPage(diagnostics));
}
