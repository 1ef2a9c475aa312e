import { expect, test } from "vitest";
import { regionStatistics } from "../../runtime/regions/run.ts";
import { testPrograms } from "../support/programs.ts";

const before = regionStatistics.runs;

testPrograms({ backend: "simd", verify: true });

test("the programs ran SIMD code", () => {
  expect(regionStatistics.runs - before).toBeGreaterThan(1000);
});
