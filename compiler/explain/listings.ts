/** `explain --ir` and `--wat`: the program as the optimiser has it, and its WebAssembly. */
import { modulesOf } from "../emit/wasm/module.ts";
import { printFunction } from "../ir/inspect/print.ts";
import type { IrFunction } from "../ir/nodes.ts";
import { type IrProgram, rootsOf } from "../ir/program.ts";
import { flattened, reachableFunctions } from "../ir/walk.ts";

/** The functions of the finished program: those in JavaScript, and then those in WebAssembly. */
export function functionsOf(program: IrProgram): { js: IrFunction[]; wasm: IrFunction[] } {
  const js = reachableFunctions(rootsOf(program));
  const regions = flattened(js.flatMap(({ body }) => body.statements)).flatMap(
    (s) => (s.kind === "op" && s.attributes?.region?.fn) || [],
  );
  return { js, wasm: reachableFunctions(regions) };
}

export function irListing(program: IrProgram): string {
  const { js, wasm } = functionsOf(program);
  return [...js.filter(({ body }) => body.statements.length > 0), ...wasm].map(printFunction).join("\n\n");
}

export function watListing(program: IrProgram): string {
  const modules = new Set(modulesOf(functionsOf(program).js).values());
  return modules.size > 0
    ? [...modules].map(({ text }) => indented(text)).join("\n\n")
    : ";; The program has no WebAssembly.";
}

function indented(text: string): string {
  let depth = 0;
  const lines = text.split("\n").flatMap((raw) => {
    const line = raw.trim();
    const indent = "  ".repeat(Math.max(0, line.startsWith(")") ? depth - 1 : depth));
    depth += line.split("(").length - line.split(")").length;
    return line ? indent + line : [];
  });
  return lines.join("\n");
}

/** Collects each function as it stands after a pass. A pass that runs several times counts at its last run. */
export class PassListing {
  readonly passes = new Set<string>();
  private readonly texts = new Map<IrFunction, string>();

  constructor(private readonly wanted: string) {}

  trace = (pass: string, fn: IrFunction): void => {
    this.passes.add(pass);
    if (pass === this.wanted && fn.body.statements.length > 0) this.texts.set(fn, printFunction(fn));
  };

  toString(): string {
    return [...this.texts.values()].join("\n\n");
  }
}
