// The long run of the differential fuzzers: npm run fuzz -- --programs 100000 --seed 1
import { parseArgs } from "node:util";
import type { Configuration } from "../test/fuzz/compare.ts";
import type { Fuzzer } from "../test/fuzz/fuzz.ts";
import { loadModule } from "./load-module.ts";

const FUZZERS: Record<string, string> = { trees: "test/fuzz/fuzz.ts", shapes: "test/fuzz/shapes/fuzz.ts" };
const FORMS: Configuration[] = ["unoptimised", "js", "simd", "auto", "streamed", "threads"];
/** Programs that one fuzzer tries before it is the other's turn. */
const TURN = 500;
/** Each turn begins with so many hot programs, whose calls are repeated until the engine has optimised them. */
const HOT = { programs: 100, rehearsals: 200 };

const { values } = parseArgs({
  options: {
    programs: { type: "string", default: "10000" },
    seed: { type: "string", default: String(Math.floor(Math.random() * 1e9)) },
    faults: { type: "string", default: "10" },
    only: { type: "string", multiple: true, default: FORMS },
    fuzzer: { type: "string", multiple: true, default: Object.keys(FUZZERS) },
  },
});
const [programs, firstSeed, maxFaults] = [values.programs, values.seed, values.faults].map(Number);
const configurations = FORMS.filter((form) => values.only.includes(form));
if (
  ![programs, firstSeed, maxFaults].every(Number.isSafeInteger) ||
  configurations.length !== new Set(values.only).size ||
  !values.fuzzer.every((name) => name in FUZZERS)
) {
  const flags = `[--only ${FORMS.join("|")}] [--fuzzer ${Object.keys(FUZZERS).join("|")}]`;
  console.error(`usage: npm run fuzz -- [--programs N] [--seed S] [--faults N] ${flags}`);
  process.exit(2);
}

if (configurations.includes("threads")) {
  // Workers load their script from beside the built module. Every copy of the runtime in a process shares the pool.
  const { startThreads } = await import(new URL("../dist/runtime/threads/node.js", import.meta.url).href);
  await startThreads({ count: 2 });
}

const fuzzers = await Promise.all(values.fuzzer.map((name) => loadModule<Fuzzer>(FUZZERS[name])));
const started = Date.now();
const total = { programs: 0, calls: 0, errors: 0, undecided: 0 };
let [seed, found] = [firstSeed, 0];

function run(position: number, count: number, rehearsals: number): void {
  const { fuzz, shrunk, describeFault } = fuzzers[position];
  const before = { ...total };
  for (const batch of fuzz({ programs: count, seed, configurations, verifyEvery: 4, rehearsals })) {
    const flags = `--fuzzer ${values.fuzzer[position]} --seed ${batch.seed}`;
    for (const fault of batch.faults.slice(0, maxFaults - found))
      console.log(`\nFault ${++found}, with ${flags}, in ${describeFault(shrunk(fault))}`);
    for (const key of ["programs", "calls", "errors", "undecided"] as const)
      total[key] = before[key] + batch.tally[key];
    seed = batch.seed + 1;
    if (found >= maxFaults) return;
  }
}

for (let turn = 0, left = programs; left > 0 && found < maxFaults; turn++, left -= TURN) {
  const hot = Math.min(HOT.programs, left);
  run(turn % fuzzers.length, hot, HOT.rehearsals);
  if (found < maxFaults) run(turn % fuzzers.length, Math.min(TURN, left) - hot, 0);
  const seconds = Math.round((Date.now() - started) / 1000);
  console.log(
    `${total.programs} programs from seed ${firstSeed}, ${total.calls} calls (${total.errors} raise an error; ${total.undecided} more undecided), ${found} faults, ${seconds} s`,
  );
}
process.exitCode = found > 0 ? 1 : 0;
