/** Where the buffers that a block generates are read. */
import {
  type Atom,
  atomKey,
  type Block,
  type For,
  type Generate,
  type Op,
  type Statement,
  type Var,
  valueOfConstant,
} from "../../../ir/nodes.ts";
import { subscriptsOf, unstretched } from "../../../ir/operations.ts";
import { difference, isZero, minus, polynomialOf, shifted, variablesOf } from "../../../ir/ranges/polynomial.ts";
import { blocksOf, isLoop, operandsOf } from "../../../ir/walk.ts";

export interface Use {
  /** Undefined for a block's exit. */
  readonly user: Statement | undefined;
  readonly block: Block;
  /** The statements around it, from the one in the producer's own block inward. */
  readonly path: readonly Statement[];
}

export interface Read extends Use {
  readonly user: Op;
}

export function usesIn(
  block: Block,
  statements: readonly Statement[],
  buffers: ReadonlyMap<Atom, Use[]>,
  path: readonly Statement[] = [],
): void {
  for (const user of statements) {
    for (const atom of operandsOf(user)) buffers.get(atom)?.push({ user, block, path });
    for (const inner of blocksOf(user)) {
      const around = [...path, user];
      usesIn(inner, inner.statements, buffers, around);
      for (const atom of inner.exit.values) buffers.get(atom)?.push({ user: undefined, block: inner, path: around });
    }
  }
}

export const consumerOf = ({ user, path }: Read): Statement => path[0] ?? user;

export function isRead(use: Use, { dims }: Generate): use is Read {
  if (use.user?.kind !== "op" || use.user.op !== "element") return false;
  const theirs = subscriptsOf(use.user).dims;
  // A subscript within its own dimension, under the same leading dimensions, names the same element.
  return (
    theirs.length === dims.length && dims.every((size, k) => dims.length === 1 || isZero(difference(size, theirs[k])))
  );
}

/** The distinct elements that each iteration reads. */
export function siteCount(reads: readonly Read[]): number {
  return new Set(reads.map(({ user }) => String(subscriptsOf(user).indices.map(atomKey)))).size;
}

const indicesOf = (loop: Statement): readonly Var[] =>
  loop.kind === "for" ? [loop.index] : loop.kind === "generate" ? loop.indices : [];

/** Whether the loops around a read may come back to an element. */
export function repeats({ user, path }: Read): boolean {
  const loops = path.filter(isLoop);
  if (loops.some(({ kind }) => kind === "loop")) return true;
  const unused = new Set(loops.flatMap(indicesOf));
  const firstId = Math.min(...[...unused].map(({ id }) => id));
  for (const subscript of subscriptsOf(user).indices) {
    const varying = variablesOf(polynomialOf(unstretched(subscript))).filter(({ id }) => id >= firstId);
    if (varying.length > 1 || (varying.length === 1 && !varying[0].bounds)) return true;
    for (const index of varying) unused.delete(index);
  }
  return unused.size > 0;
}

/** Whether a read is sure to reach every element, and so to meet every error. */
export function covers({ user, path }: Read, { dims }: Generate): boolean {
  if (!path.every(({ kind }) => kind === "for" || kind === "generate")) return false;
  const unused = new Set(path.flatMap(indicesOf));
  const isWhole = (subscript: Atom, size: Atom): boolean => {
    if (subscript.kind === "constant") return valueOfConstant(size) === 1;
    if (!subscript.bounds || !unused.delete(subscript)) return false;
    const { lower, upper } = subscript.bounds;
    const generate = path.find(
      (loop): loop is Generate => loop.kind === "generate" && loop.indices.includes(subscript),
    );
    const loop = path.find((outer): outer is For => outer.kind === "for" && outer.index === subscript);
    const last = generate?.dims[generate.indices.indexOf(subscript)] ?? loop?.to ?? size;
    return isZero(shifted(lower, -1)) && (isZero(difference(last, size)) || isZero(minus(upper, polynomialOf(size))));
  };
  return subscriptsOf(user).indices.every((subscript, k) => isWhole(subscript, dims[k])) && unused.size === 0;
}
