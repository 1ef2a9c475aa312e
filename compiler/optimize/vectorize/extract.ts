/** Copies a loop nest out of its function, with its checks reduced to tests. */
import { Builder, type Ids } from "../../ir/builder.ts";
import { removeDeadCode } from "../../ir/dead-code.ts";
import {
  type Atom,
  type For,
  type IrFunction,
  int,
  type Statement,
  TRUE,
  text,
  type Var,
  yields,
} from "../../ir/nodes.ts";
import { intervalOf } from "../../ir/ranges/intervals.ts";
import { type Divergence, Rewriter } from "../../ir/rewrite.ts";
import { blockOf, freeVariables } from "../../ir/walk.ts";

export interface Extracted {
  readonly nest: For;
  /** The copy's own inputs, each with what it stands for. The first are the nest's `from`, `to` and `initial`. */
  readonly inputs: ReadonlyMap<Var, Atom>;
}

const NOWHERE = text("");

class Reduced extends Rewriter {
  private require(test: Atom): void {
    this.builder.perform("require", [test, NOWHERE]);
  }

  override statement(statement: Statement): Divergence {
    const { builder } = this;
    if (statement.kind === "if" && statement.consequent.exit.kind === "unreachable") {
      this.require(builder.not(this.atom(statement.test)));
      return this.inline(statement.alternate, statement.outs);
    }
    if (statement.kind !== "op") return super.statement(statement);
    const args = this.atoms(statement.args);
    if (statement.op === "require") this.require(args[0]);
    else if (statement.op === "checked") this.bind(statement.outs, [builder.op("checked", [args[0], NOWHERE])]);
    else if (statement.op === "bounds") {
      const holds = args
        .slice(1)
        .map((atom, k, pairs) =>
          k % 2 === 0 ? builder.op("le", [int(1), atom]) : builder.op("le", [pairs[k - 1], atom]),
        );
      this.require(holds.reduce((x, y) => builder.and(x, y), TRUE));
    } else return super.statement(statement);
    return undefined;
  }
}

export function extract(loop: For, ids: Ids): Extracted | undefined {
  const builder = new Builder(ids);
  const rewriter = new Reduced(builder);
  const standIn = (atom: Atom): Var =>
    Object.assign(builder.variable(atom), atom.type === "int" && { range: intervalOf(atom) });
  const free = freeVariables(loop);
  const copies = free.map(standIn);
  rewriter.bind(free, copies);
  // The runtime may run the outer loop in pieces, so these are variables even where they were constants.
  const ends = [loop.from, loop.to];
  const range = { low: intervalOf(loop.from).low, high: intervalOf(loop.to).high };
  const [from, to] = ends.map(() =>
    Object.assign(builder.variable({ type: "int" }), {
      range: { low: Math.min(range.low, range.high), high: Math.max(range.low, range.high) },
    }),
  );
  const initial = loop.carried.map((variable) => builder.variable(variable));

  const body = builder.nested(() => {
    rewriter.splice(blockOf({ ...loop, from, to, initial }));
    return yields(...rewriter.atoms(loop.outs));
  });
  const fn: IrFunction = { name: "nest", signature: "", parameters: [], results: loop.outs, body };
  removeDeadCode(fn);
  const [nest, ...rest] = body.statements;
  if (nest?.kind !== "for" || rest.length > 0 || nest.outs.length !== loop.outs.length) return undefined;
  const used = new Set(freeVariables(nest));
  const pairs = (variables: readonly Var[], atoms: readonly Atom[]): [Var, Atom][] =>
    variables.map((variable, k) => [variable, atoms[k]]);
  return {
    nest,
    inputs: new Map([
      ...pairs([from, to, ...initial], [...ends, ...loop.initial]),
      ...pairs(copies, free).filter(([copy]) => used.has(copy)),
    ]),
  };
}
