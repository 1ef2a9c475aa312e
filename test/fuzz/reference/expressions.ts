/** The values of expressions, one step at a time, making every array. */
import { type Element, type Node, RANGES, type Scalar } from "../tree.ts";
import { broadcastShape, Grid, rangeFrom, select, tabulate, vectorOf } from "./arrays.ts";
import { LIBRARY } from "./library.ts";
import { type Fail, magnitude, operate, total, Undecided, unbounded } from "./numbers.ts";

export type Value = Scalar | Grid | Value[] | { value: Value } | Closure | undefined;

interface Closure {
  readonly closure: Node;
  readonly variables: Map<string, Value>;
}

/** An error of the program's own. */
export class Raised {
  constructor(readonly name: string) {}
}

export type Jump = "break" | "continue" | { readonly results: Value[] } | undefined;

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
const RING = new Set(["+", "-", "*", "^", "negate", "~", "|", "⊻", "<<"]);
const REDUCTIONS = new Set(["rem", "mod", "mod1", "&", "wrap", "iseven", "isodd"]);

export abstract class Expressions {
  /** An element failed during a whole-array assignment, which may have written those before it. */
  isTorn = false;
  hasOverflowed = false;
  /** A remainder or the low bits were taken of an `Int` past the limit. */
  hasReduced = false;
  private readonly helpers = new Map<string, Node>();
  private steps = 0;
  protected openTries = 0;
  private activation?: Activation;

  /** With `passedOver`, errors that nothing catches are collected there and the run goes on. */
  constructor(
    protected variables: Map<string, Value>,
    private readonly passedOver?: Set<string>,
    /** An `Int` may pass its limit on the way to a remainder, a mask or a wrapping conversion. */
    private readonly isModular = false,
  ) {}

  run(body: Node): Value[] {
    return (this.execute(body) as { results: Value[] }).results;
  }

  protected readonly fail: Fail = (name) => {
    this.hasOverflowed ||= name === "OverflowError";
    if (!this.passedOver || this.openTries > 0) throw new Raised(name);
    this.passedOver.add(name);
  };

  private operate(name: string, args: readonly Scalar[], element: Element): Scalar {
    if (this.isModular && element === "Int" && RING.has(name)) return unbounded(name, args);
    if (this.isModular && args.some((arg) => typeof arg === "bigint" && magnitude(arg) > RANGES.Int[1]))
      this.hasReduced ||= REDUCTIONS.has(name) || element === "UInt64";
    return operate(name, args, element, this.fail);
  }

  protected spend(steps: number): void {
    this.steps += steps;
    if (this.steps > MAX_STEPS) throw new Undecided();
  }

  protected grid(node: Node): Grid {
    const grid = this.value(node) as Grid;
    this.spend(grid.length >> 3);
    return grid;
  }

  protected scalar(node: Node): Scalar {
    return this.value(node) as Scalar;
  }

  protected bound(name: string, value: Value, body: Node): Scalar {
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

  private invoke({ closure, variables: captured }: Closure, argument: Value): Value {
    const { variables } = this;
    this.variables = captured.set(closure.binds?.[0] ?? "", argument);
    try {
      return this.run(closure.args[0])[0];
    } finally {
      this.variables = variables;
    }
  }

  /** Each of these stops at the element that decides it. */
  private search({ callee, binds = [], args: [source, test] }: Node): Value {
    const grid = this.grid(source);
    const items = grid.values();
    const holds = (item: Scalar): boolean => this.bound(binds[0], item, test) as boolean;
    if (callee === "any") return items.some(holds);
    if (callee === "all") return items.every(holds);
    if (callee === "findfirst") return BigInt(items.findIndex(holds) + 1);
    if (callee === "findlast") return BigInt(items.findLastIndex(holds) + 1);
    const kept = items.filter(holds);
    return callee === "count" ? BigInt(kept.length) : vectorOf(grid.element, kept);
  }

  protected selected({ op, args: [parent, ...subscripts] }: Node): Grid {
    const whole = this.value(parent) as Grid;
    if (op === "view") whole.isViewed = true;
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
  protected broadcast(node: Node): Broadcast {
    if (node.op !== "dot") return stretched(this.value(node));
    return this.combined(
      node.callee,
      node.args.map((arg) => this.broadcast(arg)),
      elementOf(node),
    );
  }

  protected combined(callee = "", operands: Broadcast[], element: Element): Broadcast {
    const shape = broadcastShape(
      operands.map(({ shape }) => shape),
      this.fail,
    );
    this.spend(shape.reduce((x, y) => x * y, 1));
    return {
      shape,
      at: (i, j, k) =>
        this.operate(
          callee,
          operands.map(({ at }) => at(i, j, k)),
          element,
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

  protected value(node: Node): Value {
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
        return (this.variables.get(uses[0]) as Value[]).at(Number(a ? this.value(a) : node.value) - 1);
      case "nothing":
        return undefined;
      case "closure":
        return { closure: node, variables: this.variables };
      case "invoke":
        return this.invoke(this.variables.get(uses[0]) as Closure, this.value(a));
      case "sequence":
        for (const statement of args.slice(0, -1)) this.execute(statement);
        return this.value(args[args.length - 1]);
      case "rescue":
        return this.attempt(
          () => this.value(a),
          () => this.value(b),
        );
      case "fold":
        return this.grid(a)
          .values()
          .reduce((sofar, item) => {
            this.variables.set(binds[0], sofar);
            return this.bound(binds[1], item, c);
          }, this.scalar(b));
      case "search":
        return this.search(node);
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
        return this.operate(
          callee,
          args.map((arg) => this.scalar(arg)),
          element,
        );
      case "dot":
      case "undotted": {
        const { shape, at } = this.broadcast({ ...node, op: "dot" });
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
        const { length } = source;
        const items = tabulate([length], (k) => {
          const item = this.bound(binds[0], source.at(k), b);
          if (source.length !== length) throw new Undecided();
          return item;
        });
        return source.holding(items);
      }
      case "comprehension":
        return this.comprehension(node);
      case "helper":
        this.helpers.set(callee, node);
        return this.call({ helper: node, depth: Number(node.value ?? 0) }, args);
      case "recall":
        return this.call({ helper: this.helpers.get(uses[0]) as Node, depth: Number(node.value ?? 0) }, args);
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

  protected attempt<T>(body: () => T, handler: () => T): T {
    this.openTries++;
    try {
      return body();
    } catch (error) {
      if (!(error instanceof Raised)) throw error;
      if (this.isTorn) throw new Undecided();
    } finally {
      this.openTries--;
    }
    return handler();
  }

  protected abstract execute(node: Node): Jump;
}

export const elementOf = ({ type }: Node): Element => type?.element ?? "Int";

export function stretched(value: Value): Broadcast {
  if (!(value instanceof Grid)) return { shape: [], at: () => value as Scalar };
  const [down, across, back] = [0, 1, 2].map((axis) => Number(value.size(axis) !== 1));
  return { shape: value.shape, at: (i, j, k) => value.at(value.offset(i * down, j * across, k * back)) };
}
