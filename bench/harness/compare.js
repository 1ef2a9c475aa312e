// Runs a suite that is a table of kernels.
import { drawChart } from "./chart.js";
import { buildC, installPeers, OURS } from "./contenders.js";
import { measure } from "./measure.js";
import { speedTable, targetTable } from "./report.js";

export async function compare(suite, options) {
  const kernels = suite.kernels.filter(options.includesKernel);
  if (kernels.length === 0) return;
  const peers = options.peers
    ? [...new Set(kernels.flatMap((kernel) => kernel.peers ?? []))].filter(options.includesContender)
    : [];
  if (peers.some((peer) => peer !== "C")) installPeers();
  const available = peers.filter((peer) => peer !== "C" || buildC());
  const contenders = ["plain", ...Object.keys(OURS).filter(options.includesContender), ...available];

  const rows = [];
  for (const kernel of kernels) {
    const entered = contenders.filter((name) =>
      name === "plain" ? kernel.plain : name in OURS || kernel.peers?.includes(name),
    );
    for (const size of kernel.sizes) {
      if (process.stderr.isTTY) process.stderr.write(`${kernel.name} at ${size}\x1b[K\r`);
      const results = await measure({ suite, kernel, size }, entered, options);
      for (const [name, { error }] of Object.entries(results)) {
        if (error !== undefined) options.fail(`${name} on ${kernel.name} at ${size}: ${error}`);
      }
      rows.push({ kernel, size, results });
    }
  }
  console.log(`${speedTable(rows, contenders)}\n${targetTable(rows, suite.targets)}`);
  if (options.chart && suite.name === "kernels") drawChart(rows, contenders, options.machine);
}
