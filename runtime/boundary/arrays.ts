import { type Call, kindOf, type Reader, refuse } from "./call.ts";
import type { Elements } from "./elements.ts";
import { cut, type Data, type Indexed, type Layout, type LayoutReader, type Numbers } from "./layout.ts";

/** Whether the data is stored as the kernel would store it. */
export function isStore(layout: Layout<Data>, { Store, twin }: Elements): layout is Layout {
  return [Store.name, twin].includes(kindOf(layout.data));
}

function convert(source: Indexed, { Store, read }: Elements, call: Call): Numbers {
  const target = new Store(source.length);
  for (let k = 0; k < source.length; k++) {
    const element = read(source[k], call);
    if (call.fault) {
      call.fault.came += ` at index ${k}`;
      break;
    }
    target[k] = element;
  }
  return target;
}

export function arrayReader(elements: Elements, readLayout: LayoutReader): Reader {
  return (value, call) => {
    const layout = readLayout(value, call);
    if (!layout) return;
    if (!isStore(layout, elements)) {
      const convertible = Array.isArray(layout.data) || elements.converts?.(kindOf(layout.data), call);
      if (!convertible || call.exact || call.written) return refuse(call, value);
      return layout.wrap(convert(layout.transfer([]), elements, call));
    }
    let copy = call.supplied?.[call.arrays.length];
    if (!copy && !layout.dense) copy = layout.transfer(new elements.Store(layout.count));
    if (!call.supplied && elements.holds?.(copy ?? cut(layout)) === false)
      copy = convert(copy ?? cut(layout), elements, call);
    call.arrays.push({ layout, copy, written: call.written });
    return layout.wrap(copy ?? cut(layout));
  };
}
