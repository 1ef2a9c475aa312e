/** Hands a kernel's operands to the runtime through its two shared arrays, so that a call allocates nothing. */
import type { Expression } from "estree";
import type { SimdKernel } from "../../ir/nodes.ts";
import { kernelBytes } from "../wasm/kernel.ts";
import * as b from "./build.ts";
import type { ModuleScope } from "./scope.ts";

export const simdValue = (position: Expression, scope: ModuleScope): Expression & { type: "MemberExpression" } =>
  b.index(scope.runtime("simdValues"), position);

/** A character for each byte. Past the control characters, so that the text is plain and compresses as bytes do. */
function encoded(bytes: Uint8Array): string {
  let text = "";
  bytes.forEach((byte) => {
    text += String.fromCharCode(byte < 32 || (byte > 126 && byte < 174) ? byte + 256 : byte);
  });
  return text;
}

export function simdCall(kernel: SimdKernel, args: readonly Expression[], scope: ModuleScope): Expression {
  const count = kernel.buffers.length;
  const [buffers, values] = [args.slice(0, count), args.slice(count)];
  const roles = kernel.buffers.map(({ isWritten, isFilled, group }) =>
    b.literal(Number(isWritten) + 2 * Number(isFilled) + 4 * group),
  );
  const described = scope.shared(kernel, "simdKernel", () =>
    b.object([
      ["roles", b.array(roles)],
      ["scalars", b.literal(1 + kernel.scalars.length)],
      ["code", b.literal(encoded(kernelBytes(kernel)))],
    ]),
  );
  const expressions = [
    ...buffers.map((buffer, k) => b.assign(b.index(scope.runtime("simdBuffers"), b.literal(k)), buffer)),
    ...values.map((value, k) => b.assign(simdValue(b.literal(k), scope), value)),
    b.call(scope.runtime("runSimd"), described),
  ];
  const run: Expression = { type: "SequenceExpression", expressions };
  if (kernel.stagesFrom === 0 || count === 0) return run;
  // No array in a heap starts at byte 0, so most ordinary arrays are turned away here.
  const source =
    buffers[
      Math.max(
        0,
        kernel.buffers.findIndex(({ isWritten }) => !isWritten),
      )
    ];
  const mayBeInHeap = b.binary(">", b.member(source, "byteOffset"), b.literal(0));
  const isLarge = b.binary(">", values[0], b.literal(kernel.stagesFrom));
  return b.logical("&&", kernel.stagesFrom < Infinity ? b.logical("||", isLarge, mayBeInHeap) : mayBeInHeap, run);
}
