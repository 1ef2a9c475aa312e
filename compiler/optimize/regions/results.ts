import { Origins } from "../../analysis/origins.ts";
import type { Builder } from "../../ir/building/builder.ts";
import { type Atom, type IrFunction, int, isBig, isBuffer, yields, zeroOf } from "../../ir/nodes.ts";
import { emitBranch, statementsOf } from "../editing.ts";
import type { PassContext } from "../pass.ts";
import { halvesOf, joinHalves } from "./extract.ts";

/**
 * Turns a function's results into what can cross: numbers that a double holds, and buffers. Returns how JavaScript gets
 * them back. A buffer may turn out to be an argument or an earlier result, and is only otherwise copied into a new array.
 */
export function resultsOf(
  fn: IrFunction,
  args: readonly Atom[],
  builder: Builder,
  { summaries }: PassContext,
): (host: Builder) => Atom[] {
  const origins = new Origins(fn, summaries);
  const { values } = fn.body.exit;
  const slots: Atom[] = [];
  const send = (value: Atom): ((host: Builder) => Atom) => {
    const position = int(slots.push(value) - 1);
    return (host) => (isBuffer(value.type) ? position : host.op("regionResult", [position], value.type));
  };
  let readers: ((host: Builder, earlier: readonly Atom[]) => Atom)[] = [];
  const tail = statementsOf(builder, () => {
    readers = values.map((value, k) => {
      if (value.kind === "constant") return () => value;
      if (isBig(value.type)) {
        const halves = halvesOf(builder, value).map(send);
        return (host) =>
          joinHalves(
            host,
            halves.map((half) => half(host)),
            value.type,
          );
      }
      if (!isBuffer(value.type)) return send(value);
      const roots = origins.roots(value);
      const isSame = (other: Atom): ((host: Builder) => Atom) => send(builder.op("same", [value, other], "bool"));
      const known = [
        { isIt: isSame(zeroOf(value.type)), value: (): Atom => zeroOf(value.type) },
        ...fn.parameters.flatMap((parameter, j) =>
          roots.includes(parameter) ? [{ isIt: isSame(parameter), value: (): Atom => args[j] }] : [],
        ),
        ...values
          .slice(0, k)
          .flatMap((other, j) =>
            other.type === value.type && origins.roots(other).some((root) => roots.includes(root))
              ? [{ isIt: isSame(other), value: (earlier: readonly Atom[]): Atom => earlier[j] }]
              : [],
          ),
      ];
      const [position, length] = [send(value), send(builder.op("entries", [value], "int"))];
      const made = (host: Builder): Atom => {
        const entries = host.op("narrow", [length(host)], { type: "int", extent: true });
        const buffer = host.op("alloc", [entries], { type: value.type, name: value.name }, { isFilled: true });
        host.perform("regionArray", [buffer, position(host), entries]);
        return buffer;
      };
      const pick = (host: Builder, earlier: readonly Atom[], [next, ...others]: typeof known): Atom =>
        next
          ? emitBranch(
              host,
              next.isIt(host),
              () => [next.value(earlier)],
              () => [pick(host, earlier, others)],
            )[0]
          : made(host);
      return (host, earlier) => pick(host, earlier, known);
    });
  });
  fn.body = { statements: [...fn.body.statements, ...tail], exit: yields(...slots) };
  fn.results = slots.map(({ type }) => ({ type }));
  return (host) => {
    const results: Atom[] = [];
    for (const reader of readers) results.push(reader(host, results));
    return results;
  };
}
