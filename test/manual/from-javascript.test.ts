// The table in docs/from-javascript.md. Its last column is checked against JavaScript itself, and against our compiler.
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { evaluate } from "../../src/index.ts";
import { blocksIn, readPage } from "../support/documents.ts";

const PAGE = "from-javascript.md";

const codeIn = (cell: string): string[] => [...cell.matchAll(/`([^`]+)`/g)].map(([, code]) => code);

const rows = [...readPage(PAGE).matchAll(/^\|(.*)\|$/gm)]
  .map(([, row]) => row.split("|").map(codeIn))
  .filter(([, , , gives]) => gives.length > 0)
  .map(([[javascript], , spellings, [gives]]) => ({ javascript, spellings, gives }));

test("every dotfuse cell gives the value beside it", async () => {
  const [{ code: values }] = blocksIn(PAGE);
  const cases = rows.flatMap(({ spellings, gives }) => spellings.map((code) => [code, gives]));
  const program = cases.map(([code], k) => `function row${k}()\n${values}${code}\nend\nprintln(repr(row${k}()))`);
  const { stdout } = await evaluate(program.join("\n"), { dialect: "modern", backend: "js" });
  const printed = stdout.split("\n");
  expect(cases.length).toBeGreaterThan(60);
  expect(cases.map(([code], k) => [code, printed[k]])).toEqual(cases);
});

test("so does every JavaScript cell", () => {
  const flat = (value: unknown): unknown[] => (typeof value === "object" ? Array.from(value as number[]) : [value]);
  const asJavaScript = (julia: string): string => julia.replace(/^Float32|f0$/g, "").replace(/^\((.*)\)$/, "[$1]");
  for (const { javascript, gives } of rows.filter(({ javascript }) => javascript)) {
    const values = {
      x: [3, 1, 4, 2],
      y: [1, 2, 3, 4],
      A: [
        [1, 2],
        [3, 4],
      ],
    };
    expect(flat(runInNewContext(javascript, values)), javascript).toEqual(flat(runInNewContext(asJavaScript(gives))));
  }
});
