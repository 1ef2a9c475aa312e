import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { evaluate } from "../../src/index.ts";

const ROOT = join(import.meta.dirname, "../programs");

function header(source: string, key: string): string[] {
  const comments = source.match(/^(#.*\n)*/)?.[0] ?? "";
  return [...comments.matchAll(new RegExp(`^# ${key}:(?: (.*))?$`, "gm"))].map((match) => match[1] ?? "");
}

/**
 * Makes a test of each program in test/programs. Its header says what it gives: `# value:` as `repr` writes it,
 * `# prints:` for each line, or `# error:` with any `# message:` parts. `# int64: wide` sets that option.
 */
export function testPrograms(options: object): void {
  for (const topic of readdirSync(ROOT)) {
    describe(topic, () => {
      test.each(readdirSync(join(ROOT, topic)))("%s", async (filename) => {
        const source = readFileSync(join(ROOT, topic, filename), "utf8");
        const [[value], [error], prints] = ["value", "error", "prints"].map((key) => header(source, key));
        expect(value ?? error ?? prints[0], "the header says what the program gives").toBeDefined();
        const settings = { filename, int64: header(source, "int64")[0], oneLine: true, seed: 1, ...options };
        const outcome = await evaluate(source, settings).catch((thrown) => thrown);
        if (error) {
          expect(outcome.name, outcome.message).toBe(error);
          for (const part of header(source, "message")) expect(outcome.message).toContain(part);
        } else if (outcome instanceof Error) throw outcome.cause ?? outcome;
        if (value !== undefined) expect(outcome.text).toBe(value);
        if (prints.length > 0) expect(outcome.stdout).toBe(`${prints.join("\n")}\n`);
      });
    });
  }
}
