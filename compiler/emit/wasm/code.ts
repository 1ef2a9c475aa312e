/** The body of a WebAssembly function in the text format, and how the IR's values are held in it. */

import type { Atom } from "../../ir/nodes.ts";
import { isInt32 } from "../../ir/ranges/intervals.ts";

/** An `int` that may not fit in 32 bits is a double, as it is in JavaScript. */
export type Form = "f64" | "f32" | "i32";
export type LocalType = Form | "v128";

export class Code {
  readonly lines: string[] = [];
  private readonly locals: string[] = [];
  private labels = 0;

  /** `wrapping`: the integers of which only the low 32 bits matter. */
  constructor(private readonly wrapping: ReadonlySet<Atom>) {}

  formOf(atom: Atom): Form {
    if (atom.type === "f64" || atom.type === "f32") return atom.type;
    return atom.type !== "int" || isInt32(atom) || this.wrapping.has(atom) ? "i32" : "f64";
  }

  local = (type: LocalType): string => {
    const name = `$v${this.locals.length}`;
    this.locals.push(`(local ${name} ${type})`);
    return name;
  };

  label(): string {
    return `$l${this.labels++}`;
  }

  push(...lines: string[]): void {
    this.lines.push(...lines);
  }

  /** Evaluates now, and returns what reads the value. */
  hold(type: LocalType, expression: string): string {
    if (/^\((local\.get|\w+\.const) [^()]*\)$/.test(expression)) return expression;
    return this.variable(type, expression);
  }

  /** Like `hold`, in a local that `set` may change. */
  variable(type: LocalType, initial?: string): string {
    const getter = `(local.get ${this.local(type)})`;
    if (initial) this.set(getter, initial);
    return getter;
  }

  set(getter: string, expression: string): void {
    this.push(`(local.set ${nameOf(getter)} ${expression})`);
  }

  /** All the values are read before any is set. */
  setAll(getters: readonly string[], values: readonly string[]): void {
    this.push(...values, ...getters.map((getter) => `(local.set ${nameOf(getter)})`).reverse());
  }

  toString(): string {
    return [...this.locals, ...this.lines].join("\n");
  }
}

export const nameOf = (getter: string): string => getter.slice("(local.get ".length, -1);

export function numberText(form: Form, value: number): string {
  if (form === "i32") return String(value | 0);
  if (Number.isFinite(value)) return Object.is(value, -0) ? "-0.0" : String(value);
  return Number.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
}
