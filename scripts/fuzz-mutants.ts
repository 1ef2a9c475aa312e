// Shows that the differential fuzzer can fail: breaks one rule at a time, in a bundled copy, and expects a fault.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import type { Plugin } from "esbuild";
import type { Configuration } from "../test/fuzz/compare.ts";
import { loadModule } from "./load-module.ts";

/** Each with the configuration that runs its rule. */
const MUTANTS: [name: string, configuration: Configuration, file: string, text: string, replacement: string][] = [
  ["alias check", "js", "runtime/memory.ts", "return memory === b.buffer ||", "return false &&"],
  [
    "bounds rule",
    "js",
    "compiler/optimize/checks/guard.ts",
    "isLower ? bounds.lower : bounds.upper",
    "isLower ? bounds.lower : shifted(bounds.upper, -1)",
  ],
  ["remainder loop", "js", "compiler/optimize/loops/unroll.ts", "builder.offset(last, 1)", "builder.offset(last, 2)"],
  ["SIMD alias check", "simd", "runtime/regions/first-release.ts", "isTangled(roles, buffers, places, home)", "false"],
  ["SIMD remainder loop", "simd", "compiler/emit/wasm/vector-loop.ts", "vectors.count - 1}", "vectors.count - 2}"],
  ["SIMD dependence test", "simd", "compiler/emit/wasm/vector-loop.ts", "...this.independenceTests()", ""],
  [
    "write between producer and reader",
    "js",
    "compiler/optimize/arrays/fuse/index.ts",
    "between.some((statement) => conflicts(",
    "[].some((statement) => conflicts(",
  ],
  [
    "forwarding past an alias",
    "js",
    "compiler/optimize/scalars/forward.ts",
    "mayWriteBuffer(writes, place.owner, this.origins)",
    "writes.buffers.has(place.owner)",
  ],
  ["scratch still in use", "js", "runtime/memory.ts", "pool[k] === a ||", ""],
];

const { values, positionals } = parseArgs({
  options: { programs: { type: "string", default: "5000" }, seed: { type: "string", default: "1" } },
  allowPositionals: true,
});

function mutation(file: string, text: string, replacement: string): Plugin {
  const target = fileURLToPath(new URL(`../${file}`, import.meta.url));
  const source = readFileSync(target, "utf8");
  if (source.split(text).length !== 2) throw new Error(`${file} no longer has exactly one "${text}"`);
  const mutated = { contents: source.replace(text, () => replacement), loader: "ts" } as const;
  return {
    name: "mutation",
    setup: (bundler) => bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => (path === target ? mutated : undefined)),
  };
}

const sound = await loadModule<typeof import("../test/fuzz/fuzz.ts")>("test/fuzz/fuzz.ts");
for (const [name, configuration, ...change] of MUTANTS) {
  if (positionals.length > 0 && !positionals.some((word) => name.includes(word))) continue;
  const { fuzz } = await loadModule<typeof import("../test/fuzz/fuzz.ts")>("test/fuzz/fuzz.ts", [mutation(...change)]);
  const settings = { programs: Number(values.programs), seed: Number(values.seed), configurations: [configuration] };
  let verdict = `SURVIVED ${values.programs} programs`;
  for (const { faults, tally } of fuzz({ ...settings, verifyEvery: Infinity })) {
    // A fault that the real compiler has too says nothing about the mutant.
    const fault = faults.find((found) => !sound.recurs(found));
    if (!fault) continue;
    verdict = `caught within ${tally.programs} programs (${fault.kind})`;
    break;
  }
  console.log(`${name}: ${verdict}`);
  if (verdict.startsWith("SURVIVED")) process.exitCode = 1;
}
