/**
 * `0.5 * x` is a `Float64` even for a `Float32` `x`, so a kernel that is given a `Float32Array` returns a
 * `Float64Array`. An export's result is traced back to all that made it `Float64`. Only if that is nothing but
 * constants beside `Float32` values is it taken for an accident: `s = 0.0` or `Float64(x)` shows that it is meant.
 */
import type { Span } from "../../diagnostics/source.ts";
import type { Atom } from "../../ir/nodes.ts";
import type { Value } from "../layout/values.ts";
import type { Problem } from "../state/frame.ts";
import type { Call, Trace } from "../state/trace.ts";
import { FLOAT64 } from "../types/builtin.ts";
import { showType } from "../types/show.ts";
import { isConcrete, partsOf, type Type } from "../types/types.ts";
import { type Flow, identityOf, libraryName } from "./flow.ts";

const mentions = (type: Type, name: string): boolean =>
  type.key === name || partsOf(type).some((part) => mentions(part, name));
const isDouble = ({ type }: Value): boolean => type.kind !== "closure" && mentions(type, "Float64");
const isSingle = ({ type }: Value): boolean => mentions(type, "Float32");

class Search {
  /** The operations in which a constant met a `Float32`. */
  readonly culprits: { span: Span; constant: number }[] = [];
  private readonly seen = new Set<Atom | undefined>();
  private readonly parameters: ReadonlySet<Atom | undefined>;

  constructor(private readonly flow: Flow) {
    this.parameters = new Set(flow.traces.flatMap(({ parameters }) => parameters.map(identityOf)));
  }

  /** Whether the value is `Float64` for another reason than a constant operand. */
  isMeant(whole: Value | undefined): boolean {
    const pending = this.flow.partsOf(whole);
    for (const value of pending) {
      const identity = identityOf(value);
      if (!isDouble(value)) continue;
      if (!identity) return true;
      // What was passed for a parameter is looked at where it was passed.
      if (this.seen.has(identity) || this.parameters.has(identity)) continue;
      this.seen.add(identity);
      const source = this.flow.sourceOf(value);
      const origins =
        source?.kind === "meeting"
          ? source.meeting.inputs.flatMap((input) => this.flow.partsOf(input)[source.part] ?? [])
          : source && this.originsOf(source.call);
      if (!origins) return true;
      pending.push(...origins.flatMap((origin) => this.flow.partsOf(origin)));
    }
    return false;
  }

  /** The values that make a call's result `Float64`, or undefined if it is so by itself, as with `zeros(n)`. */
  private originsOf(call: Call): Value[] | undefined {
    const { args, span, target } = call;
    const constant = args.map((arg) => this.constantOf(arg)).find((known) => known !== undefined);
    const isOwn = libraryName(call) === undefined;
    const callees = isOwn ? [target.trace as Trace] : args.flatMap(({ type }) => this.tracesOf(type));
    const results = callees.flatMap(({ result }) => result ?? []);
    const origins = [...args.filter((arg) => this.constantOf(arg) === undefined), ...results].filter(isDouble);
    if (constant !== undefined && args.some(isSingle)) this.culprits.push({ span, constant });
    const asksForDoubles = [call.callee, ...args].some((value) => value.type.kind === "meta" && isDouble(value));
    return !asksForDoubles && (constant !== undefined || origins.length > 0) ? origins : undefined;
  }

  /** The value of a `Float64` constant. Inside a closure that has captured it, it is a variable with that one source. */
  private constantOf(value: Value): number | undefined {
    if (value.type !== FLOAT64) return undefined;
    const [leaf] = value.leaves;
    if (leaf.kind === "constant") return Number(leaf.value);
    const source = this.flow.sourceOf(value);
    if (source?.kind !== "meeting" || source.meeting.output.type.kind !== "closure") return undefined;
    return this.constantOf(this.flow.partsOf(source.meeting.inputs[0])[source.part]);
  }

  /** The program's own code behind a function that is passed to the library. */
  private tracesOf(type: Type): Trace[] {
    return this.flow.traces.filter(({ method }) =>
      type.kind === "closure"
        ? method && type.closure.methods.includes(method)
        : type.kind === "function" && method?.name === type.name,
    );
  }
}

function asFloat32(constant: number): string {
  const [digits, exponent = "0"] = String(constant).replace("e+", "e").split("e");
  return Number.isFinite(constant) && digits.length <= 9 ? `${digits}f${exponent}` : "Float32(…) around the constant";
}

/** `exported` are the traces of the methods that JavaScript calls. */
export function promotedFloat32Results(flow: Flow, exported: readonly Trace[]): Problem[] {
  return exported.flatMap(({ method, parameters, result }): Problem[] => {
    if (!method || method.returns || !result || !isDouble(result)) return [];
    // A generic method is not written with Float32 in mind.
    const declared = flow.round.namespace.candidate(method).signature().parameters;
    const isForSingles = declared.some(
      (type) => mentions(type, "Float32") && (isConcrete(type) || type.kind === "named"),
    );
    if (!isForSingles || parameters.some(isDouble)) return [];
    const search = new Search(flow);
    return (search.isMeant(result) ? [] : search.culprits).map(({ span, constant }) => ({
      code: "float32-widened",
      args: [method.name, showType(result.type), asFloat32(constant)],
      span,
      notes: [],
    }));
  });
}
