import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parseLeniently } from "../../compiler/syntax/index.ts";

const parsed = (text: string) => parseLeniently({ name: "test.jl", text, isLibrary: false });
const faultyLines = (text: string): number[] => parsed(text).faults.map(({ line }) => line);

// Each line that must be reported ends in `#!`, and no other may be.
test.each([
  ["faults in several statements", "a = 1 2 #!\nb = 3\nc = ) #!\nd = “4” #!\ne = 'ab' #!\nf = 1e999 #!"],
  ["faults in several functions", "function f(x)\n  y = x +* 2 #!\n  y\nend\nfunction g(x)\n  x x #!\nend"],
  ["a broken header, and a fault in its body", "for i 1:3 #!\n  a b #!\nend\nc = 1"],
  ["a broken elseif", "if a\n  1\nelseif b c d #!\n  2\nelse\n  3 4 #!\nend"],
  ["code without indentation", "function f(x)\nfor i 1:3 #!\nx += 1\nend\nx x #!\nend\ny = 1"],
  ["a block on one line", "for i in 1:3 x = = 2 end #!\ny = 1"],
  ["a call over several lines", "x = f(a,\n      b c, #!\n      d)\ny y #!"],
  ["a matrix over several lines", "A = [\n1 2\n3, 4 #!\n5 6\n]\nB = 1"],
  ["a bracket left open", "function f(x)\n  y = g(x\n  z = 2 #!\n  w w #!\nend"],
  ["a missing end", "function f(x)\n  for i in x #!\n    g(i)\n  x\nend\nh(x) = x x #!"],
  ["a missing end before an outer one", "function f(x)\n  if x #!\n    g(x)\nend\nh(x) = x"],
  ["a function without its end", "function f(x) #!\n  x\n\nfunction g(x)\n  x\nend"],
  ["an end too many", "function f(x)\n  x\nend\nend #!\na b #!"],
  ["a missing quote", 'println("a) #!\nprintln("b")\nc c #!'],
  ["a comment with quotes and keywords", "// if it's \"odd (or for #!\nx = 1\ny y #!"],
  ["a long comment", "/** #!\n * It's for f.\n */\nx = 1"],
  [
    "JavaScript",
    "function f(x) { #!\n  let s = 0; #!\n  for (let i = 0; i < 3; i++) { #!\n    if (i > 1) { #!\n      s += 1;\n    } else {\n      s -= 1;\n    }\n  }\n  return s;\n}\ng(x) = x",
  ],
  ["Python", "def f(x): #!\n    if x > 0: #!\n        return 1\n    else:\n        return 2\n\ng(x) = x"],
])("%s", (_, text) => {
  const marked = text.split("\n").flatMap((line, k) => (line.endsWith("#!") ? [k + 1] : []));
  expect(faultyLines(text)).toEqual(marked);
});

test("the statements around a fault are kept", () => {
  const { statements } = parsed("a = 1\nb = = 2\nfunction f(x)\n  x x\n  y\nend");
  expect(statements).toMatchObject([{ kind: "assign" }, { kind: "function", body: { body: [{ name: "y" }] } }]);
});

test.each(["a b\n", "end\n"])("there is a limit to the faults reported for %j, repeated", (line) =>
  expect(faultyLines(line.repeat(1000))).toHaveLength(25),
);

test("one stray word in a real program gives one fault, on its line", () => {
  const folder = new URL("../../examples/", import.meta.url);
  const wrong: string[] = [];
  for (const file of readdirSync(folder)
    .filter((name) => name.endsWith(".jl"))
    .slice(0, 3)) {
    const lines = readFileSync(new URL(file, folder), "utf8")
      .replace(/"""[\s\S]*?"""/g, "")
      .split("\n");
    for (const [k, line] of lines.entries()) {
      if (!/^[^#]*\w[^#]*$/.test(line)) continue;
      const found = faultyLines(lines.with(k, `${line} = = oops`).join("\n"));
      if (String(found) !== String(k + 1)) wrong.push(`${file}: ${line}: ${found}`);
    }
  }
  expect(wrong).toEqual([]);
});
