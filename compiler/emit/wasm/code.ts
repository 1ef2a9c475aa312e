/** The body of a WebAssembly function in the text format, and how the IR's values are held in it. */
import { inputsOf, neededValues } from "../../analysis/needs.ts";
import { wrappingVariables } from "../../analysis/wrapping.ts";
import { type Atom, type Block, type IrType, isBig, isFloat } from "../../ir/nodes.ts";
import { isPure } from "../../ir/operations.ts";
import { isInt32 } from "../../ir/ranges/intervals.ts";
import { eachBlock, operandsOf } from "../../ir/walk.ts";

/** A buffer is the address of its entry 0, and a Bool is 0 or 1. */
export type Form = "f64" | "f32" | "i32" | "i64";
export type LocalType = Form | "v128";

/** For a value of which only the type is known. */
export const formOfType = (type: IrType): Form =>
  isFloat(type) ? (type as Form) : isBig(type) || type === "int" ? "i64" : "i32";

/** The code that runs just before a loop, and the values that it has computed. */
interface Preheader {
  readonly lines: string[];
  readonly values: Map<string, string>;
}

export class Code {
  readonly needed: ReadonlySet<Atom>;
  /** The values that are used once, in the block that computes them. They need no local. */
  readonly passing = new Set<Atom>();
  private readonly wrapping: ReadonlySet<Atom>;
  private readonly widened = new Set<Atom>();
  private readonly lines: (string | string[])[] = [];
  private readonly locals = new Map<LocalType, string[]>();
  private readonly loops: Preheader[] = [];
  private names = 0;

  constructor(body: Block) {
    this.needed = neededValues(body);
    this.wrapping = wrappingVariables(body);
    const uses = new Map<Atom, Block[]>();
    const homes = new Map<Atom, Block>();
    eachBlock(body, (block) => {
      const live = block.statements.filter((s) => !isPure(s) || this.needed.has(s.outs[0]));
      for (const statement of live) if (isPure(statement)) homes.set(statement.outs[0], block);
      for (const atom of [
        ...live.flatMap((s) => (s.kind === "op" ? inputsOf(s) : operandsOf(s))),
        ...block.exit.values,
      ])
        if (!uses.get(atom)?.push(block)) uses.set(atom, [block]);
    });
    for (const [atom, blocks] of uses) if (blocks.length === 1 && homes.get(atom) === blocks[0]) this.passing.add(atom);
  }

  /** An `int` takes 32 bits if its range allows, or if only its low bits matter. */
  formOf(atom: Atom): Form {
    return atom.type === "int" && !this.widened.has(atom) && (isInt32(atom) || this.wrapping.has(atom))
      ? "i32"
      : formOfType(atom.type);
  }

  widen(index: Atom): void {
    this.widened.add(index);
  }

  local = (type: LocalType): string => {
    const name = `$v${this.names++}`;
    if (!this.locals.get(type)?.push(name)) this.locals.set(type, [name]);
    return name;
  };

  label(): string {
    return `$l${this.names++}`;
  }

  push(...lines: string[]): void {
    this.lines.push(...lines);
  }

  /** How many loops are around the code being written. */
  get depth(): number {
    return this.loops.length;
  }

  /** Writes a loop, for which `invariant` may put code here. */
  loop(write: () => void): void {
    const preheader: Preheader = { lines: [], values: new Map() };
    this.lines.push(preheader.lines);
    this.loops.push(preheader);
    write();
    this.loops.pop();
  }

  /** Evaluates an expression outside the loops past `depth`. Engines do not do that for a loop with several exits. */
  invariant(type: LocalType, expression: string, depth: number): string {
    const preheader = this.loops[depth];
    if (!preheader || isGetter(expression)) return expression;
    if (!preheader.values.has(expression)) {
      const name = this.local(type);
      preheader.lines.push(`(local.set ${name} ${expression})`);
      preheader.values.set(expression, `(local.get ${name})`);
    }
    return preheader.values.get(expression) as string;
  }

  /** Evaluates now, and returns what reads the value. */
  hold(type: LocalType, expression: string): string {
    return isGetter(expression) || /^\(\w+\.const [^()]*\)$/.test(expression)
      ? expression
      : this.variable(type, expression);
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

  /**
   * Abandons the region unless the test holds, by dividing by it. The engine drops the division and keeps its test for
   * zero. A branch to `unreachable` would be one more exit of the loop, and V8 moves nothing out of a loop from behind
   * an exit, not even the building of a constant.
   */
  require(test: string): void {
    this.push(`(drop (i32.div_u ${i32(1)} ${test}))`);
  }

  abandonIf(test: string): void {
    this.require(`(i32.eqz ${test})`);
  }

  toString(): string {
    const locals = [...this.locals].flatMap(([type, names]) => names.map((name) => `(local ${name} ${type})`));
    return [locals.join(" "), ...this.lines.flat()].join("\n");
  }
}

const isGetter = (expression: string): boolean => /^\(local\.get [^()]*\)$/.test(expression);

export const nameOf = (getter: string): string => getter.slice("(local.get ".length, -1);

export const i32 = (value: number): string => `(i32.const ${value | 0})`;

export function numberText(form: string, value: number | bigint): string {
  if (form === "i64") return String(BigInt.asIntN(64, BigInt(value)));
  if (form[0] === "i") return String(Number(BigInt.asIntN(Number(form.slice(1)), BigInt(value))));
  const number = Number(value);
  if (Number.isFinite(number)) return Object.is(number, -0) ? "-0.0" : String(number);
  return Number.isNaN(number) ? "nan" : number > 0 ? "inf" : "-inf";
}
