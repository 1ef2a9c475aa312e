import { compile } from "watr";
import { importsOf, type VectorFunction, vectorMath } from "../../compiler/emit/wasm/math/index.ts";
import type { Lane } from "../../compiler/emit/wasm/math/lanes.ts";

/** Where the second arguments start. */
const HALF = 1 << 19;

/** One vector function by itself, applied to lists of numbers. */
export function instantiate(name: VectorFunction, lane: Lane) {
  const locals: string[] = [];
  const body = vectorMath(name, lane, ["$x", "$y"], () => `$t${locals.push(`(local $t${locals.length} v128)`) - 1}`);
  const module = new WebAssembly.Module(
    compile(`(module ${importsOf(body).join(" ")}
      (memory (export "memory") 16)
      (func (export "run") (param $at i32) (local $x v128) (local $y v128) ${locals.join(" ")}
        (loop $next
          (local.set $x (v128.load (local.tee $at (i32.sub (local.get $at) (i32.const 16)))))
          (local.set $y (v128.load offset=${HALF} (local.get $at)))
          (v128.store (local.get $at) ${body})
          (br_if $next (local.get $at)))))`),
  );
  const scalarCalls = { count: 0 };
  const counted = (...args: number[]) => {
    scalarCalls.count++;
    return Math[name](...args);
  };
  const { exports } = new WebAssembly.Instance(module, { m: { [name]: counted } });
  const { memory, run } = exports as { memory: WebAssembly.Memory; run(bytes: number): void };
  const data = new (lane === "f64" ? Float64Array : Float32Array)(memory.buffer);
  function apply(inputs: ArrayLike<number>, seconds: ArrayLike<number> = []): number[] {
    data.fill(1).set(inputs);
    data.set(seconds, HALF / data.BYTES_PER_ELEMENT);
    run(Math.ceil((inputs.length * data.BYTES_PER_ELEMENT) / 16) * 16);
    return Array.from(data.subarray(0, inputs.length));
  }
  return { apply, scalarCalls };
}

/** Evenly spread, but with every bit of the fraction in use. Sweeps with different steps fill a plane. */
export function sweep(from: number, to: number, count: number, step = Math.SQRT2): number[] {
  return Array.from({ length: count }, (_, k) => from + (to - from) * ((k * step + 0.1) % 1));
}
