// Times every contender on one kernel at one size.
import { startContender } from "./contenders.js";
import { checksum, dataMaker } from "./data.js";
import { TooSlow } from "./engines.js";

const EFFORT = {
  full: { warmMs: 200, rounds: 25, sampleMs: 6, roundMs: 60 },
  quick: { warmMs: 100, rounds: 9, sampleMs: 4, roundMs: 33 },
};

/** The first calls run code that the engine has not optimised yet, so even a slow workload gets a few before it is timed. */
const LEAST_WARM_CALLS = 4;

/** Other work on the machine only ever adds time, and the very least sample may be a fluke. */
export function lowerQuartile(samples) {
  return samples.toSorted((a, b) => a - b)[Math.floor((samples.length - 1) / 4)];
}

const median = (numbers) => numbers.toSorted((a, b) => a - b)[Math.floor((numbers.length - 1) / 2)];

/**
 * Each contender's time, from its list of one sample a round. A shared machine changes speed for many rounds at a time,
 * so all are judged on the same rounds: the third in which the machine was fastest. One that sat some of those out is
 * judged on its own samples.
 */
function timesInFastestRounds(lists) {
  const rounds = Math.max(...lists.map((samples) => samples.length));
  const complete = lists.filter((samples) => samples.length === rounds);
  const slowness = (round) => complete.reduce((sum, samples) => sum + Math.log(samples[round]), 0);
  const ranked = Array.from({ length: rounds }, (_, round) => round).sort((a, b) => slowness(a) - slowness(b));
  const fastest = ranked.slice(0, Math.ceil(rounds / 3));
  return lists.map((samples) =>
    samples.length === rounds ? median(fastest.map((round) => samples[round])) : lowerQuartile(samples),
  );
}

/** A place in a fixed order is not neutral: it decides what the caches hold. */
function shuffled(items) {
  const keyed = items.map((item) => ({ item, key: Math.random() }));
  return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
}

/** Gives each contender `{ nanoseconds }`, or `{ note }` with `error` too unless it was merely too slow. */
export async function measure(task, contenders, options) {
  const effort = EFFORT[options.quick ? "quick" : "full"];
  const { warmMs, sampleMs } = effort;
  const rounds = options.rounds ?? effort.rounds;
  const budgetMs = rounds * effort.roundMs;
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

  // What is not timed is done by all at once.
  const together = (order, step) => Promise.all(order.map((entrant) => inTurn([entrant], step)));

  await together(entrants, async (entrant) => {
    entrant.process = await startContender(entrant.name, task, options);
    if (task.kernel.stateful) await entrant.process.ask("time", LEAST_WARM_CALLS);
  });
  await inTurn(entrants, async (entrant) => {
    const nanoseconds = await entrant.process.ask("warm", warmMs);
    entrant.calls = Math.ceil((sampleMs * 1e6) / nanoseconds);
    // A call of seconds warms itself up, and is too dear to repeat.
    if (nanoseconds > 3e9) Object.assign(entrant, { samples: [nanoseconds], spentMs: Infinity });
  });
  // After the warm-up, since a thread that starts later would be pinned too.
  await inTurn(entrants, (entrant) => entrant.process.pin());
  for (let round = 0; round < rounds; round++) {
    await inTurn(shuffled(entrants), async (entrant) => {
      if (entrant.spentMs > budgetMs) return;
      const nanoseconds = await entrant.process.ask("time", entrant.calls);
      entrant.samples.push(nanoseconds);
      entrant.spentMs += (nanoseconds * entrant.calls) / 1e6;
    });
  }

  // Checked last, so that it is the optimised code that answers.
  const { kernel, size } = task;
  await together(entrants, async (entrant) => {
    entrant.checksum = await entrant.process.ask("check");
  });
  const expected = kernel.solution ? checksum(kernel.solution(size, dataMaker(0))) : entrants[0].checksum;
  await inTurn(entrants, (entrant) => {
    if (!expected) throw new Error("there is no result to compare its own with");
    const { sum, norm } = entrant.checksum;
    const error = Math.max(Math.abs(sum - expected.sum), Math.abs(norm - expected.norm));
    const tolerance = kernel.tolerance ?? kernel.toleranceByType?.[expected.type] ?? 1e-11;
    if (error <= tolerance * expected.norm && norm > 0) return;
    entrant.fault = { note: "WRONG", error: `its checksum is ${sum}, not ${expected.sum}` };
  });
  await Promise.all(entrants.map(({ process }) => process?.stop()));
  const times = timesInFastestRounds(entrants.map(({ samples }) => samples));
  return Object.fromEntries(entrants.map(({ name, fault }, k) => [name, fault ?? { nanoseconds: times[k] }]));
}
