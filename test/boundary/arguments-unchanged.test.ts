// No library function without `!` may change its arguments.
import { expect, test } from "vitest";
import { library } from "../../compiler/library/embedded.ts";
import { decodeEntries, type LibraryEntry } from "../../compiler/lower/packing/entries.ts";
import { evaluate } from "../../src/index.ts";

/** Unsorted, with a repeat and a stored zero, so that working in place would show. */
const DATA = `make() = (
  [5.0 1 0; 1 4 2; 0 2 6], [3.0, 1, 3], [3, 1, 2], sparse([1, 2, 3, 1], [1, 2, 3, 2], [2.0, 3, 4, 0]), Dict(2 => 1.0))`;

/** Functions, by the arguments that they are called with. */
const CALLS: Record<string, string> = {
  v: `real imag conj float complex isreal iszero size length isempty ndims eltype axes eachindex keys firstindex
    lastindex first last iterate require_one_based_indexing broadcastable min max zero stack similar copy collect
    deepcopy find prod maximum minimum extrema nnz vec strides sum parent parentindices reverse diff cumsum cumprod empty
    values hash flatten enumerate pairs findmax findmin argmax indmax argmin indmin cycle repeated unique allunique
    allequal sort sortperm issorted mean var std middle median diagm norm normalize spdiagm shuffle string -
    numel endof countnz vecnorm sparsevec cummin cummax peel sizeof`,
  A: `adjoint ctranspose transpose permutedims flipud fliplr eachcol eachrow cov cor qr svd svdvals rank pinv nullspace
    sparse issparse oneunit eye rotl90 rotr90 rot180 one inv lu cholesky isposdef diag diagind tr triu tril istriu istril
    isdiag issymmetric ishermitian eigen eigvals eigvecs eigmax eigmin exp sqrt log det logabsdet logdet cond opnorm
    trace chol eig expm sqrtm logm hessenberg schur factorize checksquare sortrows sortcols isone hermitianpart lufact
    qrfact cholfact svdfact eigfact schurfact hessfact`,
  S: "full dense blockdiag speye findnz find_nzs findn_nzs findn nonzeros rowvals dropzeros spones lu sum copy -",
  p: "isperm invperm",
  d: "keytype valtype only copy",
  "v, v": `isless isequal isapprox vcat hcat zip product union intersect setdiff symdiff issubset issetequal isdisjoint
    indexin findin kron dot cross + - ==`,
  "v, 2": `getindex isassigned fill repeat repmat circshift take drop partition partialsort partialsortperm
    searchsortedfirst searchsortedlast searchsorted varm stdm checkbounds * /`,
  "A, 1": "stride flipdim",
  "A, 2": "^",
  "A, A": "lyap",
  "A, A, A": "sylvester",
  "A, (2, 1)": "ipermutedims",
  "A, Matrix": "isa typeassert",
  "SymTridiagonal(v, v)": "ldlt",
  "Bool, 1:3, p": "checkindex",
  "A, v": "* \\",
  "S, v": "* \\",
  "S, S": "* + hcat",
  "A, p, p": "getindex view sub slice",
  "abs, v": "broadcast map foreach flatmap",
  "+, v": "foldl foldr reduce accumulate",
  "+, A, v": "bsxfun",
  "abs, +, v": "mapfoldl mapfoldr mapreduce",
  "isodd, p": "findall any all count filter findfirst findlast takewhile dropwhile",
  "isodd, p, 2": "findnext findprev",
  "2, p": "in insorted",
  "v, 0.5": "quantile",
  "v, 1 => 2": "replace",
  "d, d": "merge",
  "+, d, d": "mergewith",
  "d, 5": "haskey",
  "d, 5, 0": "get getkey",
  "S, 1": "nzrange",
  "A, 9": "reshape",
  "A, 1, 2": "selectdim slicedim",
  "2, v, v": "cat hvcat",
  "UInt8, A": "reinterpret",
  "Vector{Float32}, v": "convert",
  "A; dims = 1": "eachslice sortslices sort median insertdims",
  "sort!, A; dims = 1": "mapslices",
  "reshape(v, 1, 3); dims = 1": "dropdims",
  "reshape(v, 1, 3), 1": "squeeze",
};

const TAKE_NO_COLLECTION = `colon zeros ones cell trues falses spzeros sprand sprandn countfrom promote_rule issuccess
  sub2ind ind2sub logspace`;

const words = (text: string): string[] => text.split(/\s+/);

test("the table has every function of arrays and collections", () => {
  const listed = new Set([TAKE_NO_COLLECTION, ...Object.values(CALLS)].flatMap(words));
  const isInScope = ({ file, kind }: LibraryEntry): boolean =>
    kind.endsWith("method") && /^(arrays|collections|linalg|sparse)\//.test(file);
  const names = Object.keys(library).filter((name) => /^[a-z]\w*$/.test(name));
  expect(names.filter((name) => !listed.has(name) && decodeEntries(library[name]).some(isInScope))).toEqual([]);
});

test("only a function with ! changes its arguments", async () => {
  const calls = Object.entries(CALLS).flatMap(([args, names]) => words(names).map((name) => `(${name})(${args})`));
  const checks = [...calls, "sort!(v)"].map(
    (call) => `let (A, v, p, S, d) = make(); ${call}; check(raw"${call}", (A, v, p, S, d)); end`,
  );
  const check = "@noinline check(call, data) = data == make() && nnz(data[4]) == 4 || println(call)";
  // Without optimisation no unused call is dropped.
  const options = { dialect: "modern", backend: "js", optimize: false } as const;
  const { stdout } = await evaluate([`@noinline ${DATA}`, check, ...checks].join("\n"), options);
  expect(stdout).toBe("sort!(v)\n");
});
