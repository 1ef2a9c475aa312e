import { isStore } from "./arrays.ts";
import { type Invoker, type Reader, refuse, runKernel } from "./call.ts";
import { areApart } from "./canonical.ts";
import type { Elements } from "./elements.ts";
import { cut, type Layout, type LayoutReader } from "./layout.ts";

type Destination = [layout: Layout, elements: Elements];

/** Reads the first argument of an Into form, whose present contents do not matter. */
export function destinationReader(elements: Elements, readLayout: LayoutReader): Reader {
  return (value, call): Destination | undefined => {
    const layout = readLayout(value, call);
    return layout && (isStore(layout, elements) ? [layout, elements] : refuse(call, value));
  };
}

/** The kernel takes its destination last, dense and apart from every argument; any other is filled afterwards. */
export function invokeInto(run: Invoker = runKernel): Invoker {
  return (call) => {
    const [layout, { Store }] = call.args[0] as Destination;
    const direct = layout.dense && call.arrays.every((passed) => areApart(passed.layout.data, cut(layout)));
    const data = direct ? cut(layout) : new Store(layout.count);
    const { kernel } = call;
    call.kernel = (_, ...args) => kernel(...args, layout.wrap(data));
    run(call);
    if (!direct) layout.transfer(data, true);
    return call.values[0];
  };
}
