/** The parts of a task of tasks.ts: the size of its chunks, its function, and its windows on streamed buffers. */
import { MAX_CHUNKS } from "../../../runtime/convention.ts";
import { follows } from "../../analysis/dependence.ts";
import { isUnchecked } from "../../analysis/wrapping.ts";
import type { Builder } from "../../ir/building/builder.ts";
import { Rewriter } from "../../ir/building/rewrite.ts";
import {
  type Atom,
  type Block,
  constant,
  type For,
  type IrFunction,
  int,
  MAX_LENGTH,
  type Var,
  yields,
} from "../../ir/nodes.ts";
import { isAccess, isStore, positionOf } from "../../ir/operations.ts";
import { intervalOf, isInt32 } from "../../ir/ranges/intervals.ts";
import { polynomialOf } from "../../ir/ranges/polynomial.ts";
import { blockOf, definedIn, flattened, freeVariables, isLoop } from "../../ir/walk.ts";
import { isRepeatable } from "./outside.ts";
import { reachOf } from "./roles.ts";
import { type Work, weightOf } from "./work.ts";

/** In nanoseconds: long enough to dwarf a call and an atomic counter, and short enough for its data to stay in the cache. */
export const CHUNK_TIME = 2500;
/** Each window costs a call. So a loop that takes an element at a time has this many iterations to a chunk, as long as enough chunks remain. */
const STREAM = { iterations: 2048, chunks: 32 };

/** How many of its `trips` iterations a loop runs in one chunk, for that to take about `time`. `work` must use the `builder`. */
export function chunkSize(
  loop: For,
  trips: Atom,
  work: Work,
  builder: Builder,
  { time, isForced }: { time: number; isForced: boolean },
): Atom {
  const terms = work.termsOfBody(loop);
  const each = builder.op("max", [
    work.emit(terms, ({ wasm }) => wasm),
    constant("f64", Math.min(0.05, weightOf(terms))),
  ]);
  const wanted = builder.op("min", [builder.op("div", [constant("f64", time), each]), constant("f64", 2 ** 20)]);
  const inner = flattened(flattened(loop.body.statements).filter(isLoop)).filter(isAccess);
  const isStream = !isForced && !inner.flatMap(positionOf).some((atom) => follows(polynomialOf(atom), loop.index));
  const fewest = builder.op("max", [
    loop.carried.length > 0 ? builder.op("div", [trips, int(MAX_CHUNKS - 1)]) : int(0),
    isStream && weightOf(terms) * STREAM.iterations > CHUNK_TIME
      ? builder.op("min", [builder.op("div", [trips, int(STREAM.chunks)]), int(STREAM.iterations)])
      : int(0),
  ]);
  const size = builder.op("max", [builder.convert(builder.op("max", [wanted, constant("f64", 0)]), "int"), fewest]);
  // Whole vectors, so that only the last chunk has a remainder.
  const lanes = loop.hints.lanes ?? 1;
  return builder.offset(builder.op("or", [size, int(lanes - 1)]), 1);
}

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
