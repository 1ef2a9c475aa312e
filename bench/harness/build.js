// Builds what the contenders run, into generated/, where the code can be read. A file that is up to date is kept.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { inBench, root } from "./paths.js";

/** Without `errno`, `sqrt` is one instruction. Neither build has fast-math, so sums keep their order. */
const C_COMMANDS = {
  C: [process.env.CC ?? "cc", "-O3", "-march=native"],
  wasm: [
    process.env.WASM_CC ?? "clang-19",
    ...["--target=wasm32-wasi", "-mexec-model=reactor", "-O3", "-msimd128", "-mnontrapping-fptoint", "-mbulk-memory"],
    ...["malloc", "load_sets", "call", "output_data", "output_bytes"].map((name) => `-Wl,--export=${name}`),
  ],
};

export function installPeers() {
  if (existsSync(inBench("node_modules"))) return;
  execFileSync("npm", ["ci", "--no-audit", "--no-fund"], {
    cwd: inBench(),
    stdio: ["ignore", 2, 2],
    shell: process.platform === "win32",
  });
}

const filesIn = (folder) => readdirSync(folder).map((name) => join(folder, name));
const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const isCurrent = (output, inputs) => inputs.every((input) => modified(input) < modified(output));

/** Builds a kernel's C version for the peer `C` or `wasm`. Returns the file's name, and throws if the compiler fails. */
export function buildC(peer, { suite, kernel }) {
  const sources = (kernel.source ? ["peers/workload.c", `${kernel.source}.c`] : ["peers/kernels.c"]).map((file) =>
    inBench(file),
  );
  const name = `${suite.name}.${kernel.source ? kernel.name : "all"}.${peer === "wasm" ? "wasm" : "exe"}`;
  const output = inBench("generated", name);
  if (isCurrent(output, [...sources, ...filesIn(inBench("peers")), inBench("harness/build.js")])) return name;
  const [compiler, ...flags] = C_COMMANDS[peer];
  execFileSync(compiler, [...flags, ...(kernel.source ? ["-fno-math-errno"] : []), ...sources, "-o", output, "-lm"], {
    stdio: "pipe",
  });
  return name;
}

/** Whether the peer's compiler is installed, with its C library and linker. */
export function canBuildC(peer) {
  const [compiler, ...flags] = C_COMMANDS[peer].filter((flag) => !flag.startsWith("-Wl,"));
  const input = "#include <stdlib.h>\nint main(void) { return 0; }";
  const found = spawnSync(compiler, [...flags, "-xc", "-", "-o", inBench("generated/probe")], { input }).status === 0;
  if (!found) console.error(`The contender "${peer}" is left out, since ${compiler} cannot build a program for it.\n`);
  return found;
}

/** The runtime's folder, as a module in generated/ or harness/ imports it. */
export const runtimeOf = (checkout) =>
  checkout ? pathToFileURL(join(checkout, "dist/runtime")).href : "../../dist/runtime";

/** Compiles a workload, or one kernel by itself, with this dotfuse or that of another `checkout`. Returns the file's name. */
export async function compileKernel({ suite, kernel }, backend, checkout) {
  const filename = kernel.source
    ? inBench(`${kernel.source}.jl`)
    : inBench("programs", kernel.program ?? `${suite.name}.jl`);
  const origin = checkout ? `.${checkout.replace(/\W+/g, "_")}` : "";
  const name = `${suite.name}.${kernel.name.replace("!", "_")}.${backend}${origin}.js`;
  const output = inBench("generated", name);
  const dist = join(checkout ?? root, "dist");
  if (isCurrent(output, [filename, ...filesIn(dist).filter((file) => file.endsWith(".js"))])) return name;
  const { compile } = await import(pathToFileURL(join(dist, "index.js")));
  const text = readFileSync(filename, "utf8");
  const { code } = compile(kernel.source ? text : text.replace(/^export .*$/m, `export ${kernel.name}`), {
    filename,
    backend,
  });
  writeFileSync(output, code.replaceAll('"dotfuse/runtime"', `"${runtimeOf(checkout)}/index.js"`));
  return name;
}

export const gzippedSize = (code) => gzipSync(code, { level: 9 }).length;

/** What the default build adds to a page: the module and the runtime that it needs, minified and gzipped. */
export async function shippedSize(task) {
  const { build } = await import("esbuild");
  const entryPoints = [inBench("generated", await compileKernel(task, "auto"))];
  const { outputFiles } = await build({ entryPoints, bundle: true, minify: true, format: "esm", write: false });
  return gzippedSize(outputFiles[0].contents);
}
