// Records what a release's modules need from the runtime. docs/reliability.md says when to run it.
//   npm run fixtures                   pins the runtime's new names
//   npm run fixtures -- v2             also compiles the fixtures into a new folder
//   npm run fixtures -- v2 --replace   starts that folder and the names afresh: only before it is released
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { parseArgs } from "node:util";

const { values, positionals } = parseArgs({ options: { replace: { type: "boolean" } }, allowPositionals: true });
const [version] = positionals;
const root = new URL("../test/fixtures/compiled/", import.meta.url);

if (version) {
  const folder = new URL(`${version}/`, root);
  if (!/^v\d+$/.test(version) || (existsSync(folder) && !values.replace)) {
    console.error(`${version} is not a new folder's name, such as v2. Released fixtures are never rewritten.`);
    process.exit(2);
  }
  const { compileModule } = await import("../compiler/index.ts");
  mkdirSync(folder, { recursive: true });
  for (const filename of readdirSync(root).filter((name) => name.endsWith(".jl"))) {
    const backend = filename === "simd.jl" ? "simd" : "js";
    const { code } = compileModule(readFileSync(new URL(filename, root), "utf8"), { filename, backend });
    writeFileSync(new URL(filename.replace(/jl$/, "js"), folder), code);
  }
}

const list = new URL("runtime-names.txt", root);
const pinned = values.replace ? [] : readFileSync(list, "utf8").trim().split("\n");
const names = new Set([...pinned, ...Object.keys(await import("../runtime/index.ts"))]);
writeFileSync(list, `${[...names].sort().join("\n")}\n`);
