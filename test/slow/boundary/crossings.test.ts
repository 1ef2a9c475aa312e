import { expect, test } from "vitest";
import { fuzzCrossings } from "../../fuzz/crossings.ts";

test("generated programs give the reference's outcome however their arguments cross", () => {
  expect(fuzzCrossings(120, 1).join("\n")).toBe("");
});
