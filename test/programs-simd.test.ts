import { expect, test } from "vitest";
import { simdStatistics } from "../runtime/regions/first-release.ts";
import { testPrograms } from "./support/programs.ts";

const before = simdStatistics.runs;

testPrograms({ backend: "simd", verify: true });

test("the programs ran SIMD code", () => {
  expect(simdStatistics.runs - before).toBeGreaterThan(1000);
});
