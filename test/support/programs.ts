import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import type { HostOptions } from "../../compiler/options.ts";
import { regionStatistics } from "../../runtime/regions/run.ts";
import { evaluate } from "../../src/index.ts";
import { brokenClaims, FORMS, survivorsOf } from "./survivors.ts";

export const PROGRAMS = join(import.meta.dirname, "../programs");

export function header(source: string, key: string): string[] {
  const comments = source.match(/^(#.*\n)*/)?.[0] ?? "";
  return [...comments.matchAll(new RegExp(`^# ${key}:(?: (.*))?$`, "gm"))].map((match) => match[1] ?? "");
}

/** The topics that `npm test` runs on every back end. The slow tests do so for the others. */
export const LOOP_TOPICS = ["optimizer", "passes"];
export const OTHER_TOPICS = readdirSync(PROGRAMS).filter((topic) => !LOOP_TOPICS.includes(topic));

/** Their programs take longest to compile, so even the `js` back end runs them with the slow tests. */
export const LIBRARY_TOPICS = ["linalg", "sparse", "random"];
export const QUICK_TOPICS = readdirSync(PROGRAMS).filter((topic) => !LIBRARY_TOPICS.includes(topic));

/**
 * Makes a test of each program in test/programs. Its header says what it gives: `# value:` as `repr` writes it,
 * `# prints:` for each line, or `# error:` with any `# message:` parts. `# int64: wide` sets that option.
 * `# ran:` says whether `auto` runs any WebAssembly, and `# js:` and `# wasm:` what survives: see survivors.ts.
 */
export function testPrograms(options: HostOptions, topics: readonly string[]): void {
  for (const topic of topics) {
    describe(topic, () => {
      test.each(readdirSync(join(PROGRAMS, topic)))("%s", async (filename) => {
        const source = readFileSync(join(PROGRAMS, topic, filename), "utf8");
        const [[value], [error], prints] = ["value", "error", "prints"].map((key) => header(source, key));
        expect(value ?? error ?? prints[0], "the header says what the program gives").toBeDefined();
        const settings = { filename, int64: header(source, "int64")[0], oneLine: true, seed: 1, ...options };
        const { runs } = regionStatistics;
        const outcome = await evaluate(source, settings).catch((thrown) => thrown);
        if (error) {
          expect(outcome.name, outcome.message).toBe(error);
          for (const part of header(source, "message")) expect(outcome.message).toContain(part);
        } else if (outcome instanceof Error) throw outcome.cause ?? outcome;
        if (value !== undefined) expect(outcome.text).toBe(value);
        if (prints.length > 0) expect(outcome.stdout).toBe(`${prints.join("\n")}\n`);
        if (options.backend !== "auto") return;
        for (const form of header(source, "ran"))
          expect(regionStatistics.runs > runs ? "WebAssembly" : "JavaScript").toBe(form);
        for (const form of FORMS)
          for (const line of header(source, form)) expect(brokenClaims(line, survivorsOf(source, form))).toEqual([]);
      });
    });
  }
}
