// Programs that test the packages in the language itself. A failed test set throws.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { evaluate } from "../../../src/index.ts";

const FOLDER = join(import.meta.dirname, "checks");

describe.each(["js", "simd"] as const)("with --backend %s", (backend) => {
  test.each(readdirSync(FOLDER))("%s", { timeout: 120_000 }, async (filename) => {
    const source = readFileSync(join(FOLDER, filename), "utf8");
    const outcome = await evaluate(source, { filename, backend, dialect: "modern", seed: 1 }).catch((error) => error);
    expect(outcome, outcome.stdout).not.toBeInstanceOf(Error);
    expect(outcome.stdout).toMatch(/^Test Summary: +\| +Pass +Total/);
  });
});
