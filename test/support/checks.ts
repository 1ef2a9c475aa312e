import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { CompileOptions } from "../../compiler/options.ts";

/**
 * A check is one small program in the modern dialect. It starts at the margin, and its further lines are indented. Its
 * value is `true`, unless it ends with `# gives TEXT` (as `repr` writes it) or `# throws NAME`. After a line such as
 * `# dialect: classic` or `# int64: wide`, the rest of the file has that option.
 */
export interface Check {
  readonly line: number;
  readonly source: string;
  readonly options: CompileOptions;
  /** The end of the check, without its `#`. */
  readonly expected: string;
}

export function checksIn(text: string): Check[] {
  let options: CompileOptions = { dialect: "modern" };
  const checks: Check[] = [];
  for (const { 0: source, index } of text.matchAll(/^\S.*(\n .*)*/gm)) {
    const [, option, value] = /^# (dialect|int64): (\w+)$/.exec(source) ?? [];
    if (option) options = { ...options, [option]: value };
    if (source.startsWith("#")) continue;
    const expected = /# ((?:gives|throws) .*)$/.exec(source)?.[1] ?? "gives true";
    checks.push({ line: text.slice(0, index).split("\n").length, source, options, expected });
  }
  return checks;
}

const ROOT = join(import.meta.dirname, "../slow/library");

export function checkFiles(): [name: string, checks: Check[]][] {
  const names = readdirSync(ROOT).filter((name) => name.endsWith(".jl"));
  return names.map((name) => [name, checksIn(readFileSync(join(ROOT, name), "utf8"))]);
}
