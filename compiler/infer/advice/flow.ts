/** The traces of a whole program, indexed so that a value can be followed from where it is made to where it is used. */

import type { Atom } from "../../ir/nodes.ts";
import { KNOWN } from "../../library/known-names.ts";
import { itemsOf, partValues } from "../layout/leaves.ts";
import type { Value } from "../layout/values.ts";
import type { Round } from "../state/round.ts";
import type { Call, Meeting, Trace } from "../state/trace.ts";

/** A value that is no tuple, at a place that may hold a tuple: `part` counts among the `partsOf` that place. */
interface Place {
  readonly part: number;
}

export type Use = Place &
  (
    | { readonly kind: "argument"; readonly call: Call; readonly position: number }
    | { readonly kind: "meeting"; readonly meeting: Meeting; readonly position: number }
    | { readonly kind: "result"; readonly trace: Trace }
  );

export type Source = Place &
  ({ readonly kind: "call"; readonly call: Call } | { readonly kind: "meeting"; readonly meeting: Meeting });

/** The name of the library's function that a call goes to, if it does. */
export const libraryName = ({ target }: Call): string | undefined => (target.fn.span ? undefined : target.method.name);

/** A value is known by its first variable, which stays the same as it passes through locals and tuples. */
export const identityOf = ({ leaves }: Value): Atom | undefined => leaves.find(({ kind }) => kind === "var");

/** The library calls closures out of our sight. These stand for what gets inside: captures, and a broadcast's scalars. */
function handOvers(calls: readonly Call[], traces: readonly Trace[]): Meeting[] {
  const bodies = new Map<string, Trace[]>();
  for (const trace of traces) {
    const type = trace.callee?.type;
    if (type?.kind === "closure") bodies.set(type.key, [...(bodies.get(type.key) ?? []), trace]);
  }
  return calls.flatMap((call) => {
    const { span, args } = call;
    const isBroadcast = libraryName(call)?.startsWith(KNOWN.broadcast);
    return [call.callee, ...args].flatMap((closure) =>
      (bodies.get(closure.type.key) ?? []).flatMap(({ callee, parameters }) => {
        const operands = isBroadcast ? args.slice(args.length - parameters.length) : [];
        const pairs = [[closure, callee as Value], ...operands.map((operand, k) => [operand, parameters[k]])];
        return pairs
          .filter(([input, output]) => input.type.key === output?.type.key)
          .map(([input, output]) => ({ span, inputs: [input], output }));
      }),
    );
  });
}

export class Flow {
  readonly calls: readonly Call[];
  readonly meetings: readonly Meeting[];
  private readonly uses = new Map<Atom, Use[]>();
  private readonly sources = new Map<Atom, Source>();

  constructor(
    readonly round: Round,
    readonly traces: readonly Trace[],
  ) {
    const all = traces.flatMap(({ calls }) => calls);
    const isChoice = (call: Call): boolean => libraryName(call) === "ifelse" && call.result !== undefined;
    this.calls = all.filter((call) => !isChoice(call));
    this.meetings = [
      ...traces.flatMap(({ meetings }) => meetings),
      ...handOvers(all, traces),
      ...all
        .filter(isChoice)
        .map(({ span, args, result }) => ({ span, inputs: args.slice(1), output: result as Value })),
    ];
    for (const call of this.calls) {
      call.args.forEach((arg, position) => {
        this.addUse(arg, (part) => ({ kind: "argument", call, position, part }));
      });
      this.addSource(call.result, call.args, (part) => ({ kind: "call", call, part }));
    }
    for (const meeting of this.meetings) {
      meeting.inputs.forEach((input, position) => {
        this.addUse(input, (part) => ({ kind: "meeting", meeting, position, part }));
      });
      this.addSource(meeting.output, meeting.inputs, (part) => ({ kind: "meeting", meeting, part }));
    }
    for (const trace of traces) this.addUse(trace.result, (part) => ({ kind: "result", trace, part }));
  }

  /** The value itself or, of a tuple or a closure, all that is inside it. */
  partsOf(value: Value | undefined): Value[] {
    if (value?.type.kind === "closure")
      return partValues(this.round, value.type.captured, value.leaves).flatMap((item) => this.partsOf(item));
    if (value?.type.kind !== "tuple") return value ? [value] : [];
    return itemsOf(this.round, value).flatMap((item) => this.partsOf(item));
  }

  usesOf(value: Value): readonly Use[] {
    return this.uses.get(identityOf(value) as Atom) ?? [];
  }

  sourceOf(value: Value): Source | undefined {
    return this.sources.get(identityOf(value) as Atom);
  }

  callersOf(trace: Trace): Call[] {
    return this.calls.filter(({ target }) => target.trace === trace);
  }

  private addUse(value: Value | undefined, use: (part: number) => Use): void {
    this.partsOf(value).forEach((item, part) => {
      const identity = identityOf(item);
      if (!identity) return;
      if (!this.uses.has(identity)) this.uses.set(identity, []);
      this.uses.get(identity)?.push(use(part));
    });
  }

  private addSource(value: Value | undefined, operands: readonly Value[], source: (part: number) => Source): void {
    this.partsOf(value).forEach((item, part) => {
      const identity = identityOf(item);
      // A value that is merely handed on was made somewhere else.
      if (!identity || this.sources.has(identity) || operands.some(({ leaves }) => leaves.includes(identity))) return;
      this.sources.set(identity, source(part));
    });
  }
}
