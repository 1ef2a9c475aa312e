import type { Expression, Identifier, Statement } from "estree";
import type { ElementType, IrFunction } from "../../ir/nodes.ts";
import type { Region } from "../../ir/region.ts";
import type { WasmModule } from "../wasm/module.ts";
import * as b from "./build.ts";
import { Names } from "./names.ts";

export const ARRAY_CLASSES: Record<ElementType, string> = {
  bool: "Uint8Array",
  i8: "Int8Array",
  i16: "Int16Array",
  i32: "Int32Array",
  u8: "Uint8Array",
  u16: "Uint16Array",
  u32: "Uint32Array",
  int: "Float64Array",
  i64: "BigInt64Array",
  u64: "BigUint64Array",
  f32: "Float32Array",
  f64: "Float64Array",
  ref: "Array",
};

/** The top level of the module being written. */
export class ModuleScope {
  readonly names = new Names();
  /** Local names by the runtime's. */
  readonly imports = new Map<string, string>();
  /** What the functions share: scratch space and tables. */
  readonly declarations: Statement[] = [];
  /** The WebAssembly. */
  readonly attachments: Statement[] = [];
  private readonly known = new Map<unknown, string>();

  constructor(
    readonly modules: ReadonlyMap<Region, WasmModule>,
    readonly isScript: boolean,
  ) {}

  fresh(hint: string): string {
    return this.names.fresh(hint);
  }

  runtime(name: string): Identifier {
    if (!this.imports.has(name)) this.imports.set(name, this.fresh(name));
    return b.id(this.imports.get(name) as string);
  }

  function(fn: IrFunction, hint = fn.name): Identifier {
    if (!this.known.has(fn)) this.known.set(fn, this.fresh(hint));
    return b.id(this.known.get(fn) as string);
  }

  /** Whether buffers of the program's own should lie where WebAssembly can reach them. */
  get hasRegions(): boolean {
    return this.modules.size > 0;
  }

  /** Like `shared`, for a constant that comes after all the functions. */
  embedded(key: unknown, hint: string, initial: () => Expression): Identifier {
    return this.declared(this.attachments, key, hint, initial, "const");
  }

  /** A variable of the module, declared at its first use. */
  shared(key: unknown, hint: string, initial: () => Expression, kind: "const" | "let" = "const"): Identifier {
    return this.declared(this.declarations, key, hint, initial, kind);
  }

  private declared(
    list: Statement[],
    key: unknown,
    hint: string,
    initial: () => Expression,
    kind: "const" | "let",
  ): Identifier {
    if (!this.known.has(key)) {
      const name = this.fresh(hint);
      this.known.set(key, name);
      const declaration = b.declare(kind, name, initial());
      list.push(declaration);
    }
    return b.id(this.known.get(key) as string);
  }
}
