// Runs a suite that is a table of kernels or workloads.
import { canBuildC, installPeers, shippedSize } from "./build.js";
import { buildContender, C_PEERS, ONE_THREAD, OTHER, OURS, ourBuild } from "./contenders.js";
import { measure } from "./measure.js";
import { speedTable, targetTable } from "./report.js";

/** A difference from another checkout that is smaller than this is usually noise. */
const LEAST_SPEED_AGAINST_OTHER = 0.87;

export const peersOf = (kernels) => [...new Set(kernels.flatMap((kernel) => kernel.peers ?? []))];

function chooseContenders(suite, kernels, options) {
  const usual = suite.contenders ?? ONE_THREAD;
  const ours = Object.keys(OURS).filter((name) => options.includesContender(name, usual.includes(name)));
  const compared = options.against ? ours.filter((name) => ONE_THREAD.includes(name)) : [];
  const peers = peersOf(kernels).filter(options.includesPeer);
  if (peers.some((peer) => !C_PEERS.includes(peer))) installPeers();
  const available = peers.filter((peer) => !C_PEERS.includes(peer) || canBuildC(peer));
  const plain = kernels.some((kernel) => kernel.plain) ? ["plain"] : [];
  return { compared, contenders: [...plain, ...ours, ...compared.map((name) => OTHER + name), ...available] };
}

/** Prints the suite's tables, and returns `{ contenders, rows }`. */
export async function compare(suite, options) {
  const kernels = suite.kernels.filter(options.includesKernel);
  const { contenders, compared } = chooseContenders(suite, kernels, options);
  const rows = [];
  for (const kernel of kernels) {
    const { name, outsideMean } = kernel;
    const entered = contenders.filter((contender) =>
      contender === "plain" ? kernel.plain : ourBuild(contender) || kernel.peers?.includes(contender),
    );
    if (options.prepare) {
      for (const contender of entered) {
        const report = (error) => options.fail(`${contender} on ${name}: ${error.message}`);
        await buildContender(contender, { suite, kernel }, options).catch(report);
      }
      continue;
    }
    for (const size of kernel.sizes) {
      const label = size === undefined ? name : `${name} at ${size}`;
      if (process.stderr.isTTY) process.stderr.write(`${label}\x1b[K\r`);
      const task = { suite, kernel, size };
      const results = await measure(task, entered, options);
      for (const [contender, { error }] of Object.entries(results)) {
        if (error !== undefined) options.fail(`${contender} on ${label}: ${error}`);
      }
      const isShipped = kernel.source && (results.default ?? results.heap)?.nanoseconds !== undefined;
      rows.push({ name, size, outsideMean, results, bytes: isShipped ? await shippedSize(task) : undefined });
    }
  }
  if (options.prepare) return undefined;
  const regressions = compared.map((of) => ({ of, over: OTHER + of, worst: true, goal: LEAST_SPEED_AGAINST_OTHER }));
  console.log(`${speedTable({ rows, contenders })}\n${targetTable(rows, [...suite.targets, ...regressions])}`);
  return { contenders, rows };
}
