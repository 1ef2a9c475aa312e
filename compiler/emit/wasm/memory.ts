/**
 * A region's own arrays, and its windows on streamed ones. Arrays are taken from the free bytes in order, and given back
 * when their function returns. An `alloc` in a loop keeps its room for the next iteration.
 */
import { STREAMED } from "../../../runtime/convention.ts";
import { byteSize, elementOf, isFloat, type Op } from "../../ir/nodes.ts";
import { operands } from "../../ir/operations.ts";
import { i32 } from "./code.ts";
import { HEADER, type Helpers } from "./helpers.ts";
import type { Values } from "./values.ts";

export const MEMORY_OPERATIONS: ReadonlySet<string> = new Set(["alloc", "entries", "window", "closeWindow"]);

/** `isKept`: the function is a region's own, and its arrays may be its results. */
export function memoryOperation(op: Op, values: Values, helpers: Helpers, isKept: boolean): void {
  const { code } = values;
  const position = i32(op.attributes?.position ?? 0);
  const isStreamed = (): string => `(i32.eq ${values.read(op.args[0])} ${i32(STREAMED)})`;
  if (op.op === "alloc") allocation(op, values, helpers, isKept);
  else if (op.op === "closeWindow")
    code.push(`(if ${isStreamed()} (then (call ${helpers.closeWindow()} ${position})))`);
  else if (op.op === "window") {
    const { buffer, first, last } = operands("window", op);
    const call = `(call ${helpers.window()} ${position} ${values.read(first, "f64")} ${values.read(last, "f64")} ${i32(Number(op.attributes?.isFilled))})`;
    values.define(op.outs[0], `(if (result i32) ${isStreamed()} (then ${call}) (else ${values.read(buffer)}))`);
  } else {
    // An absent buffer has the address 0, and nothing before it.
    const buffer = values.read(op.args[0]);
    values.define(op.outs[0], `(i32.load (select (i32.sub ${buffer} ${i32(HEADER)}) ${i32(0)} ${buffer}))`, "i32");
  }
}

function allocation(op: Op, values: Values, helpers: Helpers, isKept: boolean): void {
  const { code } = values;
  const { length: count, rest: inUse } = operands("alloc", op);
  const type = elementOf(op.outs[0].type);
  const shift = Math.log2(byteSize(type));
  const length = code.hold("i32", values.read(count, "i32"));
  const allocate = (entries: string): string => `(call ${helpers.allocate()} ${entries} (i64.const ${shift}))`;
  if (code.depth === 0) values.define(op.outs[0], allocate(length));
  else {
    const [addresses, rooms] = [0, 1].map(() => [length, ...inUse].map(() => code.variable("i32")));
    const [address, room] = [addresses[0], rooms[0]];
    for (const _ of inUse) {
      code.push(
        `(if ${inUse.map((buffer) => `(i32.eq ${address} ${values.read(buffer)})`).reduce((a, b) => `(i32.or ${a} ${b})`)} (then`,
      );
      for (const list of [addresses, rooms]) code.setAll(list, [...list.slice(1), list[0]]);
      code.push("))");
    }
    code.push(`(if (i32.ge_u ${length} ${room}) (then`);
    code.set(room, `(i32.add (i32.add ${length} (i32.shr_u ${room} ${i32(1)})) ${i32(1)})`);
    code.set(address, allocate(room));
    code.push("))");
    values.define(op.outs[0], address);
  }
  const buffer = values.read(op.outs[0]);
  if (isKept) code.push(`(i32.store (i32.sub ${buffer} ${i32(HEADER)}) ${length})`);
  // Stale bytes are as good as any floats, but need not be integers or Bools. And a new result holds zeros in JavaScript.
  if (!op.attributes?.isFilled && (!isFloat(type) || (isKept && code.depth === 0)))
    code.push(`(memory.fill ${buffer} ${i32(0)} (i32.shl ${length} ${i32(shift)}))`);
}
