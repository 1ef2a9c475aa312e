// Runs the grammar in VS Code's own tokenizer, with the JavaScript, TypeScript and Julia grammars that VS Code ships.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { test } from "node:test";

const require = createRequire(import.meta.url);
const { Registry } = require("vscode-textmate");
const oniguruma = require("vscode-oniguruma");
const [injection] = require("../package.json").contributes.grammars;

const grammars = [
  require(`../${injection.path}`),
  ...["javascript", "typescript", "julia"].map((name) => require(`tm-grammars/grammars/${name}.json`)),
];
await oniguruma.loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));
const registry = new Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async (scope) => grammars.find(({ scopeName }) => scopeName === scope),
  getInjections: (scope) => (injection.injectTo.includes(scope) ? [injection.scopeName] : []),
});

/** A function from a token's text to the scopes of its last occurrence. */
async function highlight(text, language = "source.js") {
  const grammar = await registry.loadGrammar(language);
  const scopes = new Map();
  let state = null;
  for (const line of text.split("\n")) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    for (const token of tokens) scopes.set(line.slice(token.startIndex, token.endIndex).trim(), token.scopes.join(" "));
    state = ruleStack;
  }
  return (word) => scopes.get(word) ?? "";
}

for (const [name, template, language] of [
  ["one line that ends in a name", "jl`f(x::Float64) = 2.5x`"],
  ["several lines", "jl`\n  function f(x)\n\n    2.5x\n  end\n`"],
  ["a comment before the backtick", "jl`f(x) = 2.5x # twice and a half`"],
  ["a bracket left open", "jl`\n  f(x) = max(2.5x,\n`"],
  ["escaped backticks", 'jl`\n  "Scales \\`x\\`."\n  f(x) = 2.5x\n`'],
  ["a namespace import", "all.jl`f(x) = 2.5x`"],
  ["a type argument", "jl<{ f(x: number): number }>`f(x) = 2.5x`", "source.ts"],
]) {
  test(`a template with ${name} is Julia, and what follows it is not`, async () => {
    const scopesOf = await highlight(`const k = ${template};\nlet after = null;`, language);
    assert.match(scopesOf("2.5"), /meta\.embedded\.block\.dotfuse.*constant\.numeric\.julia/);
    assert.match(scopesOf("null"), /constant\.language\.null/);
    assert.doesNotMatch(scopesOf("null"), /dotfuse|julia|string/);
  });
}

test("other tags, comments and strings are left alone", async () => {
  const scopesOf = await highlight('xjl`1.5`; "jl`2.5`"; // jl`3.5`');
  assert.match(scopesOf("1.5"), /string\.template/);
  assert.match(scopesOf("jl`2.5`"), /string\.quoted/);
  assert.match(scopesOf("jl`3.5`"), /comment/);
});
