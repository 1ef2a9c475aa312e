# Methods that Julia's manual and tests use often, and the errors for what they must refuse.

# ans
1 + 1; ans * 3; ans + 1  # gives 7
x = [1, 2]; f(y) = 2y; f(ans) == [2, 4]
ans = 1; 5; ans  # gives 1

# Splats
x = [[1, 2], [3, 4]]; .+(x..., x[1]..., x[2]...)  # gives [14, 16]
x = [[1, 2], [3, 4]]; max.(x...) == [3, 4] && .*(2, x..., [1, 2]...) == [12, 32] && .+(fill([1], 30)...) == [30]
f(a, b, c, d) = a + b * c - d; x = [[1, 2], [3, 4]]; f.(x..., [5]..., [1.5]...) == [14.5, 20.5]
g(xs...) = sum(xs); x = [[1, 2], [3, 4]]; g.(x..., x[1]..., x[2]...) == [14, 16] && g([1, 2]..., [3]..., collect(1:8)...) == 42
f(a, b) = a + b; f.([[1], [2], [3]]...)  # throws MethodError

# Keywords from a collection
f(; a = 1, b = 2a) = (a, b); f(; Dict(:a => 3)...) == (3, 6) && f(; a = 0, Dict(:a => 3)...) == (3, 6) && f(; Dict(:a => 3)..., a = 0) == (0, 0) && f(; Dict{Symbol,Int}()...) == (1, 2)
f(; a = 1, b = 2) = a + b; f(; [:a => 10]...) == 12 && f(; pairs((a = 5, b = 6))...) == 11 && f(; (:b => 1,)...) == 2 && f(; [(:a, 0)]..., Dict(:b => 0.5)...) == 0.5
f(x; scale::Float64 = 1.0, name::String = "") = string(name, x * scale); f(2; Dict(:scale => 1.5, :name => "n")...) == "n3.0"
f(; a, b = 0) = a + b; g(; b = 5, rest...) = f(; rest...) + b + length(rest); g(; Dict(:a => 1, :b => 2)...) == 4 && g(; a = 1, Dict(:b => 2)...) == 4
Base.@kwdef struct Box; w::Int = 1; h::Int = 2; end; Box(; Dict(:h => 7)...) == Box(1, 7) && sort([1, 2]; Dict(:rev => true)...) == [2, 1] && round(1.26; Dict(:digits => 1)...) == 1.3
f(; a = 1) = a; f(; Dict(:z => 1)...)  # throws MethodError
f(; a) = a; try f(; Dict{Symbol,Int}()...) catch e; e isa UndefKeywordError end
f(; a::Int = 1) = a; f(; Dict(:a => 1.5)...)  # throws TypeError
f(; a = 1) = a; f(; Dict("a" => 1)...)  # throws CompileError
value, seconds, bytes, gctime, gcstats = @timed 1 + 1; value == 2 && seconds >= 0 && bytes >= 0 && gctime >= 0

# Arrays
A = [1 2; 3 4]; rotl90(A, 1) == rotr90(A, 3) == rotr90(A, -1) == [2 4; 1 3] && rotl90(A, 4) == rot180(A, 2) == A && rot180(A, 1) == rotr90(A, 2) == [4 3; 2 1]
A = [true false; true true]; any!([0, 0], A) == [1, 1] && all!([true true], A) == [true false] && count!([0, 0], A) == [1, 2] && count!(isodd, [0 0], [1 2; 3 4]) == [2 0]
A = [1 2; 3 4]; any!(iseven, [true true], A) == [0 1] && all!(>(1), [true, true], A) == [0, 1] && sum!(abs2, [0 0], A) == [10 20] && prod!(-, [0, 0], A) == [2, 12]
A = [1 2; 3 4]; maximum!(-, [0 0], A) == [-1 -2] && minimum!(-, [0, 0], A) == [-2, -4] && extrema!(-, [(0, 0), (0, 0)], A) == [(-2, -1), (-4, -3)]
A = [1 5; 3 4]; findmax!([0 0], fill(CartesianIndex(0, 0), 1, 2), A) == findmax(A; dims = 1) && findmin!([0, 0], fill(CartesianIndex(0, 0), 2), A)[1] == [1, 3]
any!([true, true, true], trues(2, 2))  # throws DimensionMismatch
A = collect(reshape(1:24, 2, 3, 4)); P = PermutedDimsArray(A, (3, 1, 2)); P[4, 1, 2] = 0; size(P) == (4, 2, 3) && A[1, 2, 4] == 0 && P == permutedims(A, [3, 1, 2]) && parent(P) === A && strides(P) == (6, 1, 2)
summary(PermutedDimsArray([1 2], (2, 1)))  # gives "2×1 PermutedDimsArray(::Matrix{Int64}, (2, 1)) with eltype Int64"
PermutedDimsArray([1 2], (1, 1))  # throws ArgumentError
adjoint!(zeros(Complex{Int}, 2, 1), [im 2]) == [-im; 2;;]
A = cat([1 1; 2 2], [1 1; 2 2], [3 3; 4 4]; dims = 3); unique(A; dims = 3) == A[:, :, [1, 3]] && unique(A; dims = 2) == A[:, 1:1, :] && unique(A; dims = 1) == A && unique([1, 1, 2]; dims = 1) == [1, 2] && unique(A; dims = :) == 1:4
sortslices([3 1; 1 2; 1 0]; dims = 1) == [1 0; 1 2; 3 1] && sortslices([3 1; 1 2]; dims = 2, rev = true) == [3 1; 1 2] && sortslices(reshape([3, 4, 1, 2], 1, 2, 2); dims = 3, by = sum)[:] == 1:4
get([1, 2, 3], 0:4, -1) == [-1, 1, 2, 3, -1] && get([1 2; 3 4], (2:3, 0:1), 0.5) == [0.5 3; 0.5 0.5] && get([1, 2], [2, 9], 0) == [2, 0]
get(() -> 9, [1 2], (1, 2)) == 2 && get(() -> 9, [1, 2], 3) == 9 && get(5, 1, 0) == 5 && get(5, (1, 2), 0) == 0 && get([1 2], (1, 3), 0) == 0
muladd([1 0; 0 2], [1 1; 1 1], [10, 20]) == [11 11; 22 22] && muladd([1 2; 3 4], [1, 1], 1) == [4, 8] && muladd([1, 2]', [3, 4], 1) == 12 && muladd([1, 2], [3, 4]', [1 2]) == [4 6; 7 10]
muladd([1, 2]', [1 0; 0 1], [1 1]) * [1, 1] == 5 && muladd(2, [1, 2], [1, 1]) == [3, 5] && muladd([1 2; 3 4], [1 0; 0 1], I) == [2 2; 3 5]
muladd([1 2; 3 4], [1, 1], [1 2; 3 4])  # throws DimensionMismatch
cummin([3, 1, 2]) == [3, 1, 1] && cummax([1 3 2; 0 5 1], 2) == [1 3 3; 0 5 5] && cummax([1 3; 0 5]) == [1 3; 1 5]
v = [1, 2, 3]; popat!(v, 9, 0) == 0 && prepend!(v, [7], [8, 9]) == [7, 8, 9, 1, 2, 3] && splice!(v, [1, 3]) == [7, 9] && keepat!(v, [1, 3, 4]) == [8, 2, 3] && keepat!(v, [true, false, true]) == [8, 3]
unique!(abs, [1, -1, 2]) == [1, 2] && union!([1], [2, 1]) == [1, 2] && intersect!([1, 2], [2]) == [2] && setdiff!([1, 2], [2]) == [1] && symdiff([1, 2], [2, 3], [3, 4]) == [1, 4]
allequal(abs, [1, -1]) && !allunique(abs, [1, -1]) && pop!(Set([1]), 2, 0) == 0 && replace!(x -> 2x, [1]) == [2] && findlast(isodd, Dict(:a => 1, :b => 2)) == :a && circshift!([1 2 3], (0, 1)) == [3 1 2]
invperm((2, 3, 1)) === (3, 1, 2) && isperm((2, 1)) && invperm(()) === ()

# Empty folds
foldr(+, Int[]) === 0 && foldr(*, Float64[]) === 1.0 && mapfoldr(abs, +, Int[]) === 0 && foldr(&, Bool[]) && foldl(*, String[]) == "" && prod(Char[]) == "" && prod(['a']) == "a" && !reduce(xor, Bool[])
maximum(abs, Float64[]) === 0.0 && mapreduce(abs2, max, Int[]) === 0 && maximum(abs, zeros(0, 2); dims = 1) == [0 0] && foldr(-, 1:4) == -2 && foldr(=>, (1, 2, 3)) == (1 => 2 => 3)
foldr(-, Int[])  # throws ArgumentError
size(median(zeros(2, 0); dims = 1)) == (1, 0) && size(findmax(zeros(2, 0); dims = 1)[1]) == (1, 0) && isnan(mean(1:0)) && isnan(var(Float64[]))

# Statistics
v = [4, 1, 3, 2]; quantile!(v, 0.5) == 2.5 && v == 1:4 && quantile!(zeros(2), v, [0, 1]) == [1, 4] && quantile(abs, [-3, 1], 1) == 3 && quantile(v, (0, 1)) == (1, 4)
quantile(1:4, 0.25; alpha = 0) == 1.25 && quantile(1:4, 0.25; alpha = 0.5) == 1.5 && quantile(1:4, 0.25; alpha = 0, beta = 1) == 1 && quantile(1:4, 0.01; alpha = 0) == 1
quantile(1:4, 0.5; alpha = 2)  # throws ArgumentError
median(abs, [-3, 1, 2]) == 2 && median([1 2; 3 8]; dims = :) == 2.5 && median([1 2; 3 8]; dims = (1, 2)) == fill(2.5, 1, 1) && median!([1 2; 3 8]) == 2.5 && mean([1 3]; dims = :) == 2 && var([1 3]; dims = :) == 2
var([1 2; 3 6]; dims = 1, mean = [2 4]) == [2 8] && var([1 2; 3 6]; dims = 2, mean = [1, 3]) == [1; 9;;] && findmax([1 2]; dims = :) == (2, CartesianIndex(1, 2))
var([1 2 3; 4 5 6]; dims = 1, mean = [1.0, 1.0])  # throws DimensionMismatch

# Integers of mixed types
gcd(UInt32(12), Int8(-18)) === UInt32(6) && lcm(Int8(-4), 0x06) === 0x0c && gcd(-12, UInt64(18)) === UInt64(6) && gcd(0x0c, -18) === 6 && gcd(true, 4) == 1
gcd(1//2, 1//3) === 1//6 && lcm(1//2, 1//3) === 1//1 && gcd(2, 2//3) === 2//3 && lcm([1//2, 3//4]) === 3//2 && gcd([1//2, 3//4]) === 1//4 && lcm(2//3, 4, 3) == 12 && lcm(Int[]) == 1 && lcm([-2]) == 2
d, u, v = gcdx(UInt32(240), Int8(-46)); d == 2 && u * UInt32(240) - v * UInt32(46) == 2 && gcdx(240, 46) == (2, -9, 47) && gcdx(0x0c, 42) == (6, -3, 1)
invmod(0x03, 0xfb) === 0x54 && invmod(-3, UInt32(7)) === UInt32(2) && invmod(UInt64(2), typemax(UInt64)) == UInt64(1) << 63 && invmod(3, -7) == -2 && invmod(5, 1) == 0 && invmod(Int8(3), Int8(-128)) == -85
all(mod(invmod(a, m) * a - 1, m) == 0 && invmod(a, m) == mod(invmod(a, m), m) for a in -9:9, m in -9:9 if m != 0 && gcd(a, m) == 1)
invmod(2, 4)  # throws DomainError
powermod(-2, 0x03, UInt32(5)) == 2 && powermod(0x02, -1, Int8(5)) == 3 && binomial(0x05, Int8(2)) == 10 && binomial(0x05, -1) == 0 && mod1(0x07, Int8(3)) == 1 && mod1(-7, 0x03) == 2
mod(7, 1:5) == 2 && mod(0, Base.OneTo(3)) == 3 && mod(-1, axes([1, 2], 1)) == 1 && mod(0x01, 3:5) == 4 && clamp(9, Base.OneTo(3)) == 3 && mod(0x01, 0x03:0x05) == 4 && mod(UInt64(1), 3:5) == 4
mod(1, 1:0)  # throws DivideError
divrem(7, 2, RoundUp) == (4, -1) && divrem(-7, 2, RoundNearest) == (-4, 1) && div(5, 2, RoundNearestTiesUp) == 3 && div(0x07, 0x02, RoundNearest) == 4 && div(1, 3, RoundFromZero) == 1
digits(-6; base = -2) == [0, 1, 1, 1] && ndigits(10; base = -10) == 3 && digits!([0, 0], 123) == [3, 2] && digits(0xff; base = 16) == [15, 15] && digits(-12) == [-2, -1]
ndigits(0xff; base = 256) == 1 && digits(typemax(UInt64); base = 2^32) == [2^32 - 1, 2^32 - 1] && Rational(0x02, -4) == -1//2

# Linear algebra
I[1:2, 2:3] == [0 0; 1 0] && (2I)[2, 1:3] == [0, 2, 0] && copyto!(ones(2, 3), I) == [1 0 0; 0 1 0] && (2I)^2 == 4I && (2I)^0.5 == sqrt(2) * I && I + 1 == 1 + I == 3 - I == 3I - 1 && one(2I) == I && zero(I) == 0I
[2 4] / 2I == [1 2] && lmul!(2I, [1]) == rmul!([1], 2I) == [2] && isone([1 0; 0 1]) && tr(2) == rank(3) + 1 == svdvals(-2) == opnorm(-2) == eigvals(2) && issymmetric(im) && !ishermitian(im) && logdet(1) == 0 && logabsdet(-1) == (0, -1)
A = [1.0 2; 3 4; 5 7]; Q, R = qr(A); F = Q * Matrix(I, 3, 3); size(Q) == (3, 2) && Q * R ≈ A && F' * F ≈ I && F[:, 1:2] ≈ Q && Q * [1, 2, 2] ≈ F * [1, 2, 2] && Q * [R; 0 0] ≈ A && length(Q' * [1, 2, 2]) == 2
A = [1.0 2; 3 4; 5 7]; F = qr(A; thin = false); Q = F.Q; size(Q) == (3, 3) && Q' * Q ≈ I && Q * F.R ≈ A && F \ [1, 2, 3] ≈ A \ [1, 2, 3] && size(qr(A, ColumnNorm(); thin = false).Q) == (3, 3)
A = [1 2im; 3 4; 5 7]; Q = qr(A).Q; F = qr(A; thin = false).Q; A' * Q' ≈ A' * F' && lmul!(Q, ComplexF64[1, 2, 3]) ≈ F * [1, 2, 3] && Q * Q' * A ≈ A && [1, 2, 3]' * Q' ≈ [1, 2, 3]' * F'
qr([1.0 2; 3 4; 5 7]).Q * [1, 2, 3, 4]  # throws DimensionMismatch
f(M::Matrix{Float64}) = size(M); g(M::Matrix{T}) where {T} = T; h(M::StridedMatrix) = stride(M, 2); Q = qr([1.0 2; 3 4; 5 7]).Q;
    f(Q) == (3, 2) && g(Q) == Float64 && h(Q) == 3 && Q isa Matrix && (Q::Matrix{Float64})[1] < 0 && [Q, ones(1, 1)] isa Vector{Matrix{Float64}} && summary(Q) == "3×2 Matrix{Float64}"
Q = qr([3.0 0; 4 5]).Q; Q[:, 1] .*= -1; Q[1, 2] = 7; Q * [1, 0] ≈ [0.6, 0.8] && vec(Q)[3] == 7 && push!(Matrix{Float64}[], Q)[1] == Q && eachindex(Q) == 1:4 && summary(Q') == summary(ones(2, 2)') && det(Q) ≈ det(lu!(Q))
struct Basis{T}; Q::Matrix{T}; end; mutable struct Held; Q::Matrix{Float64}; end; Q = qr([1.0 2; 3 4; 5 7]).Q; square(M::Matrix)::Matrix{Float64} = M' * M;
    Basis(Q).Q == Held(Q).Q == Q && square(Q) ≈ I && sizeof(Q) == 48 && size(reinterpret(UInt64, Q)) == (3, 2) && mul!(zeros(3), Q, [1.0, 2]) ≈ Q * [1, 2] && size(Q * I(3)) == (3, 3) && Q \ Q[:, 1] ≈ [1, 0]
A = [2.0 1; 1 3]; V = Matrix(1.0I, 2, 2); for _ in 1:60; global V, R = qr(A * V); end; sort(diag(V' * A * V)) ≈ eigvals(A)
S = SymTridiagonal([3.0, -4, 5], [1.0, 2]); F = ldlt(S); F.L * F.D * F.Lt ≈ S && S * (F \ [6, 7, 8]) ≈ [6, 7, 8] && det(F) ≈ det(Matrix(S)) && inv(F) ≈ inv(S) && ldlt(SymTridiagonal([2//1, 1], [1//1])).d == [2, 1//2]
S = sparse([4.0 1 0; 1 -3 2; 0 2 5]); F = ldlt(S); F.L * F.D * F.L' ≈ S[F.p, F.p] && S * (F \ [1, 2, 3]) ≈ [1, 2, 3] && det(F) ≈ -81 && occursin("D:", sprint(show, "text/plain", F))
ldlt(SymTridiagonal([0.0, 1], [1.0]))  # throws SingularException
lyap([3.0 4; 5 6], [1.0 1; 1 2]) ≈ [0.5 -0.5; -0.5 0.25] && lyap(2, 8) == -2
A, B, C = randn(4, 4), randn(3, 3) + 9I, randn(4, 3); X = sylvester(A, B, C); Z = sylvester(A * im, B, C); eltype(X) == Float64 && A * X + X * B ≈ -C && im * A * Z + Z * B ≈ -C
sylvester([1 0; 0 2], [-1 0; 0 3], ones(2, 2))  # throws SingularException
A = [4.0 1; 1 3]; F = lufact(A); F[:L] * F[:U] ≈ A[F[:p], :] && qrfact(A)[:Q] * qrfact(A)[:R] ≈ A && cholfact(A)[:U][1] == 2 && svdfact(A)[:S] ≈ reverse(eigfact(A)[:values]) && schurfact(A)[:T][2] == 0 && hessfact(A)[:H] == A

# Smaller names
bitreverse(0x01) === 0x80 && bitreverse(Int8(-128)) === Int8(1) && bswap(0x01020304) === 0x04030201 && bswap(1) == UInt64(1) << 56 && widemul(Int32(2^30), Int32(4)) == 2^32 && fourthroot(16) == 2
fails(f, xs...) = try f(xs...); false catch e; e isa OverflowError end;
    all(fails(checked, a, b) == !(-128 <= op(Int(a), Int(b)) <= 127) for (checked, op) in ((Base.checked_add, +), (Base.Checked.checked_sub, -), (Base.checked_mul, *)), a in Int8[-128, -12, -1, 0, 1, 11, 127], b in Int8[-128, -11, -1, 0, 1, 12, 127])
Base.checked_abs(-3) == 3 && Base.checked_sub(0x03, 0x01) == 2 && Base.checked_abs(Int8(-128)) == 0  # throws OverflowError
nextprod([2, 3, 5], 97) == 100 && nextprod((7,), 1) == 1 && asecd(2) ≈ 60 && acscd(2) ≈ 30 && acotd(1) ≈ 45
[1] ⊊ [1, 2] && [1, 2] ⊋ [1] && !([1] ⊊ [1]) && [3] ⊈ [1] && [1] ⊉ [3] && symdiff!([1, 2], [2, 3]) == [1, 3] && symdiff!(Set(1), [1, 2]) == Set(2) && getkey(Dict(1.0 => 2), 1, 0) === 1.0
head, tail = Iterators.peel("abc"); head == 'a' && collect(tail) == ['b', 'c'] && Iterators.peel(Int[]) === nothing && partialsortperm!([0, 0, 0], [5, 1, 3], 2) == 3
A = [3 1; 1 2]; sortrows(A) == [1 2; 3 1] && sortcols(A) == [1 3; 2 1] && findin([5, 6, 7], [7, 5]) == [1, 3] && size(ipermutedims(ones(2, 3, 4), (2, 3, 1))) == (4, 2, 3) && size(insertdims(ones(2, 3); dims = (1, 3))) == (1, 2, 1, 3)
kron!([0, 0], [1, 2], [3]) == [3, 6] && hermitianpart([1 2; 4 3]) == [1 3; 3 3] && (S = Symmetric([1 2; 0 3]); S[1, 1] = 5; S == [5 2; 2 3])
Symmetric([1 2; 0 3])[1, 2] = 5  # throws ArgumentError
A = [2.0 0; 0 1]; abs.(qr!(A).R) == A && svd!(A).S == svdvals!(A) == [2, 1] && eigen!(A).values == eigvals!(A) == [1, 2] && schur!(A).T == hessenberg!(A).H == A
chopprefix("éab", "éa") == "b" && chopsuffix("ab", "b") == chopsuffix("a", "x") == "a" && lowercasefirst("AB") == "aB" && rsplit("a::b::c", "::"; limit = 2) == ["a::b", "c"] && rsplit(" a b") == ["a", "b"]
s = "aéb"; isvalid(s, 2) && !isvalid(s, 3) && thisind.(s, 0:5) == [0, 1, 2, 2, 4, 5] && codeunit.(s, 1:4) == [0x61, 0xc3, 0xa9, 0x62]

# Dimensions, shapes and indices that are not valid
keepat!([7, 8, 9], [3, 1])  # throws ArgumentError
keepat!([7, 8, 9], [1, 1])  # throws ArgumentError
keepat!([7, 8, 9], [4])  # throws BoundsError
keepat!([7, 8, 9], [true])  # throws BoundsError
deleteat!([7, 8, 9], [3, 1])  # throws ArgumentError
deleteat!([7, 8, 9], 3:4)  # throws BoundsError
reverse([1 2; 3 4]; dims = (1, 1))  # throws ArgumentError
reverse([1 2; 3 4]; dims = 3)  # throws ArgumentError
reverse([1, 2, 3], 2, 5)  # throws BoundsError
sum([1 2]; dims = 0)  # throws ArgumentError
mean([1 2]; dims = -1)  # throws ArgumentError
median([1 2]; dims = 0)  # throws ArgumentError
findmax([1 2]; dims = 0)  # throws ArgumentError
findmax(zeros(0, 2); dims = 1)  # throws ArgumentError
cumsum([1.0 2]; dims = 0)  # throws ArgumentError
cumsum!(zeros(3), [1.0, 2])  # throws DimensionMismatch
cumsum!(zeros(2, 1), [1.0 2]; dims = 1)  # throws DimensionMismatch
sort([1 2]; dims = 3)  # throws ArgumentError
sort([1 2]; dims = 0)  # throws ArgumentError
diff([1 2]; dims = 3)  # throws ArgumentError
unique([1 2]; dims = 0)  # throws ArgumentError
dropdims([1 2]; dims = 2)  # throws ArgumentError
selectdim([1 2], 0, 1)  # throws ArgumentError
selectdim([1 2], 3, 2)  # throws BoundsError
mapslices(sum, [1 2]; dims = 0)  # throws ArgumentError
eachslice([1 2]; dims = 3)  # throws DimensionMismatch
cat([1], [2]; dims = 0)  # throws ArgumentError
cat([1], [2]; dims = (0, 1))  # throws ArgumentError
stack([[1], [2]]; dims = 3)  # throws ArgumentError
stack([[1], [2, 3]])  # throws DimensionMismatch
repeat([1 2]; inner = (2,), outer = (-1, 1))  # throws ArgumentError
size(1, 0)  # throws BoundsError
size(lu([1.0;;]), 0)  # throws BoundsError
permute!([1, 2, 3], [1, 2])  # throws DimensionMismatch
copyto!(zeros(2), [1, 2, 3])  # throws BoundsError
map(+, [1 2], [1 2 3])  # throws DimensionMismatch
reshape(1:6, 4, :)  # throws DimensionMismatch
zeros(-1)  # throws ArgumentError
partialsort([1, 2], 3)  # throws BoundsError
cov([1, 2], [1, 2, 3])  # throws DimensionMismatch
first("abc", -1)  # throws ArgumentError
ntuple(identity, -1)  # throws ArgumentError
findnext([true], 0)  # throws BoundsError
Diagonal([1, 2]) * Diagonal([1])  # throws DimensionMismatch
Diagonal([1, 2]) + Diagonal([1])  # throws DimensionMismatch
dot(sparse([1 2]), sparse([1 2 3]))  # throws DimensionMismatch
