// A seeded slice of the fuzzer of loop shapes. `npm run fuzz` runs it for long.
import { expect, test } from "vitest";
import { describeFault, fuzz } from "./shapes/fuzz.ts";

const PROGRAMS = 12;

test("kernels from the templates give the unoptimised outcome", () => {
  const [{ faults, tally, reach }] = fuzz({ programs: PROGRAMS, seed: 1, configurations: ["streamed"] });
  expect(faults.map(describeFault).join("")).toBe("");

  // The run proves little unless most calls succeed, and do so in WebAssembly.
  expect(tally.programs).toBe(PROGRAMS);
  expect(tally.errors).toBeLessThan(tally.calls / 2);
  expect([...reach.values()].reduce((sum, { regions }) => sum + regions, 0)).toBeGreaterThan(tally.calls / 3);
});
