import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { check } from "../../compiler/index.ts";

const EXAMPLES = join(import.meta.dirname, "../../examples");

test.each(readdirSync(EXAMPLES).filter((name) => name.endsWith(".jl")))("%s gets no warning", (name) => {
  expect(check(readFileSync(join(EXAMPLES, name), "utf8"))).toEqual([]);
});
