import { expect, test } from "vitest";
import { regionStatistics } from "../../runtime/regions/run.ts";
import { OTHER_TOPICS, testPrograms } from "../support/programs.ts";

const before = regionStatistics.runs;

testPrograms({ backend: "simd", verify: true }, OTHER_TOPICS);

test("the programs ran SIMD code", () => {
  expect(regionStatistics.runs - before).toBeGreaterThan(1000);
});
