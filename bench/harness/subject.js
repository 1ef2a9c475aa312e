// One contender on one kernel at one size, inside its own process. This file runs in every engine.
import { checksum, dataMaker, flatten } from "./data.js";

/** Spreading the arguments would cost as much as a small kernel. */
const CALLERS = [
  (f) => f(),
  (f, a) => f(a[0]),
  (f, a) => f(a[0], a[1]),
  (f, a) => f(a[0], a[1], a[2]),
  (f, a) => f(a[0], a[1], a[2], a[3]),
  (f, a) => f(a[0], a[1], a[2], a[3], a[4]),
  (f, a) => f(a[0], a[1], a[2], a[3], a[4], a[5]),
];
const SPARE_HEAP = 2 ** 25;

export async function createSubject(job) {
  const { kernels } = await import(`../suites/${job.suite}.js`);
  const kernel = kernels.find(({ name }) => name === job.kernel);
  // With a single set, the engine would fold the arrays into the loop as constants.
  const sets = [0, 1].map((set) => kernel.args(job.size, dataMaker(set)));
  const { run, read } = job.peer ? await preparePeer(job, sets) : await prepareOwn(job, kernel, sets);
  let turn = 0;

  function time(calls) {
    const start = performance.now();
    const end = turn + calls;
    for (let i = turn; i < end; i++) run(i & 1);
    turn = end & 1;
    return ((performance.now() - start) * 1e6) / calls;
  }

  /** Many short batches, so that the functions are optimised whole and not only in mid-loop. */
  function warm(milliseconds) {
    const end = performance.now() + milliseconds;
    let nanoseconds = time(1);
    while (performance.now() < end) nanoseconds = time(Math.ceil(2e5 / Math.max(nanoseconds, 100)));
    return nanoseconds;
  }

  function check() {
    const numbers = read(0);
    return checksum(kernel.ignoreSigns ? numbers.map(Math.abs) : numbers);
  }

  return { warm, time, check };
}

async function prepareOwn(job, kernel, ordinarySets) {
  const exported = kernel.name.replace("!", "_") + (kernel.into ? "Into" : "");
  const f = job.module ? (await import(`../generated/${job.module}`))[exported] : kernel.plain;
  if (!f) throw new Error(`the module does not export ${exported}`);
  const sets = job.heap ? await copyToHeap(ordinarySets) : ordinarySets;
  const call = CALLERS[sets[0].length];
  const writesFirst = kernel.into || kernel.name.endsWith("!");
  // A stored result cannot be optimised away.
  const last = { result: undefined };
  const run = (set) => {
    last.result = call(f, sets[set]);
  };
  const read = (set) => {
    run(set);
    return flatten(writesFirst ? sets[set][0] : last.result);
  };
  return { run, read };
}

async function copyToHeap(sets) {
  const { createHeap } = await import("../../dist/runtime/index.js");
  const mapArrays = (value, f) => {
    if (ArrayBuffer.isView(value)) return f(value);
    if (Array.isArray(value)) return value.map((member) => mapArrays(member, f));
    if (typeof value !== "object") return value;
    return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, mapArrays(member, f)]));
  };
  let bytes = SPARE_HEAP;
  mapArrays(sets, (array) => {
    bytes += array.byteLength;
  });
  const heap = createHeap(bytes);
  return mapArrays(sets, (array) => heap.copy(array));
}

/** A peer's entry converts the arguments once, untimed, and returns `{ run, read }`. */
async function preparePeer(job, sets) {
  const { kernels } = await import(`../peers/${job.peer}.js`);
  const prepared = sets.map((args) => kernels[job.kernel](...args));
  return { run: (set) => prepared[set].run(), read: (set) => flatten(prepared[set].read(prepared[set].run())) };
}
