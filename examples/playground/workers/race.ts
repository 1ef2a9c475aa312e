/** Times one contender. Each gets a worker of its own, so that neither profits or suffers from the other's run. */
import * as runtime from "../../../runtime/index.ts";
import { plotterFor } from "../../../src/plot/plotter.ts";
import type { Heat, RacerMessage } from "./messages.ts";

type Contender = (...args: unknown[]) => unknown;

const WARM_UP_MS = 300;
const MEASURE_MS = 700;
/** A browser's clock is coarse, so calls are timed in batches that last at least this long. */
const BATCH_MS = 20;

const ignore = (): void => {};

function loadKernels(code: string): Record<string, Contender> {
  const plotter = plotterFor({ show: ignore, save: ignore, saveAnimation: ignore });
  runtime.setHost({ write: ignore, writeError: ignore, args: [], now: () => Date.now() / 1000, plotter });
  const module = { exports: {} };
  new Function("module", "exports", "require", code)(module, module.exports, () => runtime);
  return module.exports;
}

/** Both workers must draw the same inputs. This is Park and Miller's generator. */
function seedRandom(): void {
  let state = 1;
  Math.random = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

/** Every number in a value, in order. Of a matrix, those of its `data`. */
function numbersIn(value: unknown, numbers: number[] = []): number[] {
  if (["number", "bigint", "boolean"].includes(typeof value)) numbers.push(Number(value));
  else if (typeof value === "object" && value !== null) {
    const parts =
      Symbol.iterator in value ? (value as Iterable<unknown>) : "data" in value ? [value.data] : Object.values(value);
    for (const part of parts) numbersIn(part, numbers);
  }
  return numbers;
}

/** The median time of a call, in milliseconds. Two sets of arguments alternate, or the engine would treat them as constants. */
function measure(contender: Contender, sets: unknown[][]): number {
  let calls = 0;
  const batch = (count: number): number => {
    const start = performance.now();
    for (let k = 0; k < count; k++) Reflect.set(globalThis, "result", contender(...sets[calls++ % 2]));
    return performance.now() - start;
  };
  let count = 1;
  for (const end = performance.now() + WARM_UP_MS; performance.now() < end; ) if (batch(count) < BATCH_MS) count *= 2;
  const times: number[] = [];
  for (const end = performance.now() + MEASURE_MS; performance.now() < end; ) times.push(batch(count) / count);
  return times.sort((a, b) => a - b)[times.length >> 1];
}

function race({ side, code, exports, rival }: Heat): RacerMessage {
  const defined = (name: string) => `${name}: typeof ${name} === "function" ? ${name} : undefined`;
  const own: Record<string, Contender | undefined> = new Function(
    `"use strict";\n${rival}\nreturn { ${["inputs", ...exports].map(defined).join(", ")} };`,
  )();
  const name = exports.find((each) => own[each] && !(each in globalThis));
  const plain = name && own[name];
  if (!name || !plain)
    throw new Error(`The JavaScript must define a function named as a kernel is: ${exports.join(" or ")}.`);
  const inputs = (): unknown[] => {
    const args = own.inputs?.();
    if (!Array.isArray(args))
      throw new Error("The JavaScript must define inputs(), which returns the array of arguments.");
    return args;
  };
  const contender = side === "kernel" ? loadKernels(code)[name] : plain;
  seedRandom();
  const args = inputs();
  const answer = Float64Array.from(numbersIn([contender(...args), args]));
  return { kind: "timed", name, answer, milliseconds: measure(contender, [inputs(), inputs()]) };
}

addEventListener("message", ({ data }: MessageEvent<Heat>) => {
  try {
    postMessage(race(data));
  } catch (error) {
    postMessage({ kind: "crashed", message: String(error) } satisfies RacerMessage);
  }
});
