import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { evaluate } from "../../src/index.ts";
import { filesIn } from "../support/documents.ts";
import { Project, ROOT, success } from "../support/project.ts";

const example = async (name: string) => (await evaluate(readFileSync(join(ROOT, "examples", name), "utf8"))).value;

test("the README's kernel compiles and runs as shown", () => {
  const project = new Project(filesIn("../README.md"));
  expect(project.dotfuse("compile", "kernels.jl").status).toBe(0);
  expect(project.node("main.js")).toEqual(success("Float64Array(2) [ 9, 11 ]\n"));
});

test("nbody.jl gives the published energies", async () => {
  expect((await example("nbody.jl")).map((energy) => energy.toFixed(9))).toEqual(["-0.169075164", "-0.169087605"]);
});

test("spectralnorm.jl gives the published norm", async () => {
  expect((await example("spectralnorm.jl")).toFixed(9)).toBe("1.274219991");
});
