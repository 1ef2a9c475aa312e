import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { evaluate } from "../../src/index.ts";

async function printedBy(name: string): Promise<string> {
  const source = readFileSync(new URL(`../../examples/${name}`, import.meta.url), "utf8");
  return (await evaluate(source, { filename: name })).stdout;
}

test("the least-squares example recovers its polynomial", async () => {
  const [, ...coefficients] = /y = (\S+) (\S+) x (\S+) x\^2 (\S+) x\^3/.exec(await printedBy("least-squares.jl")) ?? [];
  expect(coefficients.map(Number)).toEqual([1, -2, 0, 3].map((exact) => expect.closeTo(exact, 1)));
});

test("the Poisson example is as accurate as its grid allows", async () => {
  const error = Number(/largest error (\S+)/.exec(await printedBy("poisson.jl"))?.[1]);
  const spacing = 1 / 101;
  expect(error).toBeLessThan(spacing ** 2);
});
