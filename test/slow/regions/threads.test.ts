// What a program gets from threads: the same bits, whatever their number.
import { afterEach, describe, expect, test } from "vitest";
import { type Kernels, kernelsOf } from "../../support/kernels.ts";
import { Project, success } from "../../support/project.ts";
import { bitsOf, chunksOf, type Placement, placed, ramp, startThreads } from "../../support/regions.ts";

afterEach(() => startThreads({ count: 1 }).then(() => {}));

const SIDE = 300;
const noise = (seed: number): Float64Array => ramp(SIDE * SIDE, seed).map((k) => Math.sin(k * k));

/** Each is a body over the square matrices `A` and `B`, which it may change. */
const SPLIT: Record<string, string> = {
  "a broadcast": "A .= exp.(A) .* sin.(B); 0.0",
  "a comprehension": "C = [cos(A[i, j] * B[j, i]) for i in 1:size(A, 1), j in 1:size(A, 2)]; A .= C; 0.0",
  "a sum": "sum(exp.(A .* B))",
  "a maximum": "maximum(sin.(A) .+ B)",
  "sums of columns": "A[1:1, :] .= sum(exp.(B), dims=1); 0.0",
  "a stencil in a time loop": `for t in 1:20
      for j in 2:size(A, 2)-1, i in 2:size(A, 1)-1
        B[i, j] = (A[i-1, j] + A[i+1, j] + A[i, j-1] + A[i, j+1]) / 4
      end
      A .= B
    end; 0.0`,
  "a product": "A .= A * B; 0.0",
  "a factorisation": "A .= A \\ B; 0.0",
  "a loop with temporaries": "for j in 1:size(A, 2); t = cumsum(exp.(B[:, j])); A[:, j] .= t .+ reverse(t); end; 0.0",
  ...Object.fromEntries(
    ["", ":static ", ":dynamic "].map((schedule) => [
      `a loop under @threads ${schedule}`,
      `Threads.@threads ${schedule}for j in 1:size(A, 2)
        for i in 1:size(A, 1); A[i, j] = exp(B[i, j]) + Threads.threadid() / Threads.nthreads(); end
      end; 0.0`,
    ]),
  ),
};

function outcome({ f_ }: Kernels, placement: Placement): string {
  return placed(placement, (place) => {
    const [A, B] = [1, 2].map((seed) => ({ data: place(noise(seed)), shape: [SIDE, SIDE] }));
    return bitsOf(Float64Array.of(f_(A, B) as number)) + bitsOf(A.data) + bitsOf(B.data);
  });
}

test.each(Object.entries(SPLIT))("%s gives the same bits on 1, 2, 3 and 8 threads", async (_, body) => {
  const kernels = kernelsOf(`function f!(A::Matrix{Float64}, B::Matrix{Float64})\n${body}\nend`, { dialect: "modern" });
  const placements = ["a shared heap", "ordinary arrays"] as const;
  const expected = placements.map((placement) => outcome(kernels, placement));
  for (const count of [2, 3, 8]) {
    expect((await startThreads({ count })).count).toBe(count);
    expect(outcome(kernels, "ordinary arrays") === expected[1]).toBe(true);
    // On a busy machine, the caller may finish many calls before a worker gets a core.
    for (let byWorkers = 0, round = 0; round < 3 || byWorkers === 0; round++) {
      const chunks = chunksOf(() => expect(outcome(kernels, "a shared heap") === expected[0]).toBe(true));
      expect([chunks.forked > 0, round < 2000]).toEqual([true, true]);
      byWorkers += chunks.byWorkers;
    }
  }
});

test("an error in a split loop that has often run leaves what one thread would", async () => {
  const source = `function roots!(y::Vector{Float64}, x::Vector{Float64})
    for i in 3:length(x); y[i] = sqrt(x[i]); end
  end`;
  const { roots_ } = kernelsOf(source, { dialect: "modern" });
  await startThreads({ count: 3 });
  for (const fault of [2, 4100, 70_001, 99_999])
    placed("a shared heap", (place) => {
      const [y, x] = [ramp(100_003), ramp(100_000).map((k) => k * k)].map(place);
      expect(chunksOf(() => [1, 2, 3].map(() => roots_(y, x))).forked).toBeGreaterThan(0);
      y.set(ramp(100_003, -1e6));
      x[fault] = -1;
      expect(() => roots_(y, x)).toThrow(expect.objectContaining({ name: "DomainError" }));
      expect(y.findIndex((entry, k) => entry !== (k >= 2 && k < fault ? k + 1 : k - 1e6))).toBe(-1);
    });
});

describe("Threads.@threads", () => {
  const SOURCE = `# dialect: modern
function running!(x::Vector{Float64})
    Threads.@threads for i in 2:length(x)
        x[i] += x[i-1]
    end
end
function tally!(counts::Vector{Float64}, x::Vector{Float64})
    Threads.@threads for i in 1:length(x)
        counts[Int(x[i]) % 4 + 1] += 1
    end
end
function total(x::Vector{Float64})
    parts = zeros(Threads.nthreads())
    Threads.@threads :static for i in 1:length(x)
        parts[Threads.threadid()] += x[i]
    end
    return sum(parts)
end`;

  test("is no licence for a race", async () => {
    const { running_, tally_, total } = kernelsOf(SOURCE);
    const n = 400_000;
    await startThreads({ count: 4 });
    placed("a shared heap", (place) => {
      const [x, ones, counts] = [ramp(n), new Float64Array(n).fill(1), new Float64Array(4)].map(place);
      expect(chunksOf(() => [running_(ones), tally_(counts, x)]).forked).toBe(0);
      expect(bitsOf(ones) === bitsOf(x)).toBe(true);
      expect([...counts, total(x)]).toEqual([n / 4, n / 4, n / 4, n / 4, (n * (n + 1)) / 2]);
    });
  });

  test("`explain` says why a loop stays on one thread, and which are split", () => {
    const split =
      "\nfunction g!(x::Vector{Float64})\nThreads.@threads for i in 1:length(x); x[i] = exp(x[i]); end\nend";
    const { stdout } = new Project().pipe(SOURCE + split, "explain", "-");
    const [running, tally, , independent] = stdout.split("\n\n");
    expect(running).toContain("an iteration may read or overwrite an element that the one before wrote");
    expect(running).not.toContain("split among threads");
    expect(tally).toContain("on one thread: several iterations may write one element");
    expect(independent).toContain("split among threads");
  });
});

describe("dotfuse run --threads", () => {
  const SUM = "x = [sin(i) for i = 1:2_000_000]; sum(exp.(x))";
  /** Tells of each worker that the process starts. */
  const WATCH = 'data:text/javascript,process.on("worker", () => process._rawDebug("worker"))';

  test("prints what one thread prints, and ends", () => {
    const project = new Project();
    const { stdout } = project.dotfuse("run", "-e", SUM);
    // The mean of exp(sin(x)) is the Bessel function I0(1).
    expect(Number(stdout) / 2e6).toBeCloseTo(1.2660658778, 5);
    for (const count of ["1", "3", "auto"])
      expect(project.dotfuse("run", "--threads", count, "-e", SUM)).toEqual(success(stdout));
    const watched = project.node(
      "--import",
      WATCH,
      "node_modules/dotfuse/bin/dotfuse.js",
      "run",
      "--threads=3",
      "-e",
      SUM,
    );
    expect(watched.stderr).toBe("worker\nworker\n");
  });

  test("serves a recursive program, which has a thread of its own", () => {
    const source = `down(n) = n == 0 ? 0 : 1 + down(n - 1)\n${SUM} > 0 && down(50_000)`;
    expect(new Project().dotfuse("run", "--threads", "2", "-e", source)).toEqual(success("50000\n"));
  });

  test("reports an error as one thread does", () => {
    const source = "x = [1e5 - i for i = 1:400_000]; sum(log.(x))";
    const [alone, split] = ["1", "4"].map((count) => new Project().dotfuse("run", "--threads", count, "-e", source));
    expect(alone).toMatchObject({ status: 1, stderr: expect.stringContaining("DomainError") });
    expect(split).toEqual(alone);
  });

  test.each(["0", "1.5", "many", "257"])("refuses %s", (count) => {
    expect(new Project().dotfuse("run", "--threads", count, "-e", "1")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("from 1 to 256"),
    });
  });
});
