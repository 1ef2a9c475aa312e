import fc from "fast-check";
import { expect, test } from "vitest";
import { Builder } from "../../compiler/ir/building/builder.ts";
import { printFunction } from "../../compiler/ir/inspect/print.ts";
import { verify } from "../../compiler/ir/inspect/verify.ts";
import { int, yields } from "../../compiler/ir/nodes.ts";
import { polynomialOf } from "../../compiler/ir/ranges/polynomial.ts";

function functionOf(build: (builder: Builder, n) => unknown) {
  const builder = new Builder({ next: 0 });
  const n = builder.variable({ type: "int", name: "n", extent: true });
  const body = builder.nested(() => yields(build(builder, n)));
  return { name: "f", signature: "", parameters: [n], results: [{ type: "int" }], body };
}

test("the builder shares equal sums, however they are written", () => {
  const fn = functionOf((b, n) => b.op("sub", [b.op("mul", [b.offset(n, 1), int(2)]), b.op("add", [n, n])]));
  expect(fn.body.exit.values).toEqual([int(2)]);
});

test("the printer shows each statement", () => {
  expect(printFunction(functionOf((b, n) => b.offset(n, -1)))).toBe(
    "function f(n%0: int) {\n  %1: int = sub(n%0, 1)\n  yield %1\n}",
  );
});

test("the verifier names the pass that let a value out of its block", () => {
  const fn = functionOf((b, n) => b.at(b.open(), () => b.offset(n, 1)));
  expect(() => verify(fn, "hoist")).toThrow("Invalid IR after hoist: %1 is not in scope");
});

test("the verifier refuses a result of the wrong type", () => {
  expect(() =>
    verify(
      functionOf((b, n) => b.convert(n, "f64")),
      "fuse",
    ),
  ).toThrow("gives (f64) for (int)");
});

test("what range analysis proves of a loop's index holds in every iteration", () => {
  const small = fc.integer({ min: -3, max: 3 });
  let proofs = 0;
  fc.assert(
    fc.property(fc.tuple(small, small, small, small, small), ([from, shift, a, c, d]) => {
      const builder = new Builder({ next: 0 });
      const n = builder.variable({ type: "int", extent: true });
      const i = builder.index("i", int(from), builder.op("max", [builder.offset(n, shift), int(0)]));
      const value = builder.offset(builder.op("add", [builder.product([i, int(a)]), builder.product([n, int(c)])]), d);
      if (!builder.knowledge.proves(polynomialOf(value))) return;
      proofs++;
      for (let size = 0; size < 12; size++) {
        for (let k = from; k <= Math.max(size + shift, 0); k++) expect(a * k + c * size + d).toBeGreaterThanOrEqual(0);
      }
    }),
    { seed: 1, numRuns: 2000 },
  );
  expect(proofs).toBeGreaterThan(200);
});
