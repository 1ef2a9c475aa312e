import { execFileSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { compare } from "./harness/compare.js";
import { installPeers } from "./harness/contenders.js";
import { ENGINES } from "./harness/engines.js";
import { inBench, root } from "./harness/paths.js";

const SUITES = ["kernels", "styles", "arrays", "linalg", "fft", "more", "garbage", "startup", "size"];
const USAGE = `npm run bench -- [suite...] [options]
  suites             ${SUITES.join(", ")}; all of them by default
  --only a,b         the kernels whose names start so
  --contenders a,b   besides the plain loop: js, default, heap, C, or a peer's name
  --quick            fewer rounds, and no peers unless --contenders names them
  --no-peers         leave out C and the other libraries
  --engine NAME      ${Object.keys(ENGINES).join(", ")}; peers run only in node
  --chart            draw docs/speed.svg from the kernels suite
  --no-build         use dist/ as it is`;

function refuse(message) {
  console.error(`${message}\n${USAGE}`);
  process.exit(2);
}

function parseCommandLine() {
  const [text, flag] = [{ type: "string" }, { type: "boolean" }];
  const options = {
    only: text,
    contenders: text,
    engine: text,
    quick: flag,
    chart: flag,
    "no-peers": flag,
    "no-build": flag,
  };
  try {
    return parseArgs({ allowPositionals: true, options });
  } catch (error) {
    return refuse(error.message);
  }
}

const { values: flags, positionals } = parseCommandLine();
const engineName = flags.engine ?? "node";
if (!Object.hasOwn(ENGINES, engineName)) refuse(`There is no engine "${engineName}".`);
for (const name of positionals) if (!SUITES.includes(name)) refuse(`There is no suite "${name}".`);

const includesKernel = ({ name }) => flags.only?.split(",").some((start) => name.startsWith(start)) ?? true;
const wanted = positionals.length > 0 ? positionals : flags.chart || engineName !== "node" ? ["kernels"] : SUITES;
let suites = await Promise.all(wanted.map(async (name) => ({ name, ...(await import(`./suites/${name}.js`)) })));
if (flags.only) suites = suites.filter((suite) => suite.kernels?.some(includesKernel));
if (flags.only && positionals.length === 0) suites = suites.slice(0, 1);
if (suites.length === 0) refuse(`No kernel's name starts with "${flags.only}".`);
for (const { name, run } of suites) if (run && engineName !== "node") refuse(`The ${name} suite runs only in node.`);

mkdirSync(inBench("generated"), { recursive: true });
if (!flags["no-build"])
  execFileSync(process.execPath, ["--import", "tsx", "scripts/build.ts", "--fast"], { cwd: root, stdio: "inherit" });
if (engineName === "bun") installPeers();
const engine = await ENGINES[engineName]();
const options = {
  engine,
  machine: `${engine.name} on ${cpus()[0]?.model.trim() ?? process.arch}`,
  quick: flags.quick,
  chart: flags.chart,
  peers: engineName === "node" && !flags["no-peers"] && (!flags.quick || flags.contenders !== undefined),
  includesKernel,
  includesContender: (name) => flags.contenders?.split(",").includes(name) ?? true,
  fail(message) {
    console.error(`${message}\n`);
    process.exitCode = 1;
  },
};

try {
  console.log(`${options.machine}\n`);
  for (const suite of suites) {
    console.log(`## ${suite.name}\n`);
    await (suite.run ?? compare)(suite, options);
  }
} finally {
  await engine.close();
}
