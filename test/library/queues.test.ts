// A vector that changes at its front keeps an offset, which must not show where it leaves compiled code.
import { expect, test } from "vitest";
import { createSession } from "../../src/index.ts";
import { kernelsOf } from "../support/kernels.ts";

const kernels = kernelsOf(`
  function rotated(x::Vector{Float64}, k::Int)
      v = copy(x)
      for _ in 1:k
          push!(v, popfirst!(v))
      end
      return v
  end
  behead!(x::Vector{Float64}) = popfirst!(x)
  rename!(names::Vector{String}) = (popfirst!(names); pushfirst!(names, "x", "y"); length(names))
`);

test("a queue is returned from its first element on", () => {
  expect(kernels.rotated(Float64Array.of(1, 2, 3), 7)).toEqual(Float64Array.of(2, 3, 1));
});

test("a typed array of the caller's keeps its length, and a list is changed in place", () => {
  expect(() => kernels.behead_(Float64Array.of(1, 2))).toThrow("cannot grow or shrink");
  const names = ["a", "b"];
  expect(kernels.rename_(names)).toBe(3);
  expect(names).toEqual(["x", "y", "b"]);
});

test("a later input of a session can make a queue of a vector, and ans follows the inputs", async () => {
  const session = createSession({ dialect: "modern" });
  await session.evaluate("v = [1, 2, 3]");
  await session.evaluate("popfirst!(v)");
  expect((await session.evaluate("ans + 10 * v[1]")).value).toBe(21);
  expect((await session.evaluate("ans = 5; 6")).value).toBe(6);
  expect((await session.evaluate("ans")).value).toBe(5);
});
