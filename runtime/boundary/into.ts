import { isStore } from "./arrays.ts";
import { type Invoker, type Reader, refuse, runKernel } from "./call.ts";
import { areApart } from "./canonical.ts";
import type { Elements } from "./elements.ts";
import { canonicalArray, cut, type Layout, readLayout, scatter } from "./layout.ts";

type Destination = [layout: Layout, elements: Elements, rank: number];

/** Reads the first argument of an Into form, whose present contents do not matter. */
export function destinationReader(elements: Elements, rank: number, width?: number): Reader {
  return (value, call): Destination | undefined => {
    const layout = readLayout(value, call, rank, width);
    return layout && (isStore(layout, elements) ? [layout, elements, rank] : refuse(call, value));
  };
}

/** The kernel takes its destination last, dense and apart from every argument; any other is filled afterwards. */
export function invokeInto(run: Invoker = runKernel): Invoker {
  return (call) => {
    const [layout, { Store }, rank] = call.args[0] as Destination;
    const direct = layout.dense && call.arrays.every((passed) => areApart(passed.layout.data, cut(layout)));
    const data = direct ? cut(layout) : new Store(layout.count);
    const { kernel, parameters } = call.overload;
    call.overload = { parameters, kernel: (_, ...args) => kernel(...args, canonicalArray(data, layout, rank)) };
    run(call);
    if (!direct) scatter(layout, data);
    return call.values[0];
  };
}
