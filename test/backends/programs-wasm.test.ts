import { describe } from "vitest";
import { LOOP_TOPICS, testPrograms } from "../support/programs.ts";

describe.each(["auto", "simd"] as const)("on the %s back end", (backend) => {
  testPrograms({ backend, verify: true }, LOOP_TOPICS);
});
