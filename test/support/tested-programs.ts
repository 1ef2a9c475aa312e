import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { CompileError } from "../../compiler/diagnostics/index.ts";
import { compileModule, compileScript } from "../../compiler/index.ts";
import type { HostOptions } from "../../compiler/options.ts";
import { checkFiles } from "./checks.ts";

export interface TestedProgram {
  readonly source: string;
  readonly options: HostOptions;
  readonly isModule?: boolean;
}

function filesIn(folder: string, extension: string): string[] {
  const root = join(import.meta.dirname, folder);
  const paths = readdirSync(root, { recursive: true, encoding: "utf8" }).filter((path) => path.endsWith(extension));
  return paths.map((path) => readFileSync(join(root, path), "utf8"));
}

/** Programs whose results other tests check, each with the options that it has there. */
export function testedPrograms(): TestedProgram[] {
  const programs = filesIn("../programs", ".jl").map((source): TestedProgram => {
    return { source, options: { oneLine: true, int64: /^# int64: wide$/m.test(source) ? "wide" : "safe" } };
  });
  const examples = filesIn("../../docs/functions", ".md").map((page): TestedProgram => {
    const inputs = [...page.matchAll(/^julia> (.*(\n {7}.*)*)/gm)].map(([, input]) => `display(let\n${input}\nend)`);
    return { source: inputs.join("\n"), options: { dialect: "modern" } };
  });
  const checks = checkFiles().flatMap(([, all]) =>
    all.map(({ source, options }) => ({ source, options: { ...options, oneLine: true } })),
  );
  // The library's side of a call from JavaScript is reached only by modules, which their tests write in place.
  const modules = filesIn("..", ".test.ts")
    .filter((text) => text.includes("kernelsOf("))
    .flatMap((text) => [...text.matchAll(/(?:kernelsOf\(\s*|const [A-Z_]+ = )`([^`$\\]*)`/g)])
    .map(([, source]) => ({ source, options: {}, isModule: true }));
  return [...programs, ...examples, ...checks, ...modules];
}

export function compileUnoptimized({ source, options, isModule }: TestedProgram): void {
  try {
    (isModule ? compileModule : compileScript)(source, { ...options, optimize: false });
  } catch (error) {
    // Some of the programs are there to be refused.
    if (!(error instanceof CompileError)) throw error;
  }
}
