/** Runs a tree directly, one step at a time, making every array. It shares nothing with the compiler or the library. */
import type { Element, Node, Scalar } from "../tree.ts";
import { broadcastShape, Grid, rangeFrom, select, tabulate, vectorOf } from "./arrays.ts";
import { LIBRARY } from "./library.ts";
import { type Fail, operate, total, Undecided } from "./numbers.ts";

export type Value = Scalar | Grid | Value[] | { value: Value } | undefined;

/** An error of the program's own. */
export class Raised {
  constructor(readonly name: string) {}
}

type Jump = "break" | "continue" | { readonly results: Value[] } | undefined;

interface Broadcast {
  readonly shape: readonly number[];
  at(row: number, column: number, layer: number): Scalar;
}

interface Activation {
  readonly helper: Node;
  /** How many more times it calls itself. */
  readonly depth: number;
}

const MAX_STEPS = 150_000;

export class Evaluator {
  /** An element failed during a whole-array assignment, which may have written those before it. */
  isTorn = false;
  private steps = 0;
  private openTries = 0;
  private activation?: Activation;

  /** With `passedOver`, errors that nothing catches are collected there and the run goes on. */
  constructor(
    private variables: Map<string, Value>,
    private readonly passedOver?: Set<string>,
  ) {}

  run(body: Node): Value[] {
    return (this.execute(body) as { results: Value[] }).results;
  }

  private readonly fail: Fail = (name) => {
    if (!this.passedOver || this.openTries > 0) throw new Raised(name);
    this.passedOver.add(name);
  };

  private spend(steps: number): void {
    this.steps += steps;
    if (this.steps > MAX_STEPS) throw new Undecided();
  }

  private grid(node: Node): Grid {
    const grid = this.value(node) as Grid;
    this.spend(grid.length >> 3);
    return grid;
  }

  private scalar(node: Node): Scalar {
    return this.value(node) as Scalar;
  }

  private bound(name: string, value: Value, body: Node): Scalar {
    this.variables.set(name, value);
    return this.scalar(body);
  }

  private call(callee: Activation, args: readonly Node[]): Value {
    const { variables, activation } = this;
    const { binds = [], args: parts } = callee.helper;
    this.variables = new Map([...variables, ...binds.map((name, k) => [name, this.value(args[k])] as const)]);
    this.activation = callee;
    try {
      return this.run(parts[binds.length])[0];
    } finally {
      [this.variables, this.activation] = [variables, activation];
    }
  }

  private selected({ args: [parent, ...subscripts] }: Node): Grid {
    const whole = this.value(parent) as Grid;
    const grid = subscripts.length === 1 ? whole.over([whole.length], whole.places) : whole;
    const evaluated = subscripts.map((node, axis) => {
      const size = BigInt(grid.size(axis));
      if (node.op === "end") return size - BigInt(node.value as number);
      return node.op === "colon" ? rangeFrom(1n, 1n, size) : (this.value(node) as bigint | Grid);
    });
    const view = select(grid, evaluated, this.fail);
    this.spend(view.length);
    return view;
  }

  /** Nested dotted calls are one loop, so an inner one runs only for the elements that the outer has. */
  private broadcast(node: Node): Broadcast {
    if (node.op !== "dot") return stretched(this.value(node));
    return this.combined(
      node.callee,
      node.args.map((arg) => this.broadcast(arg)),
      elementOf(node),
    );
  }

  private combined(callee = "", operands: Broadcast[], element: Element): Broadcast {
    const shape = broadcastShape(
      operands.map(({ shape }) => shape),
      this.fail,
    );
    this.spend(shape.reduce((x, y) => x * y, 1));
    return {
      shape,
      at: (i, j, k) =>
        operate(
          callee,
          operands.map(({ at }) => at(i, j, k)),
          element,
          this.fail,
        ),
    };
  }

  private comprehension(node: Node): Grid {
    const { args, binds = [] } = node;
    const ranges = args.slice(0, -1).map((arg) => this.grid(arg));
    const shape = ranges.map(({ length }) => length);
    const entry = (...at: number[]): Scalar => {
      for (const [axis, name] of binds.entries()) this.variables.set(name, ranges[axis].at(at[axis]));
      return this.scalar(args[binds.length]);
    };
    return new Grid(elementOf(node), shape, tabulate(shape, entry));
  }

  private value(node: Node): Value {
    const { args, callee = "", uses = [], binds = [] } = node;
    const [a, b, c] = args;
    const element = elementOf(node);
    this.spend(1);
    switch (node.op) {
      case "literal":
        return node.value;
      case "name":
        return this.variables.get(uses[0]);
      case "field":
        return (this.variables.get(uses[0]) as { value: Value }).value;
      case "part":
        return (this.variables.get(uses[0]) as Value[]).at(Number(node.value) - 1);
      case "list":
        return b ? [this.value(a), this.value(b)] : [1n, 2n, 3n].map((k) => this.bound(binds[0], k, a));
      case "cell":
        return { value: this.value(a) };
      case "tuple":
        return args.map((arg) => this.value(arg));
      case "choose":
        return this.value(this.value(a) ? b : c);
      case "and":
        return this.value(a) && this.value(b);
      case "or":
        return this.value(a) || this.value(b);
      case "apply":
        return operate(
          callee,
          args.map((arg) => this.scalar(arg)),
          element,
          this.fail,
        );
      case "dot": {
        const { shape, at } = this.broadcast(node);
        return new Grid(element, [...shape], tabulate(shape, at));
      }
      case "library": {
        const values = args.map((arg) => this.value(arg));
        if (values[0] instanceof Grid && !["length", "size", "push!"].includes(callee)) this.spend(values[0].length);
        return LIBRARY[callee]({
          a: values[0] as Grid,
          b: values[1] as Grid,
          args: values,
          element,
          fail: this.fail,
        }) as Value;
      }
      case "view":
        return this.selected(node);
      case "index": {
        const view = this.selected(node);
        return view.shape.length === 0 ? view.at(0) : view.holding(view.values());
      }
      case "range": {
        const ends = args.map((arg) => this.value(arg) as bigint);
        return c ? rangeFrom(ends[0], ends[1], ends[2]) : rangeFrom(ends[0], 1n, ends[1]);
      }
      case "vector":
        return vectorOf(
          element,
          args.map((arg) => this.scalar(arg)),
        );
      case "map": {
        const source = this.grid(a);
        return source.holding(source.values().map((item) => this.bound(binds[0], item, b)));
      }
      case "comprehension":
        return this.comprehension(node);
      case "helper":
        return this.call({ helper: node, depth: Number(node.value ?? 0) }, args);
      case "recur": {
        const { helper, depth } = this.activation as Activation;
        return depth > 0 ? this.call({ helper, depth: depth - 1 }, args) : this.value(args[args.length - 1]);
      }
      case "sumOver":
        return total(this.comprehension(node).values(), element, this.fail);
      case "filtered": {
        const [test, item] = b.args;
        return vectorOf(
          element,
          this.grid(a)
            .values()
            .flatMap((i) => (this.bound(binds[0], i, test) ? [this.scalar(item)] : [])),
        );
      }
      default:
        throw new Error(`${node.op} has no value`);
    }
  }

  private store({ args: [target, source], callee }: Node): void {
    const value = this.value(source);
    const view = this.selected(target);
    if (!(value instanceof Grid)) {
      view.assign([
        callee ? operate(callee, [view.at(0), value as Scalar], view.element, this.fail) : (value as Scalar),
      ]);
      return;
    }
    if (value.length !== view.length) this.fail("DimensionMismatch");
    else if (String(value.shape) !== String(view.shape)) throw new Undecided();
    view.assign(value.values());
  }

  private dotStore({ args: [target, source], callee }: Node): void {
    const view = target.op === "index" ? this.selected(target) : this.grid(target);
    const right = this.broadcast(source);
    const { shape, at } = callee ? this.combined(callee, [stretched(view), right], view.element) : right;
    if (shape.some((size, axis) => size !== 1 && size !== view.size(axis))) this.fail("DimensionMismatch");
    this.isTorn = true;
    view.assign(tabulate(view.shape, at));
    this.isTorn = false;
  }

  private loop({ binds = [], args }: Node, item: (k: number) => Value[] | undefined): Jump {
    for (let k = 0, values = item(0); values; values = item(++k)) {
      for (const [j, name] of binds.entries()) this.variables.set(name, values[j]);
      const jump = this.execute(args[args.length - 1]);
      if (jump === "break") break;
      if (typeof jump === "object") return jump;
    }
    return undefined;
  }

  /** `for j in a, i in b` is one loop to `break`, and takes `b` anew for each `j`. */
  private nested(node: Node, level: number): Jump {
    const { binds = [], args } = node;
    if (level === binds.length) return this.execute(args[level]);
    for (const item of this.grid(args[level]).values()) {
      this.variables.set(binds[level], item);
      const jump = this.nested(node, level + 1);
      if (jump === "break") return level > 0 ? jump : undefined;
      if (typeof jump === "object") return jump;
    }
    return undefined;
  }

  /** A loop over a product of ranges, or over arrays side by side, whose elements it reads as it goes. */
  private together(node: Node): Jump {
    const { callee, args } = node;
    const sources = args.slice(0, -1).map((arg) => this.grid(arg));
    if (callee === "enumerate")
      return this.loop(node, (k) => (k < sources[0].length ? [BigInt(k + 1), sources[0].at(k)] : undefined));
    if (callee === "zip")
      return this.loop(node, (k) =>
        sources.every(({ length }) => k < length) ? sources.map((source) => source.at(k)) : undefined,
      );
    const items = tabulate(
      sources.map(({ length }) => length),
      (...at) => sources.map((source, axis) => source.at(at[axis])),
    );
    return this.loop(node, (k) => items[k]);
  }

  private attempt(body: Node, handler: Node): Jump {
    this.openTries++;
    try {
      return this.execute(body);
    } catch (error) {
      if (!(error instanceof Raised)) throw error;
      if (this.isTorn) throw new Undecided();
    } finally {
      this.openTries--;
    }
    return this.execute(handler);
  }

  private execute(node: Node): Jump {
    const { variables } = this;
    const { args, uses = [], binds = [] } = node;
    const [a, b, c] = args;
    this.spend(1);
    switch (node.op) {
      case "block":
        for (const statement of args) {
          const jump = this.execute(statement);
          if (jump) return jump;
        }
        break;
      case "declare":
      case "assign":
        variables.set(binds[0] ?? uses[0], this.value(a));
        break;
      case "setPart": {
        const [value, list] = [this.value(a), variables.get(uses[0]) as Value[]];
        list[Number(node.value || list.length + 1) - 1] = value;
        break;
      }
      case "global":
        variables.set(binds[0], { value: this.value(a) });
        break;
      case "setField":
        (variables.get(uses[0]) as { value: Value }).value = this.value(a);
        break;
      case "swap": {
        const values = uses.map((name) => variables.get(name));
        for (const [k, name] of uses.entries()) variables.set(name, values[(k + 1) % uses.length]);
        break;
      }
      case "store":
        this.store(node);
        break;
      case "dotStore":
        this.dotStore(node);
        break;
      case "simdSum": {
        this.isTorn = this.openTries > 0;
        const terms = this.grid(a)
          .values()
          .map((i) => this.bound(binds[0], i, b));
        this.isTorn = false;
        variables.set(uses[0], total([variables.get(uses[0]) as Scalar, ...terms], elementOf(b), this.fail));
        break;
      }
      case "error":
        this.fail("ErrorException");
        break;
      case "if":
        return this.execute(this.value(a) ? b : c);
      case "for": {
        const items = this.grid(a);
        return this.loop(node, (k) => (k < items.length ? [items.at(k)] : undefined));
      }
      case "nest":
        return node.callee === "commas" ? this.nested(node, 0) : this.together(node);
      case "while":
        return this.loop(node, (k) => (k < (this.value(a) as bigint) ? [BigInt(k + 1)] : undefined));
      case "try":
        return this.attempt(a, b);
      case "break":
      case "continue":
        return node.op;
      case "return":
        return { results: args.map((arg) => this.value(arg)) };
      default:
        this.value(node);
    }
    return undefined;
  }
}

const elementOf = ({ type }: Node): Element => type?.element ?? "Int";

function stretched(value: Value): Broadcast {
  if (!(value instanceof Grid)) return { shape: [], at: () => value as Scalar };
  const [down, across, back] = [0, 1, 2].map((axis) => Number(value.size(axis) !== 1));
  return { shape: value.shape, at: (i, j, k) => value.at(value.offset(i * down, j * across, k * back)) };
}
