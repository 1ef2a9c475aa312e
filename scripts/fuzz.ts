// The long run of the differential fuzzer: npm run fuzz -- --programs 100000 --seed 1
import { parseArgs } from "node:util";
import type { Configuration } from "../test/fuzz/compare.ts";
import { loadModule } from "./load-module.ts";

const { values } = parseArgs({
  options: {
    programs: { type: "string", default: "10000" },
    seed: { type: "string", default: String(Math.floor(Math.random() * 1e9)) },
    faults: { type: "string", default: "10" },
    only: { type: "string", multiple: true },
  },
});
const [programs, seed, maxFaults] = [values.programs, values.seed, values.faults].map(Number);
if (![programs, seed, maxFaults].every(Number.isSafeInteger)) {
  console.error("usage: npm run fuzz -- [--programs N] [--seed S] [--faults N] [--only unoptimised|js|simd|auto]");
  process.exit(2);
}

const { describeFault, fuzz, shrunk } = await loadModule<typeof import("../test/fuzz/fuzz.ts")>("test/fuzz/fuzz.ts");
const started = Date.now();
let found = 0;
let summary = "";
for (const batch of fuzz({
  programs,
  seed,
  configurations: values.only as Configuration[] | undefined,
  verifyEvery: 4,
})) {
  for (const fault of batch.faults.slice(0, maxFaults - found)) {
    console.log(`\nFault ${++found}, with --seed ${batch.seed}, in ${describeFault(shrunk(fault))}`);
  }
  const { calls, errors, undecided, programs: done } = batch.tally;
  const seconds = Math.round((Date.now() - started) / 1000);
  summary = `${done} programs from seed ${seed}, ${calls} calls (${errors} raise an error; ${undecided} more undecided), ${found} faults, ${seconds} s`;
  if (found >= maxFaults) break;
  if ((batch.seed - seed) % 10 === 9 && done < programs) console.log(summary);
}
console.log(summary);
process.exitCode = found > 0 ? 1 : 0;
