// Shows that the differential fuzzer can fail: breaks one rule at a time, in a bundled copy, and expects a fault.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import type { Plugin } from "esbuild";
import type { Fuzzer } from "../test/fuzz/fuzz.ts";
import { loadModule } from "./load-module.ts";
import { MUTANTS, type Mutant } from "./mutants.ts";

const { values, positionals } = parseArgs({
  options: { programs: { type: "string", default: "5000" }, seed: { type: "string", default: "1" } },
  allowPositionals: true,
});

function mutation({ file, text, replacement }: Mutant): Plugin {
  const target = fileURLToPath(new URL(`../${file}`, import.meta.url));
  const source = readFileSync(target, "utf8");
  if (source.split(text).length !== 2) throw new Error(`${file} no longer has exactly one "${text}"`);
  const mutated = { contents: source.replace(text, () => replacement), loader: "ts" } as const;
  return {
    name: "mutation",
    setup: (bundler) => bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => (path === target ? mutated : undefined)),
  };
}

const chosen = MUTANTS.filter(
  ({ name }) => positionals.length === 0 || positionals.some((word) => name.includes(word)),
);
// A mutant whose text has changed is reported before any time is spent.
const plugins = chosen.map(mutation);
const sound = new Map<string, Fuzzer>();
for (const [k, { name, configuration, templates }] of chosen.entries()) {
  const path = templates ? "test/fuzz/shapes/fuzz.ts" : "test/fuzz/fuzz.ts";
  const real = sound.get(path) ?? (await loadModule<Fuzzer>(path));
  sound.set(path, real);
  const { fuzz } = await loadModule<Fuzzer>(path, [plugins[k]]);
  const settings = { programs: Number(values.programs), seed: Number(values.seed), configurations: [configuration] };
  let verdict = `SURVIVED ${values.programs} programs`;
  for (const { faults, tally } of fuzz({ ...settings, templates, verifyEvery: Infinity })) {
    // A fault that the real compiler has too says nothing about the mutant.
    const fault = faults.find((found) => !real.recurs(found));
    if (!fault) continue;
    verdict = `caught within ${tally.programs} programs (${fault.kind})`;
    break;
  }
  console.log(`${name}: ${verdict}`);
  if (verdict.startsWith("SURVIVED")) process.exitCode = 1;
}
