/**
 * Where numbers of two types meet we promote them, and Julia keeps each as it is. That seldom matters, so a promotion
 * alone is no cause for a warning. Each promoted value is followed to its uses, together with the type that it would
 * have in Julia, until one of them would give another answer:
 *
 *     h = seeded ? 0x1505 : 0      # a UInt16 in Julia, if `seeded`
 *     h + 1                        # an Int either way
 *     h * 0x21                     # wraps at 16 bits in Julia, and not here
 */
import type { Span } from "../../diagnostics/source.ts";
import { isBig } from "../../ir/nodes.ts";
import { intervalOf, magnitude } from "../../ir/ranges/intervals.ts";
import type { Value } from "../layout/values.ts";
import type { Problem } from "../state/frame.ts";
import type { Call, Meeting } from "../state/trace.ts";
import { NUMBER, scalarOf } from "../types/builtin.ts";
import { calleeName, showType } from "../types/show.ts";
import { isSameType, isSubtype } from "../types/subtype.ts";
import type { Type } from "../types/types.ts";
import { type Flow, identityOf, libraryName, type Use } from "./flow.ts";
import {
  arithmeticResult,
  isFloatType,
  isInt,
  isIntegerType,
  MAY_WRAP,
  primitiveOf,
  SEES_WIDTH,
} from "./julia-arithmetic.ts";

/** A promoted value on its way through the program. */
interface Promoted {
  readonly value: Value;
  /** Its type in Julia. */
  readonly original: Type;
  /** The promotion may have rounded it. */
  readonly isRounded: boolean;
  /** It is a mere starting value, such as the 0 before a sum, so that only its type can matter. */
  readonly isStart: boolean;
  /** It is such a value before a loop, which is seldom left as it is. */
  readonly startsLoop: boolean;
  /** The calls through which it came into the function that it is in now. */
  readonly stack: readonly Call[];
}

interface Consequence {
  readonly effect: string;
  readonly span?: Span;
}

const ROUNDED = "it may be rounded";
const MAX_DEPTH = 8;

const isNumberType = (type: Type): boolean => type.kind === "named" && isSubtype(type, NUMBER);

/** The largest magnitude that an integer can have, looking back through the meetings that made it. */
function sizeOf(flow: Flow, value: Value, depth = 0): number {
  const [atom] = value.leaves;
  const source = depth < MAX_DEPTH ? flow.sourceOf(value) : undefined;
  const inputs = source?.kind === "meeting" ? source.meeting.inputs.map((x) => flow.partsOf(x)[source.part]) : [];
  if (inputs.length > 0 && inputs.every((input) => input && isIntegerType(input.type)))
    return Math.max(...inputs.map((input) => sizeOf(flow, input, depth + 1)));
  return atom.kind === "var" && isBig(atom.type) ? Infinity : magnitude(intervalOf(atom));
}

function mayRound(flow: Flow, value: Value, to: Type): boolean {
  if (!isFloatType(to) || isFloatType(value.type)) return false;
  if (!isIntegerType(value.type)) return value.type.key.startsWith("Rational{");
  const [atom] = value.leaves;
  const round = scalarOf(to) === "f32" ? Math.fround : Number;
  if (atom.kind === "constant") return BigInt(round(Number(atom.value))) !== BigInt(atom.value as number);
  return sizeOf(flow, value) > (scalarOf(to) === "f32" ? 2 ** 24 : 2 ** 53);
}

/** A small `Int` constant, or before a loop a zero or `typemax(Int)`. */
function isStart({ type, leaves: [atom] }: Value, { loop }: Meeting): boolean {
  if (atom?.kind !== "constant" || !primitiveOf(type)) return false;
  const size = Math.abs(Number(atom.value));
  return (isInt(type) && size < 2 ** 24) || (loop !== undefined && (size === 0 || size === 2 ** 63));
}

/** A loop that runs no rounds hands on its starting value. Nobody counts on all the digits of that `Int`. */
const skipsLoop = ({ loop }: Meeting, position: number, original: Type): boolean =>
  loop === "end" && position === 0 && !isBig(scalarOf(original) ?? "int");

class Pursuit {
  private readonly seen = new Map<unknown, Set<string>>();

  constructor(private readonly flow: Flow) {}

  follow(start: Promoted): Consequence | undefined {
    // A queue, since a value may pass through thousands of statements.
    const queue = [start];
    for (const promoted of queue) {
      if (!this.isNew(promoted)) continue;
      for (const use of this.flow.usesOf(promoted.value)) {
        const found = this.at(use, promoted, (value, changes) => {
          const next = { ...promoted, ...changes };
          if (value && isNumberType(value.type) && !isSameType(value.type, next.original))
            queue.push({ ...next, value });
        });
        if (found) return found;
      }
    }
    return undefined;
  }

  private isNew({ value, original, isRounded, isStart, stack }: Promoted): boolean {
    const identity = identityOf(value);
    const states = this.seen.get(identity) ?? new Set();
    const state = `${original.key} ${isRounded} ${isStart} ${stack.at(-1)?.span.start}`;
    if (states.has(state)) return false;
    this.seen.set(identity, states.add(state));
    return true;
  }

  private at(use: Use, promoted: Promoted, goOn: GoOn): Consequence | undefined {
    const { flow } = this;
    const { stack, isRounded, original } = promoted;
    const partOf = (whole: Value | undefined): Value | undefined => flow.partsOf(whole)[use.part];
    if (use.kind === "meeting") {
      goOn(partOf(use.meeting.output), { isRounded: isRounded && !skipsLoop(use.meeting, use.position, original) });
      return undefined;
    }
    if (use.kind === "result") {
      const callers = stack.length > 0 ? stack.slice(-1) : flow.callersOf(use.trace);
      for (const { result } of callers) goOn(partOf(result), { stack: stack.slice(0, -1) });
      // Only the library calls it, as `map` does, and what becomes of the result there is out of sight.
      return callers.length === 0 && isRounded ? { effect: ROUNDED } : undefined;
    }
    const { call, position } = use;
    if (call.args[position].type.kind === "closure") return undefined;
    const isPromoted = (arg: Value): boolean =>
      arg.type.key === promoted.value.type.key && identityOf(arg) === identityOf(promoted.value);
    const types = call.args.map((arg) => (isPromoted(arg) ? original : arg.type));
    const { dispatcher } = flow.round;
    const inJulia = dispatcher.choose(call.callee.type, types, true)?.candidate;
    if (!inJulia) return undefined;
    const isOwn = libraryName(call) === undefined;
    if ((isOwn || inJulia.isUser) && inJulia.method() !== call.target.method)
      return { effect: `${calleeName(call.callee.type)} picks another method for it`, span: call.span };
    if (!isOwn) return inLibrary(call, types, promoted, goOn);
    if (stack.length < MAX_DEPTH) goOn(partOf(call.target.trace?.parameters[position]), { stack: [...stack, call] });
    return undefined;
  }
}

type GoOn = (value: Value | undefined, changes: Partial<Promoted>) => void;

/** `types` are those of the call's arguments in Julia. */
function inLibrary(call: Call, types: readonly Type[], promoted: Promoted, goOn: GoOn): Consequence | undefined {
  const { span, args, result } = call;
  const { original, value, isRounded, isStart } = promoted;
  const isLiteralPower = libraryName(call) === "_literal_pow";
  const name = isLiteralPower ? "^" : (libraryName(call) as string);
  const tested = name === "isa" && types[0] === original ? args[1].type : undefined;
  if (tested?.kind === "meta" && isSubtype(original, tested.of) !== isSubtype(value.type, tested.of))
    return { effect: "a test of its type gives another answer", span };
  const seesType =
    name === "typeof" || ((name === "===" || name === "!==") && args.every(({ type }) => isNumberType(type)));
  if (seesType && !promoted.startsLoop) return { effect: "a test of its type gives another answer", span };
  if (SEES_WIDTH.has(name) && !isStart) return { effect: "it has another number of bits", span };

  const inJulia = arithmeticResult(name, isLiteralPower ? types.slice(1, 2) : types);
  // Julia promotes it at this point too.
  if (inJulia && result && isSameType(inJulia, result.type)) return undefined;
  if (isRounded) return { effect: ROUNDED, span };
  if (inJulia && isIntegerType(inJulia) && !isStart) {
    if (!isInt(inJulia) && MAY_WRAP.has(name))
      return { effect: `its arithmetic no longer wraps as that of ${showType(inJulia)} does`, span };
    const canOutgrowFloat = name === "^" || (name === "*" && args.every(identityOf));
    if (canOutgrowFloat && result && isFloatType(result.type)) return { effect: "a large product is rounded", span };
  }
  if (inJulia) goOn(result, { original: inJulia });
  return undefined;
}

export function harmfulPromotions(flow: Flow): Problem[] {
  const pursuit = new Pursuit(flow);
  const problems: Problem[] = [];
  for (const meeting of flow.meetings) {
    const outputs = flow.partsOf(meeting.output);
    for (const [position, whole] of meeting.inputs.entries()) {
      const inputs = whole.type.key === meeting.output.type.key ? [] : flow.partsOf(whole);
      for (const [k, input] of inputs.length === outputs.length ? inputs.entries() : []) {
        const [original, value] = [input.type, outputs[k]];
        if (!isNumberType(original) || !isNumberType(value.type) || isSameType(original, value.type)) continue;
        const starts = isStart(input, meeting);
        const isRounded = !starts && !skipsLoop(meeting, position, original) && mayRound(flow, input, value.type);
        const found = pursuit.follow({
          value,
          original,
          isRounded,
          isStart: starts,
          startsLoop: starts && meeting.loop !== undefined,
          stack: [],
        });
        if (!found) continue;
        const subject = meeting.name && !meeting.name.startsWith("#") ? meeting.name : "this value";
        problems.push({
          code: "promotion-changes-value",
          args: [subject, showType(original), showType(value.type), found.effect],
          span: meeting.span,
          notes:
            found.span && !isSamePlace(found.span, meeting.span)
              ? [{ message: "it matters here", span: found.span }]
              : [],
        });
      }
    }
  }
  return problems;
}

/** What hands a result to JavaScript has the span of the whole function or program, which is no place to point at. */
const isSamePlace = (use: Span, meeting: Span): boolean =>
  use.source === meeting.source && use.start <= meeting.start && meeting.end <= use.end;
