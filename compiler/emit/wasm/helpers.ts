/** What the functions of one module share: imports, and small functions that are written on first use. */
import { LIMIT_SLOT, THREADS_SLOT, TOP_SLOT } from "../../../runtime/convention.ts";
import type { Op } from "../../ir/nodes.ts";
import { type VectorFunction, vectorMath } from "./math/index.ts";

/** An array's length stands in this many bytes before it, which also keeps arrays aligned. */
export const HEADER = 16;

export const slotAddress = (slot: number): string => `(i32.const ${8 * slot})`;

/** Each thread's instance has its own: the next free byte, the end of the free bytes, and whether a loop may fork. */
export const GLOBALS = [
  ["$top", TOP_SLOT],
  ["$limit", LIMIT_SLOT],
  ["$threads", THREADS_SLOT],
] as const;

export class Helpers {
  readonly imports = new Map<string, string>();
  readonly functions = new Map<string, string>();
  /** The names of the runtime's functions that the module imports. */
  readonly runtimeNames = new Set<string>();

  private define(name: string, text: () => string): string {
    if (!this.functions.has(name)) this.functions.set(name, `(func ${name} ${text()})`);
    return name;
  }

  private import(name: string, module: string, field: string, type: string): string {
    this.imports.set(name, `(import "${module}" "${field}" (func ${name} ${type}))`);
    return name;
  }

  /** A function of `Math` or of the runtime. */
  imported({ op, args, attributes }: Op): string {
    const name = attributes?.name as string;
    if (op === "pure") this.runtimeNames.add(name);
    return this.import(
      `$${op}_${name}`,
      op === "pure" ? "r" : "m",
      name,
      `(param${" f64".repeat(args.length)}) (result f64)`,
    );
  }

  // These are the `Services` of runtime/convention.ts.
  window = (): string => this.import("$window", "e", "w", "(param i32 f64 f64 i32) (result i32)");
  closeWindow = (): string => this.import("$close_window", "e", "c", "(param i32)");
  fork = (): string => this.import("$fork", "e", "f", "(param i32 i32 i32 i32)");

  /** By way of the vector code, so that an element has the same bits wherever it falls. */
  elementary(name: string, form: "f64" | "f32", arity: number): string {
    return this.define(`$${name}_${form}`, () => {
      const prefix = form === "f64" ? "f64x2" : "f32x4";
      const locals = ["$x", "$y"].slice(0, arity);
      const splats = locals.map((local, k) => `(local.set ${local} (${prefix}.splat (local.get ${k})))`);
      const body = vectorMath(
        name as VectorFunction,
        form,
        [...locals],
        () => `$t${locals.push(`$t${locals.length}`) - 1}`,
      );
      return `(param${` ${form}`.repeat(arity)}) (result ${form}) ${locals.map((local) => `(local ${local} v128)`).join(" ")}
        ${splats.join(" ")} (${prefix}.extract_lane 0 ${body})`;
    });
  }

  /** Long division in binary, in which each subtraction is exact. */
  remainder(): string {
    return this.define(
      "$remainder",
      () => `(param $x f64) (param $y f64) (result f64) (local $rest f64) (local $step f64)
      (local.set $rest (f64.abs (local.get $x)))
      (local.set $step (local.tee $y (f64.abs (local.get $y))))
      (if (i32.eqz (i32.and (f64.lt (local.get $rest) (f64.const inf)) (f64.gt (local.get $y) (f64.const 0)))) (then (return (f64.const nan))))
      (if (f64.ge (local.get $rest) (local.get $y)) (then
        (loop $up (if (f64.le (f64.add (local.get $step) (local.get $step)) (local.get $rest)) (then
          (local.set $step (f64.add (local.get $step) (local.get $step))) (br $up))))
        (loop $down
          (if (f64.ge (local.get $rest) (local.get $step)) (then (local.set $rest (f64.sub (local.get $rest) (local.get $step)))))
          (local.set $step (f64.mul (local.get $step) (f64.const 0.5)))
          (br_if $down (f64.ge (local.get $rest) (local.get $y))))))
      (f64.copysign (local.get $rest) (local.get $x))`,
    );
  }

  /** Takes room for `length` entries of `1 << shift` bytes from the free bytes. */
  allocate(): string {
    return this.define(
      "$allocate",
      () => `(param $length i32) (param $shift i64) (result i32) (local $end i64)
      (local.set $end (i64.add (i64.extend_i32_u (global.get $top))
        (i64.and (i64.add (i64.shl (i64.extend_i32_u (local.get $length)) (local.get $shift)) (i64.const ${HEADER + 63})) (i64.const -64))))
      (if (i64.gt_u (local.get $end) (i64.extend_i32_u (global.get $limit))) (then
        (f64.store ${slotAddress(TOP_SLOT)} (f64.const -1)) (unreachable)))
      (i32.add (global.get $top) (i32.const ${HEADER}))
      (global.set $top (i32.wrap_i64 (local.get $end)))`,
    );
  }
}
