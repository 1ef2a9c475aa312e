/** Runs a tree directly, statement by statement. It shares nothing with the compiler or the library. */
import type { Node, Scalar } from "../tree.ts";
import { Grid, tabulate } from "./arrays.ts";
import { Expressions, elementOf, type Jump, Raised, stretched, type Value } from "./expressions.ts";
import { operate, total, Undecided } from "./numbers.ts";

export class Evaluator extends Expressions {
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

  private guarded({ args: [body, handler, cleanup] }: Node): Jump {
    const tried = (): Jump =>
      this.attempt(
        () => this.execute(body),
        () => this.execute(handler),
      );
    if (!cleanup) return tried();
    let jump: Jump;
    try {
      jump = tried();
    } catch (error) {
      if (!(error instanceof Raised)) throw error;
      if (this.isTorn) throw new Undecided();
      this.execute(cleanup);
      throw error;
    }
    this.execute(cleanup);
    return jump;
  }

  protected execute(node: Node): Jump {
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
        return this.loop(node, () => (this.value(a) ? [] : undefined));
      case "present":
        variables.set(binds[0], variables.get(uses[0]));
        return variables.get(uses[0]) === undefined ? undefined : this.execute(a);
      case "exchange": {
        const values = [this.scalar(b), this.scalar(a)];
        for (const [k, target] of args.entries()) this.selected(target).assign([values[k]]);
        break;
      }
      case "countUp":
        return this.loop(node, (k) => (k < (this.value(a) as bigint) ? [BigInt(k + 1)] : undefined));
      case "try":
        return this.guarded(node);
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
