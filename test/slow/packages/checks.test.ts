// Programs that test themselves with the package Test: checks/ has one for each package, and scripts/ has programs from
// ten fields, written as for Julia. A failed test set throws.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { evaluate } from "../../../src/index.ts";

const PROGRAMS = ["checks", "scripts"].flatMap((folder) =>
  readdirSync(join(import.meta.dirname, folder)).map((name) => `${folder}/${name}`),
);

describe.each(["js", "simd"] as const)("with --backend %s", (backend) => {
  test.each(PROGRAMS)("%s", { timeout: 120_000 }, async (filename) => {
    const source = readFileSync(join(import.meta.dirname, filename), "utf8");
    const outcome = await evaluate(source, { filename, backend, dialect: "modern", seed: 1 }).catch((error) => error);
    expect(outcome, outcome.stdout).not.toBeInstanceOf(Error);
    expect(outcome.stdout).toMatch(/^Test Summary: +\| +Pass +Total/);
  });
});
