// Who takes part, and what each needs built first.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { startProcess } from "./engines.js";
import { inBench } from "./paths.js";

export const OURS = {
  js: { backend: "js" },
  default: { backend: "auto" },
  heap: { backend: "auto", heap: true },
};

export function installPeers() {
  if (existsSync(inBench("node_modules"))) return;
  execFileSync("npm", ["ci", "--no-audit", "--no-fund"], {
    cwd: inBench(),
    stdio: ["ignore", 2, 2],
    shell: process.platform === "win32",
  });
}

/** Whether there is a C compiler. */
export function buildC() {
  const flags = ["-O3", "-march=native", inBench("peers/kernels.c"), "-o", inBench("generated/kernels"), "-lm"];
  return spawnSync("cc", flags, { stdio: ["ignore", 2, 2] }).status === 0;
}

/** Compiles one kernel by itself into generated/, where its code can be read. Returns the file's name. */
async function compileKernel(program, name, backend) {
  const { compile } = await import("../../dist/index.js");
  const filename = inBench("programs", program);
  const source = readFileSync(filename, "utf8").replace(/^export .*$/m, `export ${name}`);
  const { code } = compile(source, { filename, backend });
  const module = `${name.replace("!", "_")}.${backend}.js`;
  writeFileSync(inBench("generated", module), code.replaceAll('"dotfuse/runtime"', '"../../dist/runtime/index.js"'));
  return module;
}

export async function startContender(contender, engine, { suite, kernel, size }) {
  if (contender === "C") return startProcess(inBench("generated/kernels"), [kernel.name, String(size)]);
  const job = { suite: suite.name, kernel: kernel.name, size };
  if (contender === "plain") return engine.start(job);
  if (!(contender in OURS)) return engine.start({ ...job, peer: contender });
  const { backend, heap } = OURS[contender];
  const module = await compileKernel(kernel.program ?? `${suite.name}.jl`, kernel.name, backend);
  return engine.start({ ...job, module, heap });
}
