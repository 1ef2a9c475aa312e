import { expect, test } from "vitest";
import { BACKSLASH_SYMBOLS } from "../../compiler/editor/backslash.ts";
import { tokenize } from "../../compiler/syntax/lexer.ts";
import { ReplSession } from "../../src/cli/repl-session.ts";
import { Project } from "../support/project.ts";

test.each([
  ["7 \\div", [["÷"], "\\div"]],
  ["x \\in", [["∈"], "\\in"]],
  ["2\\lamb", [["λ"], "\\lamb"]],
  ["x\\_1", [["₁"], "\\_1"]],
  ["\\subset", [["\\subseteq", "\\subsetneq"], "\\subset"]],
  ["A\\cumsum!", [["cumsum!"], "cumsum!"]],
])("Tab after %j", (line, expected) => expect(new ReplSession({}).complete(line)).toEqual(expected));

test("the lexer reads every symbol that a backslash gives", () => {
  const unread = [...BACKSLASH_SYMBOLS].filter(([, symbol]) => {
    const text = `x${symbol}`;
    return tokenize({ name: "", text, isLibrary: false }, text).some(({ kind }) => kind === "invalid");
  });
  expect(unread).toEqual([]);
});

test("help gives the guide, the dialect and docstrings, until the program has a help of its own", () => {
  const lines = ["help", "# dialect: modern", "help()", "help(cumsum)", "?÷", "help len", "?.=", "help = 42;", "help"];
  const { stdout, stderr } = new Project().pipe(lines.join("\n"), "repl");
  expect(stdout).toMatch(
    /Tab.*is classic.*is modern.*cumsum\(.*as \\div and Tab.*quotient.*`length\(x\)`.*Writes into.*\n42\n$/s,
  );
  expect(stderr).toBe("");
});

test("a block in braces is answered, and not waited on", () => {
  const { status, stdout, stderr } = new Project().pipe("function f(x) {\n  return x\n}\n1 + 1", "repl");
  expect([status, stdout, stderr]).toEqual([0, "2\n", expect.stringContaining("no braces")]);
});
