import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { check } from "../../compiler/index.ts";

const EXAMPLES = join(import.meta.dirname, "../../examples");

const read = (name: string): string => readFileSync(join(EXAMPLES, name), "utf8");
// One that takes its data from `--input` cannot be checked without that data.
const names = readdirSync(EXAMPLES).filter((name) => name.endsWith(".jl") && !read(name).includes("--input"));

test.each(names)("%s gets no warning", (name) => {
  expect(check(read(name))).toEqual([]);
});
