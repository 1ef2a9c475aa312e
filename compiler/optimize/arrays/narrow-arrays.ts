/**
 * Bitwidth analysis for arrays. An `Int` array is stored in doubles, and a value read from it may be anything, so all
 * arithmetic on it is checked. Where no other code sees the array and all that is stored in it is small, it gets the
 * smallest type that holds those values. In a region, an array that only counts or adds is guessed to fit in 32 bits,
 * and a value that does not abandons the run.
 *
 *     g: int[] = alloc(n); g[i] = (r + b) >> 1    →    g: u8[] = alloc(n); g[i] = convert((r + b) >> 1)
 */
import { Origins } from "../../analysis/origins.ts";
import {
  type Atom,
  type Interval,
  type IrFunction,
  type NumberType,
  type Op,
  type Statement,
  text,
  type Var,
  zeroOf,
} from "../../ir/nodes.ts";
import { isLoad, isOp, isStore } from "../../ir/operations.ts";
import {
  contains,
  hull,
  intersection,
  intervalOf,
  isInt32,
  rangeOfType,
  resultInterval,
} from "../../ir/ranges/intervals.ts";
import { blocksOf, boundBy, eachBlock, eachUse, flattened, someStatement } from "../../ir/walk.ts";
import { define, replacementFor } from "../editing.ts";
import type { Pass, PassContext } from "../pass.ts";

const TYPES = ["u8", "i16", "i32"] as const;
/** Ranges that have not settled after this many rounds grow for ever. */
const ROUNDS = 4;
const MAX_DEPTH = 12;
/** The check behind a guess has this name. */
export const GUESS = "a guess that an array fits in 32 bits";

/** Buffers that may stand for each other, and so must have one type. */
interface Family {
  readonly variables: Set<Atom>;
  readonly writes: Op[];
  isPrivate: boolean;
  range: Interval;
}

const isWrite = (s: Statement): boolean => isStore(s) || isOp(s, "fill");

export const narrowArrays: Pass = {
  name: "narrow-arrays",
  run(fn, context) {
    if (!someStatement(fn.body.statements, (s) => isOp(s, "alloc") && s.outs[0].type === "int[]")) return false;
    const families = familiesIn(fn, context);
    const candidates = [...new Set(families.values())].filter(({ isPrivate }) => isPrivate);
    const unsettled = settleRanges(candidates, families);
    const types = new Map<Family, NumberType>();
    const guessed = new Set<Family>();
    for (const family of candidates) {
      const type = unsettled.has(family)
        ? undefined
        : TYPES.find((name) => contains(rangeOfType[name] as Interval, family.range));
      if (!type && context.inRegion && growsSlowly(family, fn)) guessed.add(family);
      if (type || guessed.has(family)) types.set(family, type ?? "i32");
    }
    retype(fn, families, types, guessed, context);
    return types.size > 0;
  },
};

function familiesIn(fn: IrFunction, { summaries }: PassContext): Map<Atom, Family> {
  const origins = new Origins(fn, summaries);
  const statements = flattened(fn.body.statements);
  const families = new Map<Atom, Family>();
  for (const variable of statements.flatMap((s) => [...s.outs, ...boundBy(s)]).filter(({ type }) => type === "int[]")) {
    const roots = origins.roots(variable);
    const variables = new Set<Atom>([
      variable,
      ...roots.flatMap((root) => [root, ...(families.get(root)?.variables ?? [])]),
    ]);
    const family: Family = { variables, writes: [], isPrivate: true, range: { low: 0, high: 0 } };
    for (const member of variables) families.set(member, family);
  }
  const expose = (atom: Atom): void => void Object.assign(families.get(atom) ?? {}, { isPrivate: false });
  for (const variable of families.keys()) {
    if (
      origins
        .roots(variable)
        .some((root) => root.definition?.op !== "alloc" || root.type !== "int[]" || origins.leaksOf(root).length > 0)
    )
      expose(variable);
  }
  eachUse(fn.body, (variable, user) => {
    if (user && isWrite(user)) families.get(variable)?.writes.push(user as Op);
    else if (user?.kind === "call" || (user?.kind === "op" && !isLoad(user) && user.op !== "select")) expose(variable);
  });
  // An absent array is a constant of the old type.
  const values = statements.flatMap((s) => [
    ...(s.kind === "op" ? s.args : "initial" in s ? s.initial : []),
    ...blocksOf(s).flatMap(({ exit }) => exit.values),
  ]);
  if (values.some(({ kind, type }) => kind === "constant" && type === "int[]")) [...families.keys()].forEach(expose);
  return families;
}

/** Widens each family's range until it holds all that is stored. Returns the families that were still growing. */
function settleRanges(candidates: readonly Family[], families: ReadonlyMap<Atom, Family>): Set<Family> {
  const growing = new Set<Family>();
  for (let round = 1, changed = true; changed; round++) {
    const known = new Map<Atom, Interval>();
    const rangeOf = (atom: Atom, depth: number): Interval => {
      const op = atom.kind === "var" && atom.type === "int" && depth > 0 ? atom.definition : undefined;
      if (!op || op.args.some(({ type }) => type[0] === "f" && !type.endsWith("[]"))) return intervalOf(atom);
      if (isLoad(op)) {
        const source = families.get(op.args[0]);
        return source?.isPrivate && !growing.has(source) ? source.range : intervalOf(atom);
      }
      if (!known.has(atom))
        known.set(
          atom,
          intersection(
            intervalOf(atom),
            resultInterval(
              op.op,
              op.args.map((arg) => rangeOf(arg, depth - 1)),
            ),
          ),
        );
      return known.get(atom) as Interval;
    };
    changed = false;
    for (const family of candidates.filter((candidate) => !growing.has(candidate))) {
      const range = family.writes.map(({ args }) => rangeOf(args[1], MAX_DEPTH)).reduce(hull, family.range);
      if (contains(family.range, range)) continue;
      [family.range, changed] = [range, true];
      if (round >= ROUNDS) growing.add(family);
    }
  }
  return growing;
}

const ADDITIVE = new Set(["add", "sub", "neg", "abs", "min", "max", "select", "checked", "narrow", "div", "rem"]);

/** Whether what is stored comes of counting and adding alone, and never adds the array to itself, which would double it. */
function growsSlowly({ variables, writes }: Family, fn: IrFunction): boolean {
  const sources = new Map<Atom, Atom[]>();
  for (const s of flattened(fn.body.statements)) {
    const targets = "carried" in s ? [...s.carried, ...s.outs] : s.kind === "if" ? s.outs : [];
    const lists = [...("initial" in s ? [s.initial] : []), ...blocksOf(s).map(({ exit }) => exit.values)];
    for (const [k, target] of targets.entries())
      sources.set(
        target,
        lists.flatMap((values) => values[k % Math.max(1, values.length)] ?? []),
      );
  }
  const known = new Map<Atom, number>();
  /** How many of the array's entries the value adds up, or infinity if it may be large anyway. */
  const terms = (atom: Atom): number => {
    if (atom.kind === "constant") return isInt32(atom) ? 0 : Infinity;
    if (!known.has(atom)) {
      known.set(atom, 0);
      known.set(atom, termsOfVariable(atom));
    }
    return known.get(atom) as number;
  };
  const termsOfVariable = (variable: Var): number => {
    const op = variable.definition;
    if (variable.type !== "int" || isInt32(variable)) return 0;
    if (!op) return Math.max(0, ...(sources.get(variable) ?? []).map(terms));
    if (isLoad(op)) return Number(variables.has(op.args[0]));
    if (op.op === "convert") return op.args[0].type[0] === "f" ? 0 : Infinity;
    if (!ADDITIVE.has(op.op)) return Infinity;
    // The lesser of a sum and an entry, as in a search for shortest paths, is no more than the entry.
    if (op.op === "min") return Math.min(...op.args.map(terms));
    return op.op === "add"
      ? terms(op.args[0]) + terms(op.args[1])
      : Math.max(...op.args.map((arg) => (arg.type === "int" ? terms(arg) : 0)));
  };
  const isEntry = ({ definition }: Var): boolean => definition !== undefined && variables.has(definition.args[0]);
  const lessThanEntries = flattened(fn.body.statements).flatMap((s) =>
    isOp(s, "lt") && s.args[1].kind === "var" && isEntry(s.args[1]) ? s.args[0] : [],
  );
  return writes.every(({ args: [, value] }) => terms(value) <= (lessThanEntries.includes(value) ? 2 : 1));
}

function retype(
  fn: IrFunction,
  families: ReadonlyMap<Atom, Family>,
  types: ReadonlyMap<Family, NumberType>,
  guessed: ReadonlySet<Family>,
  { ids, remark }: PassContext,
): void {
  for (const [{ variables }, type] of types)
    for (const variable of variables) Object.assign(variable, { type: `${type}[]` });
  eachBlock(fn.body, (block) => {
    block.statements = block.statements.flatMap((s) => {
      const family = s.kind === "op" ? families.get(s.op === "alloc" ? s.outs[0] : s.args[0]) : undefined;
      const type = family && types.get(family);
      if (s.kind !== "op" || !family || !type) return s;
      if (s.op === "alloc") {
        const how = guessed.has(family) ? ", in WebAssembly, for as long as they fit" : "";
        const subject = `${s.outs[0].name ?? "an array"} holds its integers in ${type.slice(1)} bits${how}`;
        remark(fn, `storage ${s.span?.start}`, { topic: "storage", span: s.span, text: subject });
        return s;
      }
      return replacementFor(s, ids, (builder) => {
        if (isLoad(s))
          return define(builder, s.outs, [builder.convert(builder.op(s.op, s.args, type, s.attributes), "int")]);
        const [buffer, value, ...position] = s.args;
        const stored =
          value.kind === "constant" && value.value === undefined ? zeroOf(type) : builder.convert(value, type);
        if (guessed.has(family))
          builder.perform("require", [builder.op("eq", [builder.convert(stored, "int"), value]), text("")], {
            name: GUESS,
          });
        builder.perform(s.op, [buffer, stored, ...position], s.attributes);
      });
    });
  });
}
