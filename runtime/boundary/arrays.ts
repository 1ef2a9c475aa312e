import { type Call, kindOf, type Reader, refuse } from "./call.ts";
import type { Elements } from "./elements.ts";
import {
  canonicalArray,
  cut,
  type Data,
  gather,
  type Indexed,
  type Layout,
  type Numbers,
  readLayout,
} from "./layout.ts";

/** Whether the data is stored as the kernel would store it. */
export function isStore(layout: Layout<Data>, { Store, twin }: Elements): layout is Layout {
  return [Store.name, twin].includes(kindOf(layout.data));
}

function convert(source: Indexed, { Store, read }: Elements, call: Call): Numbers {
  const target = new Store(source.length);
  for (let k = 0; k < source.length; k++) {
    const element = read(source[k], call);
    if (call.fault) {
      call.fault.detail = ` at index ${k}`;
      break;
    }
    target[k] = element;
  }
  return target;
}

/** `width` is 2 for complex elements. */
export function arrayReader(elements: Elements, rank: number, width?: number): Reader {
  return (value, call) => {
    const layout = readLayout(value, call, rank, width);
    if (!layout) return;
    if (!isStore(layout, elements)) {
      const convertible = Array.isArray(layout.data) || elements.convertible?.test(kindOf(layout.data));
      if (!convertible || call.exact || call.written) return refuse(call, value);
      return canonicalArray(convert(gather(layout, []), elements, call), layout, rank);
    }
    let copy = call.supplied?.[call.arrays.length];
    if (!copy) {
      if (!layout.dense) copy = gather(layout, new elements.Store(layout.count));
      if (elements.holds?.(copy ?? cut(layout)) === false) copy = convert(copy ?? cut(layout), elements, call);
    }
    call.arrays.push({ layout, copy, written: call.written });
    return canonicalArray(copy ?? cut(layout), layout, rank);
  };
}
