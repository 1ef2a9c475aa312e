import { expect, test } from "vitest";
import { openPage, serveBuilt } from "../support/browser.ts";
import { Project } from "../support/project.ts";

const POLICY = "default-src 'self'; img-src data:; script-src 'self' 'wasm-unsafe-eval'";

test("the spectrum analyser finds a sawtooth's harmonics in its worklet", async () => {
  const { page, errors } = await openPage();
  await page.goto(await serveBuilt(Project.fromExample("spectrum-analyser").root, POLICY));
  // The tone is at 750 Hz, which is point 32. Its k-th harmonic has 1/k of the first one's amplitude.
  const shape = "window.decibels && [64, 96, 48].map((k) => Math.max(-60, +(decibels[k] - decibels[32]).toFixed(1)))";
  await expect
    .poll(async () => errors[0] ?? (await page.evaluate(shape)), { timeout: 30_000 })
    .toEqual([-6, -9.5, -60]);
});
