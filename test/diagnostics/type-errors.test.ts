import { expect, test } from "vitest";
import type { typeDiagnostics } from "../../compiler/diagnostics/catalogue/types.ts";
import { type CompileError, compile, evaluate } from "../../src/index.ts";

interface Case {
  /** The place to be reported is between « and ». */
  program: string;
  hint: RegExp;
  /** Compiled as a module rather than run as a script. */
  module?: true;
}

// Only a fault in the library itself gives `intrinsic-misused`, so no program can be its case.
const CASES: Record<Exclude<keyof typeof typeDiagnostics, "intrinsic-misused">, Case> = {
  "undefined-name": { program: "x = [1]\n«lenght»(x)", hint: /Did you mean length/ },
  unassigned: { program: "x = 1\nfunction f()\n  x = «x» + 1\nend\nf()", hint: /global x/ },
  "unknown-type": { program: "f(x::«Flaot64») = x", hint: /Float64/ },
  "type-not-static": { program: "function g(n)\n  f(::Val{«n»}) = 1\n  f(Val(2))\nend\ng(2)", hint: /where parameter/ },
  "type-parameters": { program: "f(x::«Complex{Int,Int}») = x", hint: /Remove/ },
  "type-bound": { program: "struct P{T<:Real} end\nP{«String»}()", hint: /within the bound/ },
  "bad-supertype": { program: "struct P <: «Int» end", hint: /abstract type/ },
  "circular-type": { program: "«const A{T} = Vector{A{T}}»\nf(x::A) = x", hint: /mutable struct/ },
  "not-a-type": { program: "«1 isa 2»", hint: /Pass a type/ },
  "no-method": { program: "f(x::Float64) = x\n«f(1)»", hint: /add a method/ },
  "ambiguous-call": { program: "f(x::Int, y) = 1\nf(x, y::Int) = 2\n«f(1, 1)»", hint: /exactly these/ },
  "needs-dots": { program: "# dialect: modern\n«sin([1.0])»", hint: /sin\.\(x\)/ },
  "dialect-ambiguous": { program: "A = sin.([1 2; 3 4])\n«A[1, :]»", hint: /# dialect: modern/ },
  "not-callable": { program: "x = [1]\n«x(1)»", hint: /square brackets/ },
  "not-boolean": { program: "x = «1 ? 2 : 3»", hint: /x != 0/ },
  "unknown-keyword": { program: "f(; tol = 1) = tol\n«f(tl = 2)»", hint: /keywords are tol/ },
  "missing-keyword": { program: "«f(; n) = n»\nf()", hint: /Pass n = / },
  "keyword-type": { program: "«f(; n::Int = 1) = n»\nf(n = 1.5)", hint: /Int64\(x\)/ },
  "no-field": { program: "mutable struct P\n  x\nend\n«P(1).y = 2»", hint: /fields are x/ },
  "immutable-field": { program: "struct P\n  x\nend\n«P(1).x = 2»", hint: /mutable struct/ },
  "field-count": { program: "struct P\n  x\n  P() = «new(1, 2)»\nend\nP()", hint: /each field/ },
  "needs-constant": { program: "«Val(rand(1:3))»", hint: /literal or a const/ },
  "unstable-type": { program: "t = ()\n«for i in 1:rand(1:3)\n  t = (t..., i)\nend»", hint: /use a vector/ },
  "wide-mismatch": {
    program: "f(v::Vector{Int}) = «push!(fill(fill(typemax(Int), 2), 1), v)»",
    hint: /int64: "wide"/,
    module: true,
  },
  "library-refusal": { program: "r = 1:3\n«r[1] = 2»", hint: /collect/ },
  limit: { program: "«ntuple(identity, 100_000)»", hint: /in an array/ },
  "export-unknown": { program: "f(x::Int) = x\nexport f, «g»", hint: /export line/, module: true },
  "export-untyped": { program: "export f\nf(«x») = x", hint: /x::Vector\{Float64\}/, module: true },
  "export-shadowed": { program: "f(x::Int) = 1\n«f(x::Float64) = 2»", hint: /another name/, module: true },
  "export-clash": { program: "f!(x::Int) = 1\n«f_(x::Int) = 2»", hint: /Rename/, module: true },
  "no-exports": { program: "«»f(x) = x", hint: /Declare the types/, module: true },
};

test.each(Object.entries(CASES))("%s", async (code, { program, hint, module }) => {
  const source = program.replace(/[«»]/g, "");
  const attempt = async () => (module ? compile(source).warnings : evaluate(source).then(() => []));
  const found = await attempt().catch((error: CompileError) => error.diagnostics);
  const before = program.slice(0, program.indexOf("«")).split("\n");
  expect(found).toMatchObject([{ code, hint: expect.stringMatching(hint) }]);
  expect(found[0]).toMatchObject({ line: before.length, column: before[before.length - 1].length + 1 });
  expect(source.slice(found[0].start, found[0].end)).toBe(
    program.slice(program.indexOf("«") + 1, program.indexOf("»")),
  );
});
