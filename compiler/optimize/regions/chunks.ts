import { follows } from "../../analysis/dependence.ts";
import { isUnchecked } from "../../analysis/wrapping.ts";
import type { Builder } from "../../ir/building/builder.ts";
import { Rewriter } from "../../ir/building/rewrite.ts";
import { type Atom, type Block, type For, type IrFunction, int, MAX_LENGTH, type Var, yields } from "../../ir/nodes.ts";
import { isStore } from "../../ir/operations.ts";
import { intervalOf, isInt32 } from "../../ir/ranges/intervals.ts";
import { polynomialOf } from "../../ir/ranges/polynomial.ts";
import { blockOf, definedIn, flattened, freeVariables } from "../../ir/walk.ts";
import { isRepeatable } from "./outside.ts";
import { reachOf } from "./roles.ts";

/** Whether each chunk of the loop touches a stretch of the buffer of its own, give or take a halo. */
export function movesThrough(loop: For, buffer: Var, builder: Builder): boolean {
  const inside = definedIn(loop);
  const reach = reachOf(
    loop.body.statements,
    buffer,
    (variable) => inside.has(variable) && variable !== loop.index,
    builder,
  );
  return reach !== undefined && [reach.first, reach.last].every((end) => follows(polynomialOf(end), loop.index, 6));
}

/** The function of the chunk's number, the starting values and the `inputs`. */
export function taskFor(
  owner: IrFunction,
  loop: For,
  size: Atom,
  streamed: ReadonlyMap<Var, number>,
  builder: Builder,
): { made: IrFunction; inputs: Var[] } {
  builder.span = loop.span;
  const rewriter = Object.assign(new Rewriter(builder), { keepsRanges: true });
  const inputs: Var[] = [];
  const parameters: Var[] = [];
  const received = new Set<Var>();
  // Sums and products are made again, so that subscripts keep their polynomials.
  const receive = (atom: Atom): void => {
    if (atom.kind === "constant" || received.has(atom)) return;
    received.add(atom);
    const op = atom.definition;
    if (
      op &&
      atom.type === "int" &&
      isRepeatable(op) &&
      (isUnchecked(atom) || (["add", "sub", "mul", "neg"].includes(op.op) && isInt32(atom) === op.args.every(isInt32)))
    ) {
      op.args.forEach(receive);
      rewriter.statement(op);
      if (isInt32(rewriter.atom(atom)) || !isInt32(atom)) return;
    }
    inputs.push(atom);
    parameters.push(
      Object.assign(rewriter.fresh([atom])[0], { range: atom.type === "int" ? intervalOf(atom) : undefined }),
    );
  };
  const chunk = Object.assign(builder.variable({ type: "int", name: "chunk" }), {
    range: { low: 0, high: MAX_LENGTH },
  });
  const initial = loop.carried.map((variable) => builder.variable(variable));
  const body = builder.nested(() => {
    for (const atom of [...freeVariables({ ...loop, initial: [] }), size]) receive(atom);
    const [start, end, length] = rewriter.atoms([loop.from, loop.to, size]);
    const within = (value: Atom): Atom => builder.op("max", [builder.op("min", [value, end]), start]);
    const from = builder.op("narrow", [within(builder.op("add", [start, builder.op("mul", [chunk, length])]))]);
    const to = builder.op("narrow", [builder.op("min", [builder.op("add", [from, builder.offset(length, -1)]), end])]);
    const piece = builder.nested(() => {
      rewriter.statement({ ...loop, from, to, initial });
      return yields(...rewriter.atoms(loop.outs));
    });
    const own = new Map(
      [...streamed].flatMap(([buffer, position]) =>
        received.has(buffer) ? [[rewriter.atom(buffer) as Var, position] as const] : [],
      ),
    );
    return yields(...throughWindows(builder, piece, own));
  });
  const name = `${owner.name.replaceAll("!", "")}Task`;
  const made: IrFunction = {
    ...owner,
    name,
    owner,
    recursive: false,
    parameters: [chunk, ...initial, ...parameters],
    results: loop.outs,
    body,
  };
  return { made, inputs };
}

/** Copies a block, with each of the buffers replaced by a window on the entries that the block touches. */
function throughWindows(builder: Builder, piece: Block, buffers: ReadonlyMap<Var, number>): Atom[] {
  const inside = new Set(piece.statements.flatMap((s) => [...definedIn(s)]));
  const rewriter = Object.assign(new Rewriter(builder), { keepsRanges: true });
  const lead = piece.statements.findIndex((s) => s.kind !== "op" || !isRepeatable(s));
  const head = piece.statements.slice(0, Math.max(0, lead));
  const rest = piece.statements.slice(head.length);
  for (const statement of head) {
    builder.emit(statement);
    for (const out of statement.outs) inside.delete(out);
  }
  const written = flattened(rest)
    .filter(isStore)
    .map(({ args }) => args[0]);
  for (const [buffer, position] of buffers) {
    const reach = reachOf(rest, buffer, (variable) => inside.has(variable), builder);
    const ends = reach ? [reach.first, reach.last] : [int(0), int(MAX_LENGTH)];
    rewriter.bind([buffer], [builder.op("window", [buffer, ...ends], buffer, { position, isFilled: reach?.isFilled })]);
  }
  const { values } = rewriter.splice({ ...blockOf(...rest), exit: piece.exit });
  for (const [buffer, position] of buffers)
    if (written.includes(buffer)) builder.perform("closeWindow", [buffer], { position });
  return values;
}
