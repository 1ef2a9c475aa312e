/**
 * Scalar replacement of small arrays that are passed from one iteration to the next, or out of a branch. The entries are
 * passed instead, and a new array is made of them where they arrive. `forward` then finds that nothing needs the arrays.
 *
 *     for k, q = zeros(3) { yield q + d }    →    for k, q1 = 0, q2 = 0, q3 = 0 { yield q1 + d1, q2 + d2, q3 + d3 }
 */
import type { Builder } from "../../ir/building/builder.ts";
import {
  type Atom,
  type Block,
  definedBy,
  elementOf,
  type For,
  type If,
  int,
  isBuffer,
  type Loop,
  type Op,
  type Statement,
  type Var,
  valueOfConstant,
} from "../../ir/nodes.ts";
import { isLoad, isStore } from "../../ir/operations.ts";
import { blocksOf, eachBlock, flattened, operandsOf } from "../../ir/walk.ts";
import { replacementFor } from "../editing.ts";
import type { Pass, PassContext } from "../pass.ts";

const MAX_ENTRIES = 16;

type Junction = For | Loop | If;

/** One place in the values that a statement passes on: the variables that receive it, and what they are given. */
interface Slot {
  readonly junction: Junction;
  readonly targets: readonly Var[];
  readonly sources: readonly Atom[];
}

const armsOf = (junction: Junction): Block[] => blocksOf(junction).filter(({ exit }) => exit.kind === "yield");

function slotsOf(s: Statement): Slot[] {
  if (s.kind !== "for" && s.kind !== "loop" && s.kind !== "if") return [];
  const lists = [...(s.kind === "if" ? [] : [s.initial]), ...armsOf(s).map(({ exit }) => exit.values)];
  return (s.kind === "if" ? s.outs : s.carried).flatMap((variable, k) =>
    isBuffer(variable.type) && variable.type !== "ref[]"
      ? { junction: s, targets: s.kind === "for" ? [variable, s.outs[k]] : [variable], sources: lists.map((l) => l[k]) }
      : [],
  );
}

export const dissolveArrays: Pass = {
  name: "dissolve-arrays",
  run(fn, context) {
    const slots = flattened(fn.body.statements).flatMap(slotsOf);
    let changed = false;
    for (const family of familiesOf(slots)) {
      const length = lengthOf(family, fn.body);
      if (length === undefined) continue;
      for (const slot of family) dissolve(slot, length, fn.body, context);
      changed = true;
    }
    return changed;
  },
};

const membersOf = (slots: readonly Slot[]): Atom[] => slots.flatMap(({ targets, sources }) => [...targets, ...sources]);

/** Slots that share an array. */
function familiesOf(slots: readonly Slot[]): Slot[][] {
  let families: Slot[][] = [];
  for (const slot of slots) {
    const own = membersOf([slot]);
    const joined = families.filter((family) => membersOf(family).some((member) => own.includes(member)));
    families = [...families.filter((family) => !joined.includes(family)), [...joined.flat(), slot]];
  }
  return families;
}

/** The number of entries, if all the arrays are new and short, and no code could tell one from a copy of it. */
function lengthOf(family: readonly Slot[], body: Block): number | undefined {
  const members = new Set(membersOf(family));
  const targets = new Set<Atom>(family.flatMap((slot) => slot.targets));
  const made = [...members].filter((member) => !targets.has(member));
  const lengths = new Set(made.map((buffer) => definedBy(buffer, "alloc")?.args.map(valueOfConstant)[0]));
  const [length] = lengths;
  if (lengths.size !== 1 || typeof length !== "number" || length < 1 || length > MAX_ENTRIES) return undefined;

  const passedBy = new Set<Statement | Block>(family.flatMap(({ junction }) => [junction, ...armsOf(junction)]));
  const passes = (values: readonly Atom[]): number => values.filter((value) => members.has(value)).length;
  let [isSound, passings] = [true, 0];
  eachBlock(body, (block) => {
    // An array may be written only where it is made, and before anything is done with it but reading.
    const open = new Set<Atom>();
    for (const s of block.statements) {
      if (s.kind === "op" && s.op === "alloc") open.add(s.outs[0]);
      const isWrite = isStore(s) || (s.kind === "op" && s.op === "fill");
      const count = passes(operandsOf(s));
      if (count > 0 && isWrite) isSound &&= open.has((s as Op).args[0]);
      else if (count > 0 && !isLoad(s)) [isSound, passings] = [isSound && passedBy.has(s), passings + count];
      if (s.kind !== "op" && open.size > 0 && flattened([s]).some((inner) => passedBy.has(inner))) open.clear();
    }
    passings += passes(block.exit.values);
  });
  return isSound && passings === family.flatMap(({ sources }) => sources).length ? length : undefined;
}

function dissolve({ junction, targets }: Slot, length: number, body: Block, { ids }: PassContext): void {
  const type = elementOf(targets[0].type);
  const positions = Array.from({ length }, (_, k) => [int(k + 1), int(length)]);
  const whole = { width: 1, part: 0 };
  const k = (junction.kind === "if" ? junction.outs : junction.carried).indexOf(targets[0]);
  const emitted = (emit: (builder: Builder) => void): Statement[] => replacementFor(junction, ids, emit);
  /** Replaces the array in a list of values by its entries. */
  const send = (values: readonly Atom[], receive: (entries: Atom[]) => void): Statement[] =>
    emitted((builder) =>
      receive(values.toSpliced(k, 1, ...positions.map((at) => builder.op("element", [values[k], ...at], type, whole)))),
    );
  /** Replaces the array in a list of variables by its entries, and makes it of them. */
  const rebuild = (key: "outs" | "carried"): Statement[] =>
    emitted((builder) => {
      const variables = (junction as For)[key];
      const buffer = variables[k];
      const entries = positions.map(() => builder.variable({ type, name: buffer.name }));
      Object.assign(junction, { [key]: variables.toSpliced(k, 1, ...entries) });
      const attributes = { isFilled: true };
      buffer.definition = builder.emit<Op>({
        kind: "op",
        op: "alloc",
        args: [int(length)],
        attributes,
        outs: [buffer],
      });
      for (const [j, at] of positions.entries()) builder.perform("setElement", [buffer, entries[j], ...at], whole);
    });

  for (const arm of armsOf(junction))
    arm.statements.push(...send(arm.exit.values, (values) => Object.assign(arm, { exit: { kind: "yield", values } })));
  const before =
    junction.kind === "if" ? [] : send(junction.initial, (initial) => Object.assign(junction, { initial }));
  if (junction.kind !== "if") junction.body.statements.unshift(...rebuild("carried"));
  const after = junction.kind === "loop" ? [] : rebuild("outs");
  eachBlock(body, (block) => {
    if (block.statements.includes(junction))
      block.statements = block.statements.flatMap((s) => (s === junction ? [...before, s, ...after] : s));
  });
}
