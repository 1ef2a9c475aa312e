import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Project, success } from "../support/project.ts";

test("check --json prints what the manual shows", () => {
  const page = readFileSync(new URL("../../docs/editors.md", import.meta.url), "utf8");
  const expected = JSON.parse(/```json\r?\n(.*?)```/s.exec(page)?.[1] ?? "");
  const { status, stdout, stderr } = new Project({ "mean.jl": expected[0].sourceLine }).dotfuse(
    "check",
    "--json",
    "mean.jl",
  );
  expect([status, JSON.parse(stdout), stderr]).toEqual([1, expected, ""]);
});

test("it gathers the files in one array, and a missing one leaves that whole", () => {
  const project = new Project({ "good.jl": "f(x::Int) = x", "warns.jl": "g(x) = nope", "bad.jl": "a b\nc d" });
  expect(project.dotfuse("check", "--json", "good.jl")).toEqual(success("[]\n"));
  const { status, stdout, stderr } = project.dotfuse("check", "--json", "warns.jl", "none.jl", "bad.jl");
  expect(JSON.parse(stdout)).toMatchObject([
    { file: "warns.jl", severity: "warning" },
    { file: "bad.jl", severity: "error", line: 1 },
    { file: "bad.jl", severity: "error", line: 2 },
  ]);
  expect([status, stderr]).toEqual([1, expect.stringContaining("none.jl")]);
});
