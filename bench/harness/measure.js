// Times every contender on one kernel at one size.
import { startContender } from "./contenders.js";
import { checksum, dataMaker } from "./data.js";
import { TooSlow } from "./engines.js";

const EFFORT = {
  full: { warmMs: 200, rounds: 25, sampleMs: 6, budgetMs: 1500 },
  quick: { warmMs: 100, rounds: 9, sampleMs: 4, budgetMs: 300 },
};

/** Other work on the machine only ever adds time, and the very least sample may be a fluke. */
export function lowerQuartile(samples) {
  return samples.toSorted((a, b) => a - b)[Math.floor((samples.length - 1) / 4)];
}

/** Gives each contender `{ nanoseconds }`, or `{ note }` with `error` too unless it was merely too slow. */
export async function measure(task, contenders, { engine, quick }) {
  const { warmMs, rounds, sampleMs, budgetMs } = EFFORT[quick ? "quick" : "full"];
  const entrants = contenders.map((name) => ({ name, samples: [], spentMs: 0 }));
  async function inTurn(order, step) {
    for (const entrant of order) {
      try {
        if (!entrant.fault) await step(entrant);
      } catch (error) {
        entrant.fault = error instanceof TooSlow ? { note: error.message } : { note: "failed", error: error.message };
      }
    }
  }

  await inTurn(entrants, async (entrant) => {
    entrant.process = await startContender(entrant.name, engine, task);
    const nanoseconds = await entrant.process.ask("warm", warmMs);
    entrant.calls = Math.ceil((sampleMs * 1e6) / nanoseconds);
    // A call of seconds warms itself up, and is too dear to repeat.
    if (nanoseconds > 3e9) Object.assign(entrant, { samples: [nanoseconds], spentMs: Infinity });
  });
  for (let round = 0; round < rounds; round++) {
    await inTurn(round % 2 === 0 ? entrants : entrants.toReversed(), async (entrant) => {
      if (entrant.spentMs > budgetMs) return;
      const nanoseconds = await entrant.process.ask("time", entrant.calls);
      entrant.samples.push(nanoseconds);
      entrant.spentMs += (nanoseconds * entrant.calls) / 1e6;
    });
  }

  // Checked last, so that it is the optimised code that answers.
  const { kernel, size } = task;
  let expected = kernel.solution && checksum(kernel.solution(size, dataMaker(0)));
  await inTurn(entrants, async (entrant) => {
    const { sum, scale } = await entrant.process.ask("check");
    expected ??= { sum, scale };
    const error = Math.abs(sum - expected.sum) + Math.abs(scale - expected.scale);
    if (error <= (kernel.tolerance ?? 1e-11) * expected.scale && scale > 0) return;
    entrant.fault = { note: "WRONG", error: `its checksum is ${sum}, not ${expected.sum}` };
  });
  for (const { process } of entrants) await process?.stop();
  return Object.fromEntries(
    entrants.map(({ name, fault, samples }) => [name, fault ?? { nanoseconds: lowerQuartile(samples) }]),
  );
}
