/** A loop nest as a WebAssembly module. Its one function takes its inputs as doubles from the start of memory. */
import assemble from "watr/compile";
import { wrappingVariables } from "../../analysis/wrapping.ts";
import type { SimdKernel } from "../../ir/nodes.ts";
import { blockOf } from "../../ir/walk.ts";
import { Code } from "./code.ts";
import { importsOf } from "./math/index.ts";
import { ScalarEmitter } from "./scalar.ts";
import { VectorLoop } from "./vector-loop.ts";

/** The first number is the runtime's own, and a buffer's address takes the first of its three. */
export function kernelText({ nest, scalars, buffers, lanes }: SimdKernel): string {
  const code = new Code(wrappingVariables(blockOf(nest), scalars));
  const scalar: ScalarEmitter = new ScalarEmitter(code, (loop) => {
    const count = lanes.get(loop);
    if (count) new VectorLoop(loop, count, scalar).emit();
  });
  const slot = (k: number): string => `(i32.const ${8 * (1 + k)})`;
  for (const [k, variable] of scalars.entries()) scalar.define(variable, `(f64.load ${slot(k)})`, "f64");
  for (const [k, { variable }] of buffers.entries())
    scalar.define(variable, `(f64.load ${slot(scalars.length + 3 * k)})`, "f64");
  scalar.statement(nest);
  for (const [k, out] of nest.outs.entries()) code.push(`(f64.store ${slot(2 + k)} ${scalar.read(out, "f64")})`);

  const body = String(code);
  return `(module ${importsOf(body).join("\n")}\n(import "e" "m" (memory 1))\n(func (export "f") (result i32)\n${body}\n(i32.const 1)))`;
}

export const kernelBytes = (kernel: SimdKernel): Uint8Array => assemble(kernelText(kernel));
