// Warm calls that write into the caller's arrays should never start the garbage collector.
import { ONE_THREAD, startContender } from "../harness/contenders.js";
import { labelOf, table } from "../harness/report.js";
import { kernels as headline } from "./kernels.js";

const SIZE = 64;

export const kernels = [
  ...headline
    .filter(({ name, into }) => (into || name.endsWith("!")) && name !== "mandel")
    .map((kernel) => ({ ...kernel, program: "kernels.jl" })),
  {
    name: "advance!",
    program: "nbody.jl",
    args: (_, { random }) => [
      random([3, 5], { low: -30, high: 30 }),
      random([3, 5]),
      random(5, { low: 0, high: 1 }),
      0.01,
    ],
  },
];

export async function run(suite, options) {
  const { quick, includesKernel, includesContender, fail } = options;
  const calls = quick ? 500_000 : 2_000_000;
  const contenders = ONE_THREAD.filter(includesContender);

  async function countCollections(kernel, contender) {
    let subject;
    try {
      subject = await startContender(contender, { suite, kernel, size: SIZE }, options);
      await subject.ask("warm", 300);
      return String(await subject.ask("collections", calls));
    } catch (error) {
      fail(`${contender} on ${kernel.name}: ${error.message}`);
      return "failed";
    } finally {
      subject?.stop();
    }
  }

  const rows = [];
  for (const kernel of kernels.filter(includesKernel)) {
    const row = [`\`${kernel.name}\``];
    for (const contender of contenders) row.push(await countCollections(kernel, contender));
    rows.push(row);
  }
  console.log(table([`collections in ${calls.toLocaleString("en")} calls`, ...contenders.map(labelOf)], rows));
}
