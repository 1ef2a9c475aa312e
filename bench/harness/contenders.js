// Who takes part, and how each is started.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { buildC, compileKernel, runtimeOf } from "./build.js";
import { outputType, packArguments } from "./c-arguments.js";
import { argumentSets, checksum } from "./data.js";
import { startProcess } from "./engines.js";
import { inBench } from "./paths.js";

export const OURS = {
  js: { backend: "js" },
  default: { backend: "auto" },
  heap: { backend: "auto", heap: true },
  threads: { backend: "auto", heap: true, threads: 2 },
};
export const ONE_THREAD = ["js", "default", "heap"];
export const C_PEERS = ["wasm", "C"];

/** Put before the name of one of ours, this means the same build by the checkout that `--against` names. */
export const OTHER = "other ";
export const ourBuild = (contender) => OURS[contender.replace(OTHER, "")];
const checkoutOf = (contender, { against }) => (contender.startsWith(OTHER) ? against : undefined);

/** Returns the name of the file in generated/ that the contender runs, if it needs one. */
export async function buildContender(contender, task, options) {
  if (C_PEERS.includes(contender)) return buildC(contender, task);
  const ours = ourBuild(contender);
  return ours && compileKernel(task, ours.backend, checkoutOf(contender, options));
}

export async function startContender(contender, task, options) {
  const { suite, kernel, size } = task;
  const built = await buildContender(contender, task, options);
  if (contender === "C") {
    const program = inBench("generated", built);
    return kernel.source ? startNativeWorkload(program, kernel) : startProcess(program, [kernel.name, String(size)]);
  }
  const start = (job) => options.engine.start({ suite: suite.name, kernel: kernel.name, size, ...job });
  if (contender === "plain") return start({});
  if (contender === "wasm") return start({ wasm: built });
  if (!built) return start({ peer: contender });
  return start({ ...ourBuild(contender), module: built, runtime: runtimeOf(checkoutOf(contender, options)) });
}

/** The program gets its arguments in one file, and leaves the output to be checked in another. */
function startNativeWorkload(program, kernel) {
  const [input, output] = [`${program}.in`, `${program}.out`];
  const sets = argumentSets(kernel);
  writeFileSync(input, packArguments(sets));
  const child = startProcess(program, [input, output, String(kernel.checkedCalls)]);
  return {
    async ask(command, number) {
      const answer = await child.ask(command, number);
      if (command !== "check") return answer;
      return checksum(new (outputType(kernel, sets[0]))(new Uint8Array(readFileSync(output)).buffer));
    },
    pin: child.pin,
    stop() {
      child.stop();
      for (const file of [input, output]) rmSync(file, { force: true });
    },
  };
}
