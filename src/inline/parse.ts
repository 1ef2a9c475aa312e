import { tsPlugin } from "@sveltejs/acorn-typescript";
import { Parser, type Program } from "acorn";
import jsx from "acorn-jsx";
import { CompileError, diagnostic } from "../../compiler/diagnostics/index.ts";
import type { Source } from "../../compiler/diagnostics/source.ts";

function parserFor(name: string): typeof Parser {
  if (name.endsWith(".tsx")) return Parser.extend(tsPlugin({ jsx: true }));
  return Parser.extend(/\.[cm]?ts$/.test(name) ? tsPlugin() : jsx());
}

/** Parses a JavaScript or TypeScript file, with JSX where its extension allows that. */
export function parseHost(source: Source): Program {
  const parse = (sourceType: "module" | "commonjs"): Program =>
    parserFor(source.name).parse(source.text, { ecmaVersion: "latest", sourceType, locations: true });
  try {
    return parse(source.name.endsWith(".cjs") ? "commonjs" : "module");
  } catch (error) {
    if (!(error instanceof SyntaxError && "pos" in error)) throw error;
    const start = Number(error.pos);
    const cause = error.message.replace(/ \(\d+:\d+\)$/, "");
    throw new CompileError([diagnostic("inline-host-syntax", { source, start, end: start + 1 }, [cause])]);
  }
}
