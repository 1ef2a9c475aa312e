import { expect, test } from "vitest";
import { Pacing } from "../../runtime/threads/pacing.ts";

/** With a clock that only the test moves. */
function pacingAfter(jobs: readonly boolean[]) {
  const clock = { time: 1 };
  const pacing = new Pacing(() => clock.time);
  for (const wasShared of jobs) pacing.record(wasShared);
  /** The chunks of a job of ten that the caller runs alone, if each takes so many milliseconds. */
  const alone = (time: number): number[] => {
    const chunks: number[] = [];
    const count = pacing.runAlone(10, (chunk) => {
      chunks.push(chunk);
      clock.time += time;
    });
    expect(count).toBe(chunks.length);
    return chunks;
  };
  return { pacing, clock, alone };
}

test("workers that help in bursts are not rested", () => {
  const { pacing } = pacingAfter(Array.from({ length: 1000 }, (_, k) => k % 50 >= 40));
  expect(pacing.isResting).toBe(false);
});

test("workers that seldom help are rested, but only from short jobs, and not for good", () => {
  const { pacing, clock, alone } = pacingAfter(Array.from({ length: 200 }, (_, k) => k % 50 === 0));
  expect(pacing.isResting).toBe(true);
  expect(alone(0.002)).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8, 9]);
  expect(alone(1)).toEqual([0]);
  clock.time += 100;
  expect([alone(0.002), pacing.isResting]).toEqual([[], false]);
});
