import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const EXECUTABLE = join(ROOT, "bin/dotfuse.js");

export type Files = Record<string, string | Uint8Array>;

export interface Outcome {
  status: number | null;
  stdout: string;
  stderr: string;
}

/** A user's folder, outside the checkout, that lasts for one test. */
export class Folder {
  readonly root = realpathSync(mkdtempSync(join(tmpdir(), "dotfuse-")));

  constructor(files: Files = {}) {
    onTestFinished(() => rmSync(this.root, { recursive: true, force: true }));
    this.write({ "package.json": '{ "type": "module" }', ...files });
  }

  path(name: string): string {
    return join(this.root, name);
  }

  write(files: Files): void {
    for (const [name, data] of Object.entries(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), data);
    }
  }

  read(name: string): string {
    return readFileSync(this.path(name), "utf8");
  }

  has(name: string): boolean {
    return existsSync(this.path(name));
  }

  run(command: string, args: string[], input?: string | Uint8Array): Outcome {
    const { status, stdout, stderr, error } = spawnSync(command, args, { cwd: this.root, input, encoding: "utf8" });
    if (error) throw error;
    return { status, stdout, stderr };
  }

  node(...args: string[]): Outcome {
    return this.run(process.execPath, args);
  }
}

/** A folder in which this checkout is installed by a link. */
export class Project extends Folder {
  constructor(files: Files = {}) {
    super(files);
    mkdirSync(this.path("node_modules"));
    symlinkSync(ROOT, this.path("node_modules/dotfuse"), "junction");
  }

  static fromExample(name: string, ...packages: string[]): Project {
    const project = new Project();
    cpSync(join(ROOT, "examples", name), project.root, { recursive: true });
    for (const linked of packages) {
      symlinkSync(join(ROOT, "node_modules", linked), project.path(`node_modules/${linked}`), "junction");
    }
    return project;
  }

  dotfuse(...args: string[]): Outcome {
    return this.node(EXECUTABLE, ...args);
  }

  pipe(input: string | Uint8Array, ...args: string[]): Outcome {
    return this.run(process.execPath, [EXECUTABLE, ...args], input);
  }

  /** Leaves the command running until the test ends. */
  start(...args: string[]): ChildProcess & { seen: Omit<Outcome, "status"> } {
    const child = spawn(process.execPath, [EXECUTABLE, ...args], { cwd: this.root });
    onTestFinished(() => void child.kill());
    const seen = { stdout: "", stderr: "" };
    for (const stream of ["stdout", "stderr"] as const) {
      child[stream].setEncoding("utf8").on("data", (text: string) => {
        seen[stream] += text;
      });
    }
    return Object.assign(child, { seen });
  }
}

export function success(stdout: string): Outcome {
  return { status: 0, stdout, stderr: "" };
}

/** For `vi.waitFor`: long enough for a loaded machine. */
export const PATIENTLY = { timeout: 30_000, interval: 25 };

export const SMOOTH = "smooth(x::Vector{Float64}) = [0.25*x[i-1] + 0.5*x[i] + 0.25*x[i+1] for i = 2:length(x)-1]\n";
export const TWICE = "twice(x::Float64) = 2x";

/** Runs a script without imports, such as an iife bundle, and gives the variable that it defines. */
export function runScript<T>(code: string, variable: string): T {
  return new Function(`${code}\nreturn ${variable};`)();
}
