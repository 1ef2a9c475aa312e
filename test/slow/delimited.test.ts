import { expect, test } from "vitest";
import { evaluate } from "../../src/index.ts";

test("readdlm reads back what writedlm writes, for each type of element", async () => {
  const program = String.raw`
function reread(A, delimiter)
    io = IOBuffer()
    writedlm(io, A, delimiter)
    return readdlm(IOBuffer(String(take!(io))), delimiter, eltype(A))
end
for A in (["a" "x\ny"; "\"" "c,\r\n\n"], ["" ""; "a" "b"; "" ""], reshape(["", " ", "b"], 3, 1)), delimiter in (',', '\t')
    @assert reread(A, delimiter) == A
end
for A in ([true false], [1.5-2e-9im Inf+0im], [1//2 -3//1], Float32[1e10 -Inf], [',' 'a'], [typemax(UInt64) 0x1])
    @assert reread(A, ',') == A
end
@assert readdlm(IOBuffer("\"#a\" 5\" # note\n"), String; comments = true) == ["#a" "5\""]
@assert readdlm(IOBuffer("1,2;3,4.0"), ',', Int, ';') == [1 2; 3 4]
true
`;
  expect((await evaluate(program, { dialect: "modern" })).value).toBe(true);
});
