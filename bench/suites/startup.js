// Compile times, as multiples of the time that Node takes to start.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { lowerQuartile } from "../harness/measure.js";
import { executable, inBench } from "../harness/paths.js";
import { formatRatio, formatTime, table, verdict } from "../harness/report.js";

const WARM_UP_COMPILES = 30;

function timed(work) {
  const start = performance.now();
  work();
  return (performance.now() - start) * 1e6;
}

export async function run(_, { quick }) {
  const { compile } = await import("../../dist/index.js");
  const source = readFileSync(inBench("programs/smooth.jl"), "utf8");
  // Settings such as NODE_EXTRA_CA_CERTS can double Node's own start, which would flatter the ratios.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("NODE_")));
  const node = (...args) => execFileSync(process.execPath, args, { env });
  const compileCold = () =>
    node(executable, "compile", inBench("programs/kernels.jl"), "-o", inBench("generated/cold.js"));
  const steps = [
    { label: "`node -e 0`", work: () => node("-e", "0") },
    { label: "cold `dotfuse compile` of kernels.jl", limit: 8, work: compileCold },
    { label: "warm `compile` of `smooth`", limit: 0.25, work: () => compile(source) },
  ];
  for (let i = 0; i < WARM_UP_COMPILES; i++) compile(source);
  const rounds = Array.from({ length: quick ? 5 : 15 }, () => steps.map(({ work }) => timed(work)));
  const times = steps.map((_, k) => lowerQuartile(rounds.map((round) => round[k])));
  const rows = steps.map(({ label, limit }, k) => {
    const ratio = times[k] / times[0];
    return [
      label,
      formatTime(times[k]),
      ...(limit ? [formatRatio(ratio), formatRatio(limit), verdict(ratio <= limit)] : ["", "", ""]),
    ];
  });
  console.log(table(["step", "time", "ratio", "limit", ""], rows));
}
