import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import type { CatalogueEntry } from "../../compiler/diagnostics/catalogue/entry.ts";
import { catalogue, diagnostic, didYouMean, formatDiagnostic } from "../../compiler/diagnostics/index.ts";
import { lowerProgram } from "../../compiler/lower/index.ts";
import { diagnosticsPage } from "../../scripts/build-diagnostics-page.ts";
import { diagnosticsOf } from "../support/core-text.ts";

const page = readFileSync(new URL("../../docs/diagnostics.md", import.meta.url), "utf8").replaceAll("\r\n", "\n");

describe("the catalogue", () => {
  test("gives every code its texts", () => {
    for (const [code, entry] of Object.entries<CatalogueEntry>(catalogue)) {
      const args = ["a", "b", "c", "d", "e"];
      expect(code).toMatch(/^[a-z\d]+(-[a-z\d]+)*$/);
      expect(entry.about, code).toMatch(/^\S.*\.$/);
      expect(entry.message(...args), code).toMatch(/\S/);
      expect(entry.hint(...args), code).toMatch(/\S/);
    }
  });

  test("matches its page (run scripts/build-diagnostics-page.ts)", () => expect(page).toBe(diagnosticsPage(catalogue)));
});

describe("a formatted diagnostic", () => {
  test("looks as the page says", () => {
    const example = /```text\n([^`].*?)\n```/s.exec(page)?.[1];
    const source = { name: "area.jl", text: "function area(r)\n    pi*r**2\nend", isLibrary: false };
    expect(() => lowerProgram(source)).toThrow(expect.objectContaining({ name: "CompileError", message: example }));
  });

  test("clips a long line around the place", () => {
    const [, excerpt, caret] = formatDiagnostic(diagnosticsOf(`${"a + ".repeat(500)}] ${"+ a".repeat(500)}`)[0]).split(
      "\n",
    );
    expect(excerpt.length).toBeLessThan(120);
    expect(excerpt[caret.indexOf("^")]).toBe("]");
  });

  test("counts from the host file's position", () => {
    const source = { name: "host.js", text: "x = )", isLibrary: false, origin: { line: 7, column: 11 } };
    const found = diagnostic("unexpected-token", { source, start: 4, end: 5 }, ["`)`", "an expression"]);
    expect(found).toMatchObject({ line: 7, column: 15, length: 1 });
    expect(found.sourceLine[found.column - 1]).toBe(")");
  });

  test("passes no control character to the terminal", () => {
    expect(formatDiagnostic(diagnosticsOf("x = \x1b[2J")[0])).not.toContain("\x1b");
  });
});

test.each([
  ["lenght", "length"],
  ["zero_s", "zeros"],
  ["Sum", "sum"],
  ["sqr", "sqrt"],
  ["y", undefined],
  ["plot", undefined],
])("didYouMean(%j)", (name, expected) =>
  expect(didYouMean(name, ["x", "sum", "length", "zeros", "prod", "QR", "sqrt"])).toBe(expected),
);
