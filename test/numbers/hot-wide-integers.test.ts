// In a process of its own, since an engine that cannot optimise the code aborts.
import { expect, test } from "vitest";
import { EXECUTABLE, Folder, success } from "../support/project.ts";

const [CALLS, STEPS] = [5000, 20];

test("a xorshift generator survives the engine's optimiser", () => {
  const source = `@noinline function advance(x::UInt64, n)
      x |= UInt64(1)
      for _ in 1:n
          x ⊻= x >> 12; x ⊻= x << 25; x ⊻= x >> 27
      end
      return x
  end
  println(sum(advance(UInt64(k), ${STEPS} + k % 2) for k in 1:${CALLS}))`;
  let total = 0n;
  for (let k = 1; k <= CALLS; k++) {
    let x = BigInt(k | 1);
    for (let step = 0; step < STEPS + (k % 2); step++) {
      x ^= x >> 12n;
      x ^= (x << 25n) % 2n ** 64n;
      x ^= x >> 27n;
    }
    total += x;
  }
  const outcome = new Folder().node("--no-concurrent-recompilation", EXECUTABLE, "run", "-e", source);
  expect(outcome).toEqual(success(`${total % 2n ** 64n}\n`));
});
