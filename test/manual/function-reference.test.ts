import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { libraryFor } from "../../compiler/infer/dispatch/library.ts";
import { library } from "../../compiler/library/embedded.ts";
import { decodeEntries } from "../../compiler/lower/packing/entries.ts";
import { docstrings, functionPages } from "../../scripts/build-function-pages.ts";
import { evaluate } from "../../src/index.ts";

const page = (path: string): string =>
  readFileSync(new URL(`../../docs/${path}`, import.meta.url), "utf8").replaceAll("\r\n", "\n");

interface Example {
  input: string;
  output: string;
}

/** Each `julia>` input, with its indented further lines, and the text up to the next prompt. */
function examplesIn(markdown: string): Example[] {
  return [...markdown.matchAll(/^```julia\n(julia> [\s\S]*?)^```/gm)]
    .flatMap(([, block]) => block.split(/^julia> /m).slice(1))
    .map((text) => {
      const [input] = /^.*(\n {7}.*)*/.exec(text) as RegExpExecArray;
      return { input, output: text.slice(input.length + 1).trimEnd() };
    });
}

const SEPARATOR = "-- next --";

/** Runs the examples as one program, each in a scope of its own, since a compile for each would take a minute. */
async function expectOutputs(examples: readonly Example[], page: string): Promise<void> {
  const using = /come in with `(using [\w.]+)`/.exec(page)?.[1] ?? "";
  const lines = examples.map(({ input }) => `display(let\n${input}\nend); println("${SEPARATOR}")`);
  const { stdout } = await evaluate([using, ...lines].join("\n"), { dialect: "modern", backend: "js" });
  const outputs = stdout.split(`\n${SEPARATOR}\n`);
  expect(examples.map(({ input }, k) => ({ input, output: outputs[k] }))).toEqual(examples);
}

describe.each(Object.entries<string>(functionPages(library)))("docs/%s", (path, text) => {
  test("is up to date (run scripts/build-function-pages.ts)", () => expect(page(path)).toBe(text));

  const examples = examplesIn(text);
  if (examples.length > 0) test("has examples that give what they show", () => expectOutputs(examples, text));
});

test.each(examplesIn(page("language.md")))("docs/language.md: $input", async ({ input, output }) => {
  const { stdout, text } = await evaluate(input, { dialect: "modern", backend: "js" }).catch((error) => ({
    stdout: "",
    text: `ERROR: ${error.name}`,
  }));
  expect(stdout + text).toBe(output);
});

describe("docstrings", () => {
  test("start with a signature", () => {
    const all: { name: string; text: string }[] = docstrings(library);
    expect(all.filter(({ text }) => !/^ {4}\S/.test(text)).map(({ name }) => name)).toEqual([]);
  });

  test("cover the functions of the 2013 manual's chapter on arrays", () => {
    const names = `ndims size eltype length nnz stride strides Array cell zeros ones trues falses reshape copy deepcopy
      similar reinterpret rand randf randn eye linspace fill! getindex setindex! find cat vcat hcat hvcat + - * / \\ ^
      div mod == != < <= > >= ~ & | xor sin cos tan sinh cosh tanh asin acos atan atan2 sec csc cot asec acsc acot sech
      csch coth asech acsch acoth sinc cosc hypot log log2 log10 log1p exp expm1 exp2 ldexp ceil floor trunc round ipart
      fpart min max abs pow sqrt cbrt erf erfc gamma lgamma real conj clamp repmat bsxfun sub SubArray StridedVector
      StridedMatrix AbstractVector AbstractMatrix Vector Matrix qr SparseMatrixCSC spzeros speye sparse findn findn_nzs
      find_nzs dense full issparse`.split(/\s+/);
    expect(names.filter((name) => !libraryFor().doc(name))).toEqual([]);
  });

  test("cover every other public name", () => {
    const isAbsent = (name: string): boolean => decodeEntries(library[name])[0].file === "absent.jl";
    const names = Object.keys(library).filter((name) => !name.startsWith("_") && !isAbsent(name));
    expect(names.filter((name) => !libraryFor().doc(name))).toEqual([]);
  });
});
