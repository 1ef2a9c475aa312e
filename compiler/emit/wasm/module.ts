/** Regions as WebAssembly modules. Regions that call the same functions share a module, and any other has its own. */
import assemble from "watr/compile";
import type { IrFunction } from "../../ir/nodes.ts";
import type { Region } from "../../ir/region.ts";
import { flattened, reachableFunctions } from "../../ir/walk.ts";
import { chunkRunner, FunctionEmitter, type Linker } from "./function.ts";
import { GLOBALS, Helpers } from "./helpers.ts";
import { importsOf } from "./math/index.ts";

/** The names `e` and `m`, each after its length, and the kind of a memory. */
const MEMORY_IMPORT = [1, 0x65, 1, 0x6d, 2];

export class WasmModule {
  private written?: { text: string; runtimeNames: string[] };

  constructor(readonly regions: readonly Region[]) {}

  get text(): string {
    return this.write().text;
  }

  /** The functions of the runtime that it imports. */
  get runtimeNames(): readonly string[] {
    return this.write().runtimeNames;
  }

  /** `sharing` is the position of the memory's flags, which the runtime changes where the memory is shared. */
  assembled(): { bytes: Uint8Array; sharing: number } {
    const bytes: Uint8Array = assemble(this.text);
    return {
      bytes,
      sharing:
        bytes.findIndex((_, start) => MEMORY_IMPORT.every((byte, k) => bytes[start + k] === byte)) +
        MEMORY_IMPORT.length,
    };
  }

  private write(): { text: string; runtimeNames: string[] } {
    if (this.written) return this.written;
    const entries = this.regions.map(({ fn }) => fn);
    const functions = reachableFunctions(entries);
    const tasks: IrFunction[] = [];
    const helpers = new Helpers();
    const linker: Linker = {
      helpers,
      nameOf: (fn) => `$${fn.name.replace(/\W/g, "_")}_${functions.indexOf(fn)}`,
      taskNumber: (task) => (tasks.includes(task) ? tasks.indexOf(task) : tasks.push(task) - 1),
    };
    const definitions = functions.map((fn) => {
      const exported = entries.includes(fn) ? `(export "${entries.indexOf(fn)}")` : "";
      return `(func ${linker.nameOf(fn)} ${exported}${new FunctionEmitter(fn, linker, exported !== "").text()})`;
    });
    const code = [
      ...definitions,
      ...(tasks.length > 0 ? [chunkRunner(tasks, linker)] : []),
      ...helpers.functions.values(),
    ].join("\n");
    const memory = '(import "e" "m" (memory 1 65536))';
    const globals = GLOBALS.map(([name]) => `(global ${name} (mut i32) (i32.const 0))`);
    const text = `(module\n${[memory, ...importsOf(code), ...helpers.imports.values(), ...globals, code].join("\n")})`;
    this.written = { text, runtimeNames: [...helpers.runtimeNames] };
    return this.written;
  }
}

/** The module of each region that the functions offer work to. */
export function modulesOf(functions: readonly IrFunction[]): Map<Region, WasmModule> {
  const statements = flattened(functions.flatMap(({ body }) => body.statements));
  const regions = new Set(statements.flatMap((s) => (s.kind === "op" && s.attributes?.region) || []));
  let groups: { regions: Region[]; callees: IrFunction[] }[] = [];
  for (const region of regions) {
    const callees = reachableFunctions([region.fn]);
    const joined = groups.filter((group) => group.callees.some((fn) => callees.includes(fn)));
    const merged = {
      regions: [...joined.flatMap((group) => group.regions), region],
      callees: [...joined.flatMap((group) => group.callees), ...callees],
    };
    groups = [...groups.filter((group) => !joined.includes(group)), merged];
  }
  return new Map(
    groups.flatMap((group) => {
      const module = new WasmModule(group.regions);
      return group.regions.map((region) => [region, module] as const);
    }),
  );
}
