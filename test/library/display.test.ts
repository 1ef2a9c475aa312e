import { describe, expect, test } from "vitest";
import { evaluate } from "../../src/index.ts";

async function lines(source: string, dialect: "classic" | "modern"): Promise<string[]> {
  return (await evaluate(source, { dialect })).text.split("\n");
}

describe("the modern display", () => {
  test.each<[string, string[]]>([
    ["[1.5 -20.25; 1/3 NaN]", ["2×2 Matrix{Float64}:", " 1.5       -20.25", " 0.333333  NaN"]],
    ["[1/3, 10]", ["2-element Vector{Float64}:", "  0.3333333333333333", " 10.0"]],
    ["[1+2im 10-1im]", ["1×2 Matrix{Complex{Int64}}:", " 1+2im  10-1im"]],
    ["Vector{String}(undef, 1)", ["1-element Vector{String}:", " #undef"]],
    ["Int[]", ["Int64[]"]],
    ["zeros(0, 3)", ["0×3 Matrix{Float64}"]],
    ["fill(3)", ["0-dimensional Array{Int64, 0}:", "3"]],
    ["view([1 2; 3 4], :, 2)", ["2-element view(::Matrix{Int64}, :, 2) with eltype Int64:", " 2", " 4"]],
    ["reshape(1:4, 1, 2, 2)", ["1×2×2 Array{Int64, 3}:", "[:, :, 1] =", " 1  2", "", "[:, :, 2] =", " 3  4"]],
    ["Set([1])", ["Set{Int64} with 1 element:", "  1"]],
  ])("%s", async (source, expected) => {
    expect(await lines(source, "modern")).toEqual(expected);
  });

  test("reads only the visible elements of a huge array", async () => {
    const { stdout } = await evaluate(
      `struct Sevens <: AbstractMatrix{Int} end
       Base.size(::Sevens) = (10^6, 10^6)
       Base.getindex(::Sevens, i::Int, j::Int) = 7
       display(Sevens())`,
      { dialect: "modern" },
    );
    const shown = stdout.trimEnd().split("\n");
    expect(shown).toHaveLength(21);
    expect(shown[1]).toMatch(/^( 7 )+ …( {2}7)+$/);
    expect(shown[11]).toMatch(/^ ⋮ .* ⋱ /);
    expect(Math.max(...shown.map((line) => line.length))).toBeLessThanOrEqual(80);
  });
});

describe("the classic display", () => {
  test.each<[string, string[]]>([
    ["[1 10; -1 2]", ["2x2 Int64 Array", "  1  10", " -1   2"]],
    ["[1/3, 2]", ["2-element Float64 Array:", " 0.333333", " 2.0"]],
    ["[true, false]", ["2-element Bool Array:", "  true", " false"]],
    ["sub(eye(3), 1:1, 1:2)", ["1x2 SubArray of 3x3 Float64 Array:", " 1.0  0.0"]],
    ["([1, 2], [3])", ["([1, 2],[3])"]],
  ])("%s", async (source, expected) => {
    expect(await lines(source, "classic")).toEqual(expected);
  });

  test("keeps four columns on the left and three on the right of a wide matrix", async () => {
    const shown = await lines("[j == 1 || j > 8 ? 1/3 : 1/30 for i = 1:10, j = 1:10]", "classic");
    expect(shown[1].trim().split(/ +/).indexOf("…")).toBe(4);
    expect(shown.map((line) => line.trim().split(/ +/).length).slice(1)).toEqual([8, 7, 7, 7, 7, 8, 7, 7, 7, 7]);
  });
});
