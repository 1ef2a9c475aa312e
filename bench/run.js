import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { drawCharts } from "./harness/chart.js";
import { compare, peersOf } from "./harness/compare.js";
import { OURS } from "./harness/contenders.js";
import { ENGINES } from "./harness/engines.js";
import { inBench, root } from "./harness/paths.js";

const WHOLE_PROGRAMS = ["workloads", "siblings"];
const ONE_LOOP = ["kernels", "styles", "arrays", "linalg", "fft", "more"];
const SUITES = [...WHOLE_PROGRAMS, ...ONE_LOOP, "threads", "garbage", "startup", "size"];
const USAGE = `npm run bench -- [suite...] [options]
  suites             ${SUITES.join(", ")}; all of them by default
  --only a,b         the workloads and kernels whose names start so
  --contenders a,b   besides plain JavaScript: js, default, heap, threads, wasm, C, or a library's name
  --rounds N         how many times each contender is timed
  --quick            fewer and shorter rounds, and no libraries unless --contenders names them
  --no-peers         leave out C and the libraries
  --engine NAME      ${Object.keys(ENGINES).join(", ")}; native C and the libraries run only with node
  --against FOLDER   also time the dotfuse that is built in another checkout; not in chromium
  --json FILE        where the results go, for bench/publish.js; bench/generated/results.json by default
  --chart            draw the charts in docs/ from this run
  --prepare          compile the programs, and time nothing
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
    rounds: text,
    engine: text,
    against: text,
    json: text,
    prepare: flag,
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

const rounds = flags.rounds === undefined ? undefined : Number(flags.rounds);
if (rounds !== undefined && !(Number.isInteger(rounds) && rounds > 0)) refuse("--rounds takes a whole number from 1.");
if (flags.against && engineName === "chromium") refuse("--against does not work in chromium.");
const against = flags.against && resolve(flags.against);
if (against && !existsSync(resolve(against, "dist/index.js"))) refuse(`There is no built dotfuse in ${against}.`);

const starts = flags.only?.split(",");
const includesKernel = ({ name }) => starts?.some((start) => name.startsWith(start)) ?? true;
const usual = flags.chart || engineName !== "node" ? [...WHOLE_PROGRAMS, "kernels"] : SUITES;
const wanted = positionals.length > 0 ? positionals : usual;
let suites = await Promise.all(wanted.map(async (name) => ({ name, ...(await import(`./suites/${name}.js`)) })));
if (starts) {
  const suitesWith = (start) => suites.filter(({ kernels }) => kernels?.some(({ name }) => name.startsWith(start)));
  for (const start of starts) if (suitesWith(start).length === 0) refuse(`No kernel's name starts with "${start}".`);
  // Several suites have a `smooth`. Unless suites are named, the first is meant.
  const chosen = starts.flatMap((start) => suitesWith(start).slice(0, positionals.length > 0 ? undefined : 1));
  suites = suites.filter((suite) => chosen.includes(suite));
}
if (flags.prepare) suites = suites.filter(({ run }) => !run);
const named = flags.contenders?.split(",");
const known = ["plain", ...Object.keys(OURS), ...suites.flatMap(({ kernels = [] }) => peersOf(kernels))];
for (const name of named ?? []) if (!known.includes(name)) refuse(`These suites have no contender "${name}".`);
for (const { name, run } of suites) if (run && engineName !== "node") refuse(`The ${name} suite runs only in node.`);

mkdirSync(inBench("generated"), { recursive: true });
if (!flags["no-build"])
  execFileSync(process.execPath, ["--import", "tsx", "scripts/build.ts", "--fast"], { cwd: root, stdio: "inherit" });
const engine = await ENGINES[engineName]();
const options = {
  engine,
  machine: `${engine.name} on ${cpus()[0]?.model.trim() ?? process.arch}`,
  quick: flags.quick,
  rounds,
  against,
  prepare: flags.prepare,
  includesKernel,
  includesContender: (name, usually = true) => named?.includes(name) ?? usually,
  includesPeer(name) {
    if (flags["no-peers"] || (engineName !== "node" && name !== "wasm")) return false;
    return named?.includes(name) ?? (!flags.quick || name === "C" || name === "wasm");
  },
  fail(message) {
    console.error(`${message}\n`);
    process.exitCode = 1;
  },
};

const results = { machine: options.machine, suites: {} };
try {
  console.log(`${options.machine}\n`);
  for (const suite of suites) {
    console.log(`## ${suite.name}\n`);
    results.suites[suite.name] = await (suite.run ?? compare)(suite, options);
    if (!flags.prepare)
      writeFileSync(flags.json ?? inBench("generated/results.json"), JSON.stringify(results, null, 2));
  }
} finally {
  await engine.close();
}
if (flags.chart) drawCharts(results);
