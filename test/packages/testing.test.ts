import { describe, expect, test } from "vitest";
import { evaluate } from "../../src/index.ts";
import { Project } from "../support/project.ts";

const run = (source: string) =>
  evaluate(source, { dialect: "modern", backend: "js", filename: "t.jl" }).catch((error) => error);
const timeless = (text: string): string => text.replace(/\d\.\ds$/gm, "0.0s");

describe("Test", () => {
  test("reports each failure, goes on, and ends with the summary and an error", async () => {
    const outcome = await run(`using Test
half(x::Int) = x ÷ 2
@testset "all" begin
  @testset "fine" begin
    @test 1 ≉ 1.05 atol=0.01
    @test_throws MethodError half("a")
    @test_broken half(3) == 1.5
  end
  @testset for k in 2:2
    @test half(k) == k
    @test k
    error("stop")
  end
end`);
    expect(timeless(outcome.stdout)).toBe(`k = 2: Test Failed at t.jl:10:5
  Expression: half(k) == k
   Evaluated: 1 == 2

k = 2: Error During Test at t.jl:11:5
  Expression: k
  Expression evaluated to non-Boolean
       Value: 2

k = 2: Error During Test at t.jl:9:3
  Got exception outside of a @test
  stop

Test Summary: | Pass  Fail  Error  Broken  Total  Time
all           |    2     1      2       1      6  0.0s
  fine        |    2                    1      3  0.0s
  k = 2       |          1      2              3  0.0s
`);
    expect(outcome.message).toBe("Some tests did not pass: 2 passed, 1 failed, 2 errored, 1 broken.");
  });

  test("gives the exit code 1", () => {
    const { status, stdout } = new Project({ "t.jl": "using Test\n@test 1 > 2\nprintln(:after)" }).dotfuse(
      "run",
      "t.jl",
    );
    expect({ status, stdout }).toEqual({ status: 1, stdout: expect.stringMatching(/Evaluated: 1 > 2\n\n$/) });
  });

  test("has macros that need their using", async () => {
    expect((await run("@test true")).diagnostics).toMatchObject([{ hint: expect.stringContaining("using Test") }]);
  });
});

test("BenchmarkTools interpolates once, sets up each sample, and evaluates every time", async () => {
  const { stdout } = await run(`using BenchmarkTools
const counts = [0, 0, 0]
bump(k) = counts[k] += 1
value = @btime (bump(3); $(bump(1)) + y) setup=(bump(2); y = 10) samples=4 evals=5 seconds=100
println((value, counts))`);
  // One more setup and evaluation give the value.
  expect(stdout).toMatch(/^ {2}[\d.]+ .?s\n\(11, \[1, 5, 21\]\)\n$/);
});
