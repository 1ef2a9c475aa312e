// Each optional pass has a program of its name in test/programs/passes, whose header is false without it.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compileModule } from "../../compiler/index.ts";
import type { HostOptions } from "../../compiler/options.ts";
import { header, PROGRAMS } from "../support/programs.ts";
import { brokenClaims, FORMS, survivorsOf } from "../support/survivors.ts";

const FOLDER = join(PROGRAMS, "passes");
const guarded = readdirSync(FOLDER).map((filename) => filename.replace(/\.jl$/, ""));

/** A function with a region goes through every list of passes. */
function passesRun(options: HostOptions): Set<string> {
  const names = new Set<string>();
  compileModule("f(x::Vector{Float64}) = 2 .* x", { backend: "simd", ...options, trace: (name) => names.add(name) });
  return names;
}

test("every pass that can be left out has a program", () => {
  const required = passesRun({ optimize: false });
  const optional = [...passesRun({})].filter((name) => !required.has(name) && !passesRun({ without: name }).has(name));
  expect(guarded.toSorted()).toEqual(optional.toSorted());
});

test.each(guarded)("%s is missed", (without) => {
  const source = readFileSync(join(FOLDER, `${without}.jl`), "utf8");
  const lines = FORMS.flatMap((form) => header(source, form).map((line) => [form, line] as const));
  expect(lines).not.toEqual([]);
  for (const [form, line] of lines)
    expect(brokenClaims(line, survivorsOf(source, form, { without })), `${form}: ${line}`).not.toEqual([]);
});
