import { type Call, kindOf, readArguments, runKernel } from "./call.ts";
import type { Indexed, Layout, Numbers } from "./layout.ts";
import { restorer } from "./restore.ts";
import { shareCopies } from "./sharing.ts";
import { eachColumn } from "./strided.ts";

function scatterChanges(layout: Layout, copy: Indexed, before: Indexed): void {
  eachColumn(layout, (position, done, length, step) => {
    for (let i = 0; i < length; i++) {
      if (!Object.is(copy[done + i], before[done + i])) layout.data[position + i * step] = copy[done + i];
    }
  });
}

/** Gives a function that writes a copy back. */
function writer(layout: Layout, copy: Numbers): () => void {
  if (kindOf(layout.data.buffer) !== "SharedArrayBuffer") return () => layout.transfer(copy, true);
  // Another thread may be writing the elements that this call leaves alone.
  const before = (copy as Float64Array).slice();
  return () => scatterChanges(layout, copy, before);
}

function withSharedCopies(call: Call): Call {
  if (!call.arrays.some((passed) => passed.copy)) return call;
  const copies = shareCopies(call.arrays);
  if (copies.every((copy, k) => copy === call.arrays[k].copy)) return call;
  return readArguments(call, call.values, false, copies);
}

/** For a kernel that writes to its arguments. What it wrote before an error stays written. */
export function invokeWriting(first: Call): unknown {
  const call = withSharedCopies(first);
  const writers = call.arrays.flatMap(({ layout, copy, written }) =>
    written && ArrayBuffer.isView(copy) ? [writer(layout, copy)] : [],
  );
  const restore = restorer(call);
  try {
    return restore(runKernel(call));
  } finally {
    for (const write of writers) write();
    for (const known of call.standIns?.values() ?? []) {
      for (const standIn of known.values()) if (standIn.written) standIn.commit?.(restore);
    }
  }
}
