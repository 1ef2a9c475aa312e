// One contender on one kernel at one size, inside its own process. This file runs in every engine.
import { outputType, packArguments } from "./c-arguments.js";
import { argumentSets, CHECKED_SET, checksum, flatten } from "./data.js";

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
const SPARE_HEAP = 2 ** 27;
const SMALLEST_NORMAL = { Float64Array: 2 ** -1022, Float32Array: 2 ** -126 };
const inBrowser = typeof document !== "undefined";

export async function createSubject(job) {
  const { kernels } = await import(`../suites/${job.suite}.js`);
  const kernel = kernels.find(({ name }) => name === job.kernel);
  // With a single set, the engine would fold the arrays into the loop as constants.
  const sets = argumentSets(kernel, job.size);
  const prepare = job.wasm ? prepareWasm : job.peer ? preparePeer : prepareOwn;
  const { run, read } = await prepare(job, kernel, sets);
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
    if (kernel.stateful) refuseDecayed(read(0));
    for (let i = 1; i < (kernel.checkedCalls ?? 1); i++) run(CHECKED_SET);
    const numbers = read(CHECKED_SET);
    return checksum(kernel.ignoreSigns ? numbers.map(Math.abs) : numbers);
  }

  return { warm, time, check };
}

/** Arithmetic on NaN, infinite or subnormal numbers has another speed, so a state that has come to them spoils the timing. */
function refuseDecayed(numbers) {
  const smallest = SMALLEST_NORMAL[numbers.constructor.name] ?? 0;
  const decayed = numbers.find((x) => !Number.isFinite(x) || (x !== 0 && Math.abs(x) < smallest));
  if (decayed !== undefined) throw new Error(`after the timed calls, the output holds ${decayed}`);
}

async function prepareOwn(job, kernel, ordinarySets) {
  const exported = kernel.entry ?? kernel.name.replace("!", "_") + (kernel.into ? "Into" : "");
  const f = job.module ? (await import(`../generated/${job.module}`))[exported] : kernel.plain;
  if (!f) throw new Error(`the module does not export ${exported}`);
  if (job.threads) await startThreads(job);
  const sets = job.heap ? await copyToHeap(job, ordinarySets) : ordinarySets;
  const call = CALLERS[sets[0].length] ?? ((f, a) => f(...a));
  const writesFirst = kernel.into || kernel.name.endsWith("!");
  const output = kernel.output ?? ((args, result) => (writesFirst ? args[0] : result));
  // A stored result cannot be optimised away.
  const last = { result: undefined };
  const run = (set) => {
    last.result = call(f, sets[set]);
  };
  const read = (set) => {
    run(set);
    return flatten(output(sets[set], last.result));
  };
  return { run, read };
}

async function startThreads({ runtime, threads }) {
  const host = await import(`${runtime}/threads/${inBrowser ? "browser" : "node"}.js`);
  const { count, reason } = await host.startThreads({ count: threads });
  if (count < threads) throw new Error(`only ${count} of ${threads} threads started: ${reason}`);
}

async function copyToHeap({ runtime, threads }, sets) {
  const { createHeap } = await import(`${runtime}/index.js`);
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
  const heap = createHeap(bytes, { shared: threads !== undefined });
  return mapArrays(sets, (array) => heap.copy(array));
}

/** A workload's C version, built for WebAssembly. Its arguments are in its own memory before the timing starts. */
async function prepareWasm(job, kernel, sets) {
  const url = new URL(`../generated/${job.wasm}`, import.meta.url);
  const binary = await (inBrowser
    ? (await fetch(url)).arrayBuffer()
    : (await import("node:fs/promises")).readFile(url));
  const { exports: c } = (await WebAssembly.instantiate(binary)).instance;
  c._initialize();
  const packed = packArguments(sets);
  const address = c.malloc(packed.length);
  new Uint8Array(c.memory.buffer).set(packed, address);
  c.load_sets(address);
  const read = (set) => {
    c.call(set);
    const start = c.output_data();
    return new (outputType(kernel, sets[0]))(c.memory.buffer.slice(start, start + c.output_bytes()));
  };
  return { run: c.call, read };
}

/** A peer's entry converts the arguments once, untimed, and returns `{ run, read }`. */
async function preparePeer(job, _, sets) {
  const { kernels } = await import(`../peers/${job.peer}.js`);
  const prepared = sets.map((args) => kernels[job.kernel](...args));
  return { run: (set) => prepared[set].run(), read: (set) => flatten(prepared[set].read(prepared[set].run())) };
}
