// A seeded slice of the differential fuzzer. `npm run fuzz` runs it for long.
import fc from "fast-check";
import { expect, test } from "vitest";
import { regionStatistics } from "../../runtime/regions/run.ts";
import { Cases } from "../fuzz/arbitrary.ts";
import { describeFault, fuzz, shrunk } from "../fuzz/fuzz.ts";
import { moduleText } from "../fuzz/print.ts";

const PROGRAMS = 50;

test("generated programs give the reference's outcome in every configuration", () => {
  const { runs } = regionStatistics;
  const batches = [...fuzz({ programs: PROGRAMS, seed: 1 })];
  const faults = batches.flatMap((batch) => batch.faults).slice(0, 1);
  expect(faults.map((fault) => describeFault(shrunk(fault))).join("")).toBe("");

  // The run proves little unless most calls are decided, most of those succeed, and WebAssembly is reached.
  const [{ tally }] = batches;
  expect(tally.programs).toBe(PROGRAMS);
  expect(tally.undecided).toBeLessThan(tally.calls / 10);
  expect(tally.errors).toBeLessThan(tally.calls / 2);
  expect(regionStatistics.runs - runs).toBeGreaterThan(PROGRAMS);
});

test("a failing case shrinks to a few lines and one call", () => {
  const avoidsPush = fc.property(new Cases(), ({ program }) => !moduleText([program]).includes("push!"));
  const [{ program, calls }] = fc.check(avoidsPush, { seed: 1, numRuns: 1000 }).counterexample ?? [{}];
  expect(calls).toHaveLength(1);
  expect(program && moduleText([program]).split("\n").length).toBeLessThan(14);
});
