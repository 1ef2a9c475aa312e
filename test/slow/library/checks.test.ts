import { describe, expect, test } from "vitest";
import { evaluate } from "../../../src/index.ts";
import { checkFiles } from "../../support/checks.ts";

describe.each(checkFiles())("%s", (_, checks) => {
  test.each(checks)("line $line", async ({ source, options, expected }) => {
    const outcome = await evaluate(source, { ...options, oneLine: true, seed: 1 } as typeof options).then(
      ({ text }) => ({ result: `gives ${text}`, detail: source }),
      (error) => ({ result: `throws ${error.name}`, detail: error.message }),
    );
    expect(outcome.result, outcome.detail).toBe(expected);
  });
});
