import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { MAX_SOURCE_LENGTH } from "../../compiler/syntax/limits.ts";
import { evaluate } from "../../src/index.ts";
import { diagnosticsOf, lower } from "../support/core-text.ts";

const times = (count: number, make: (k: number) => string, separator: string): string =>
  Array.from({ length: count }, (_, k) => make(k)).join(separator);

describe("past the nesting limit", () => {
  test("100,000 open brackets", () =>
    expect(diagnosticsOf("[".repeat(100_000))).toMatchObject([{ code: "nesting-too-deep" }]));

  const openers = [
    "(",
    "{",
    "f(",
    "a[",
    "T{",
    "-",
    "x^",
    "2(",
    "x = ",
    "x -> ",
    "a => ",
    "a ? ",
    "a <| ",
    '"$(',
    "@m ",
    "x::(",
    "$(",
  ];
  const keywords = [
    "begin ",
    "if a ",
    "let; ",
    "try ",
    "for i = ",
    "function f() ",
    "module M ",
    "return ",
    "local ",
    "f() do; ",
  ];
  test.each([...openers, ...keywords])("%j, repeated", (opener) => {
    expect(diagnosticsOf(`${opener.repeat(5000)}x`)).toMatchObject([{ code: "nesting-too-deep" }]);
  });

  test.each(["[1]", "'", ".a", "()", "::T", " where T", ":1:1"])("%j, appended", (suffix) => {
    expect(diagnosticsOf(`x${suffix.repeat(5000)}`)).toMatchObject([{ code: "nesting-too-deep" }]);
  });

  test("loop headers count", () => {
    expect(diagnosticsOf(`for ${times(5000, (k) => `i${k} = r`, ", ")} end`)).toMatchObject([
      { code: "nesting-too-deep" },
    ]);
  });
});

test("past the size limit", () => {
  expect(diagnosticsOf("1;".repeat(MAX_SOURCE_LENGTH))).toMatchObject([{ code: "source-too-large" }]);
});

describe("below the limits", () => {
  test.each([
    ["brackets", `${"f(".repeat(200)}x${")".repeat(200)}`],
    ["Horner's rule", `${"1 + x * (".repeat(100)}x${")".repeat(100)}`],
    ["a sum", times(5000, String, " + x - ")],
    ["a dotted sum", times(5000, (k) => `x${k}`, " .+ ")],
    ["a conjunction", times(5000, (k) => `x != ${k}`, " && ")],
    ["comparisons", times(5000, (k) => `f(${k})`, " < ")],
    ["elseif", `if ${times(5000, (k) => `x == ${k}\n y = ${k}`, "\nelseif ")}\nend`],
    ["?:", `${times(5000, (k) => `x == ${k} ? ${k} :`, " ")} 0`],
    ["statements", `function f(x0)\n${times(5000, (k) => `x${k + 1} = x${k} * x${k}`, "\n")}\nend`],
  ])("%s", (_, source) => expect(diagnosticsOf(source)).toEqual([]));

  test("100,000 numbers are one node", () => {
    const { main } = lower(`[${times(100_000, String, ", ")}]`);
    expect(main).toMatchObject({ body: [{ kind: "numbers", shape: [100_000] }] });
  });
});

test("mutated source gives a program or a diagnostic", () => {
  const directory = new URL("../../compiler/library/", import.meta.url);
  const files = readdirSync(directory, { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".jl"));
  const paragraphs = files.sort().flatMap((file) => readFileSync(new URL(file, directory), "utf8").split(/\n\n(?=\S)/));
  const fragments = [
    ..."()[]{},;:.'\"$@#\\\n =<>+-^?!_0x√\0\ud800",
    ..."end|begin|for |if |let |do |try |catch |where |...|::|->|.=|@.|@views |@enum |global |const |struct |type |;;|0x|julia> |using ".split(
      "|",
    ),
  ];
  const edit = fc.tuple(fc.nat(), fc.nat(6), fc.constantFrom("", ...fragments));
  const property = fc.property(
    fc.constantFrom(...paragraphs),
    fc.array(edit, { minLength: 1, maxLength: 3 }),
    (start, edits) => {
      let text = start.replace(/"""[\s\S]*?"""/g, "");
      for (const [place, removed, inserted] of edits) {
        const at = place % (text.length + 1);
        text = text.slice(0, at) + inserted + text.slice(at + removed);
      }
      return diagnosticsOf(text).every(
        ({ line, column, message }) => line >= 1 && column >= 1 && !message.includes("[object"),
      );
    },
  );
  const runs = Number(process.env.FUZZ_RUNS ?? 0);
  fc.assert(property, runs > 0 ? { numRuns: runs } : { numRuns: 3000, seed: 1 });
});

test("a long run of elseifs takes the first true branch", async () => {
  const branches = times(300, (k) => `x <= ${k}\n ${-k}`, "\nelseif ");
  const { value } = await evaluate(`f(x) = if ${branches}\nelse 1 end\nmap(f, [0, 63, 64, 200, 299, 300])`);
  expect(value).toEqual(Float64Array.of(0, -63, -64, -200, -299, 1));
});
