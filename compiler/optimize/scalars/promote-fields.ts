/**
 * Scalar replacement of objects. A mutable struct that never leaves its function is not made at all, and its fields
 * become values. The fields of any other are kept in values for the length of a loop that nothing can interrupt.
 *
 *     r = object(seed); for … { r.state = step(r.state) }    →    for …, state = seed { yield step(state) }
 */
import { ANY_KEY, effectsOf, keyOf } from "../../analysis/effects.ts";
import { Builder } from "../../ir/building/builder.ts";
import { type Atom, type For, type IrFunction, isNumber, type Op, type Statement, text } from "../../ir/nodes.ts";
import { isOp } from "../../ir/operations.ts";
import { definedIn, eachBlock, eachUse, flattened, jumpsOut, someStatement } from "../../ir/walk.ts";
import { define, emitBranch, noting, replaceLoops, replacementFor } from "../editing.ts";
import type { Pass, PassContext } from "../pass.ts";
import { type Cell, canPromote, Promotion } from "./cells.ts";

export const isFieldAccess = (s: Statement): s is Op & { op: "get" | "getFixed" | "set" } =>
  s.kind === "op" && (s.op === "get" || s.op === "getFixed" || s.op === "set");

const fieldValue = (access: Op): Atom => access.outs[0] ?? access.args[1];

export const dissolveObjects: Pass = {
  name: "dissolve-objects",
  repeats: true,
  run(fn, { ids }) {
    if (!someStatement(fn.body.statements, (s) => isOp(s, "object"))) return false;
    const objects = privateObjects(fn);
    if (objects.size === 0) return false;
    eachBlock(fn.body, (block) => {
      // Making the object sets each of its fields.
      block.statements = block.statements.flatMap((s): Statement | Statement[] =>
        isOp(s, "object") && objects.has(s.outs[0])
          ? s.args.map(
              (value, k): Op => ({
                kind: "op",
                op: "set",
                args: [s.outs[0], value, text(s.attributes?.keys?.[k] ?? "")],
                outs: [],
              }),
            )
          : s,
      );
    });
    const promotion = new Promotion(new Builder(ids), (op) =>
      isFieldAccess(op) ? objects.get(op.args[0])?.get(keyOf(op)) : undefined,
    );
    fn.body.statements = promotion.statements(fn.body.statements, new Map());
    return true;
  },
};

/** The objects that are only ever read and written by name, each with a cell for each field. */
function privateObjects({ body }: IrFunction): Map<Atom, Map<string, Cell>> {
  const objects = new Map<Atom, Map<string, Cell>>();
  for (const { args, outs, attributes } of flattened(body.statements).filter((s) => isOp(s, "object")))
    objects.set(
      outs[0],
      new Map(args.map(({ type }, k) => [attributes?.keys?.[k] ?? "", { type, name: attributes?.keys?.[k] }])),
    );
  eachUse(body, (variable, user, position) => {
    const fields = objects.get(variable);
    if (!fields) return;
    const cell = user && isFieldAccess(user) && position === 0 ? fields.get(keyOf(user)) : undefined;
    if (cell?.type !== (cell && fieldValue(user as Op).type) || !cell) objects.delete(variable);
    else if ((fieldValue(user as Op) as Cell).extent && (user as Op).outs.length > 0)
      Object.assign(cell, { extent: true });
  });
  for (const object of objects.keys())
    if (!canPromote(body.statements, (s) => isOp(s, "set") && s.args[0] === object)) objects.delete(object);
  return objects;
}

export const promoteFields: Pass = {
  name: "promote-fields",
  run(fn, context) {
    if (!someStatement(fn.body.statements, (s) => isOp(s, "set"))) return false;
    return replaceLoops(fn.body, (loop) => promoted(loop, context));
  },
};

function promoted(loop: For, { ids, summaries }: PassContext): Statement[] | undefined {
  const statements = flattened(loop.body.statements);
  const accesses = statements.filter(isFieldAccess);
  if (!accesses.some(({ op }) => op === "set") || jumpsOut(loop)) return undefined;
  const { fails, host } = effectsOf([loop], summaries);
  const isOpaque = (s: Statement): boolean =>
    s.kind === "call" || isOp(s, "inspect") || (isFieldAccess(s) && keyOf(s) === ANY_KEY);
  if (fails || host || statements.some(isOpaque) || !canPromote([loop], (s) => isOp(s, "set"))) return undefined;

  // A field qualifies if the loop touches it in one object alone, and is sure to.
  const inside: ReadonlySet<Atom> = definedIn(loop);
  const fields = new Map<string, { object: Atom; cell: Cell }>();
  for (const set of accesses.filter(({ op }) => op === "set")) {
    const [[object, { type }], key] = [set.args, keyOf(set)];
    const same = accesses.filter((access) => keyOf(access) === key);
    const isSole = same.every((access) => access.args[0] === object && fieldValue(access).type === type);
    const isSure = same.some((access) => access.op === "get" && loop.body.statements.includes(access));
    if (isSole && isSure && isNumber(type) && !inside.has(object))
      fields.set(key, { object, cell: { type, name: key } });
  }
  if (fields.size === 0) return undefined;
  return replacementFor(loop, ids, (builder) => {
    const { outs, initial } = loop;
    const run = (): Atom[] => {
      const contents = new Map(
        [...fields].map(([key, { object, cell }]) => [cell, builder.op("get", [object, text(key)], cell)]),
      );
      const promotion = new Promotion(builder, (op) => (isFieldAccess(op) ? fields.get(keyOf(op))?.cell : undefined));
      const copy = {
        ...loop,
        outs: outs.map((out) => builder.variable(out)),
        hints: noting(loop.hints, "fields kept in locals"),
      };
      promotion.statements([builder.emit(copy)], contents);
      for (const [key, { object, cell }] of fields)
        builder.perform("set", [object, contents.get(cell) as Atom, text(key)]);
      return copy.outs.slice(0, outs.length);
    };
    define(
      builder,
      outs,
      emitBranch(builder, builder.op("le", [loop.from, loop.to]), run, () => initial),
    );
  });
}
