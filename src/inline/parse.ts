// Babel reads the host files. It takes all the syntax that a bundler may be set up for (JSX in a .js file, decorators,
// Flow, TypeScript), and it resolves their names, so we know which `jl` is the imported one.
import { type ParserPlugin, parse } from "@babel/parser";
import { type HubInterface, NodePath } from "@babel/traverse";
import type { File, Node, Program } from "@babel/types";
import { CompileError, diagnostic } from "../../compiler/diagnostics/index.ts";
import type { Source, Span } from "../../compiler/diagnostics/source.ts";

const PROPOSALS: ParserPlugin[] = [
  "decorators",
  "decoratorAutoAccessors",
  "deferredImportEvaluation",
  "deprecatedImportAssert",
  "exportDefaultFrom",
  "sourcePhaseImports",
];
const JAVASCRIPT: ParserPlugin[] = ["jsx", "flow"];
const TYPESCRIPT: ParserPlugin[] = ["typescript"];
const TSX: ParserPlugin[] = ["typescript", "jsx"];

/** The grammars to try, the likeliest first. No one grammar reads both JSX and TypeScript's `<T>x`. */
function grammarsFor(name: string): ParserPlugin[][] {
  return /\.[cm]?ts$/.test(name) ? [TYPESCRIPT, TSX] : name.endsWith(".tsx") ? [TSX] : [JAVASCRIPT, TSX, TYPESCRIPT];
}

export function spanOf({ start, end }: Node, source: Source): Span {
  return { source, start: start ?? 0, end: end ?? 0 };
}

function syntaxFault(source: Source, start: number, cause: string): CompileError {
  return new CompileError([diagnostic("inline-host-syntax", { source, start, end: start + 1 }, [cause])]);
}

function parseFile(source: Source): File {
  let firstFault: CompileError | undefined;
  for (const grammar of grammarsFor(source.name)) {
    try {
      // What Babel can read past, such as a `return` at the top level, is for the bundler to judge.
      const lenient = { sourceType: "unambiguous", errorRecovery: true, attachComment: false } as const;
      return parse(source.text, { ...lenient, plugins: [...grammar, ...PROPOSALS] });
    } catch (error) {
      if (!(error instanceof SyntaxError && "pos" in error)) throw error;
      firstFault ??= syntaxFault(source, Number(error.pos), error.message.replace(/\.? \(\d+:\d+\)$/, ""));
    }
  }
  throw firstFault;
}

/** Parses a JavaScript or TypeScript file, and resolves its names. */
export function parseHost(source: Source): NodePath<Program> {
  const file = parseFile(source);
  // Babel raises a name that is declared twice through its "hub".
  const hub: HubInterface = {
    getCode: () => source.text,
    getScope: () => undefined,
    addHelper: () => undefined,
    buildError: (node, message) => syntaxFault(source, node.start ?? 0, message),
  };
  return NodePath.get({ hub, parentPath: null, parent: file, container: file, key: "program" }).setContext();
}
