# Each of these would take hours if its time grew with the square of its size.

# Queues
v = collect(1:10^6); s = 0; while !isempty(v); global s += popfirst!(v); end; s == 500000500000
v = Float64[]; for k in 1:10^6; pushfirst!(v, k); end; v == 10^6:-1:1 && sort!(v) == 1:10^6
v = [(k, "a") for k in 1:10^6]; for k in 1:10^6; push!(v, popfirst!(v)); end; v[1] == (1, "a") && v[end] == (10^6, "a") && length(v) == 10^6
v = String[]; for k in 1:5 * 10^5; pushfirst!(v, "a"); push!(v, "b"); end; count(==("a"), v[1:5 * 10^5]) == 5 * 10^5
v = Int[]; for k in 1:5 * 10^5; pushfirst!(v, k); push!(v, k); end; v == reverse(v)
v = collect(1:10^6); for k in 1:2 * 10^5; deleteat!(v, 1); popat!(v, 2); insert!(v, 1, 0); splice!(v, 1); prepend!(v, (1, 2)); deleteat!(v, 1:2); end; length(v) == 6 * 10^5

# Random edits, against a model that is rebuilt each time
function agrees(make)
    v, model = [make(0)], [make(0)]
    for k in 1:20000
        x, n = make(k), length(model); i = rand(1:n); choice = rand(1:(n > 300 || (k ÷ 2000 % 2 == 1 && n > 5) ? 14 : n > 5 ? 10 : 5))
        if choice == 1; push!(v, x); model = [model; x]
        elseif choice <= 3; pushfirst!(v, x); model = [x; model]
        elseif choice == 4; insert!(v, i, x); model = [model[1:i-1]; x; model[i:n]]
        elseif choice == 5; splice!(v, i, [x, x]); model = [model[1:i-1]; x; x; model[i+1:n]]
        elseif choice == 6; pop!(v); model = model[1:n-1]
        elseif choice == 7; deleteat!(v, i); model = [model[1:i-1]; model[i+1:n]]
        elseif choice == 8; vec(reshape(v, 1, :)) == model || return false
        else; popfirst!(v) == model[1] || return false; model = model[2:n]
        end
        v == model || return false
    end
    return true
    end; agrees(identity) && agrees(string) && agrees(k -> k + 2im)
v = [1.0, 2, 3, 4]; w = view(v, 1:2); popfirst!(v); y = 2 .* v; popfirst!(v); push!(v, 9); w == [3, 4] && y == [4, 6, 8] && [1 1 1] * v == [16] && sum(v) == 16
v = Any[1, "a", 2.5]; popfirst!(v); pushfirst!(v, :b, 'c'); (v, copy(v), deepcopy(v))  # gives (Any[:b, 'c', "a", 2.5], Any[:b, 'c', "a", 2.5], Any[:b, 'c', "a", 2.5])

# Sets and dictionaries
s = Set(1:10^6); while !isempty(s); delete!(s, first(s)); end; d = Dict(k => k for k in 1:10^6); sum(_ -> pop!(d).second, 1:10^6) == 500000500000
s = Set(1:10^6); for _ in 1:10^6; push!(s, 0); delete!(s, 0); push!(s, pop!(s)); end; length(s) == 10^6
s = Set(typemax(UInt64) - UInt64(k) for k in 1:10^5); length(s) == 10^5 && hash(UInt64(2)^60) == hash(2.0^60) && hash(3//1) == hash(3) && hash(1//2) == hash(0.5)
large = Set(1:10^5); sum(k -> length(intersect(large, Set([k, -1]))) + isdisjoint(large, Set([-k])), 1:10^5) == 2 * 10^5 && collect(intersect(large, Set([9, 2]))) == [2, 9]
d, model = Dict{Int,Int}(), zeros(Int, 200); all(1:50000) do k
    key, choice = rand(1:200), rand(1:8)
    choice <= 4 ? (d[key] = model[key] = k) : choice <= 6 ? (delete!(d, key); model[key] = 0) : isempty(d) ? 0 : choice == 7 ? (model[pop!(d).first] = 0) : (key = first(keys(d)); pop!(d, key); model[key] = 0)
    length(d) == count(>(0), model) && sum(values(d)) == sum(model) && all(i -> get(d, i, 0) == model[i], 1:200)
    end

# Strings
texts = [repeat("ab", 5 * 10^5) * string(k % 2) for k in 1:6]; count(text[i] == 'a' for i in 1:10^6 for text in texts) == 3 * 10^6
texts = [repeat(c, 3 * 10^5) for c in "äöüß"]; count(text[i] == 'ö' && length(text) > i ÷ 2 for i in 1:2:6 * 10^5 for text in texts) == 3 * 10^5
text = repeat("é,", 3 * 10^5); i = n = 0; while (global i = something(findnext(',', text, i + 1), 0)) > 0; global n += length(first(text, 1)); end; n == 3 * 10^5

# Sparse and banded matrices
n = 3 * 10^5; S = sparse(1:n, 1:n, 1.0:n); findmax(S) == (n, CartesianIndex(n, n)) && argmin(S) == CartesianIndex(2, 1) && argmax(S; dims = 2)[7] == CartesianIndex(7, 7)
n = 3 * 10^5; S = sparse(1:n, 1:n, 1.0:n); var(S; dims = 1)[6] ≈ 36 / n && std(S; dims = 2)[6] ≈ 6 / sqrt(n) && mean(S; dims = 1)[6] ≈ 6 / n
n = 3 * 10^5; S = sparse(1:n, 1:n, 1.0:n); sum(j -> nnz(S[2:n, j:j]), 1:n) == n - 1 && length(findall(>(2), S)) == n - 2
all(1:200) do _
    A = rand([0, 0, 1, 2], 5, 4); r = rand(1:5):rand(0:5); columns = rand(1:4, 3); sparse(A)[r, columns] == A[r, columns] && sparse(A)[:, 2:3] == A[:, 2:3]
    end
all(1:200) do _
    A = rand([0.0, 0, 0, 1, -1, 2, NaN], 3, 4) .+ 0; S = sparse(A); S[2] = 1; S[2] = A[2]
    isequal(findmax(S), findmax(A)) && all(d -> isequal(findmax(S; dims = d), findmax(A; dims = d)) && isequal(findmin(S; dims = d), findmin(A; dims = d)), 1:3)
    end
A = [1 0 2; 0 0 5]; all(d -> var(sparse(A); dims = d) ≈ var(A; dims = d), 1:2) && var(sparse(A); dims = (1, 2))[1] ≈ var(A) ≈ var(sparse(A))
n = 3 * 10^5; T = SymTridiagonal(fill(2.0, n), fill(-1.0, n - 1)); D = Diagonal(1.0:n); p = 3;
    (T * T)[5, 3:7] == [1, -4, 6, -4, 1] && (D * T * D)[3, 4] == -12 && (T^p)[9, 9] == 20 && (T^2)[1, 1] == 5 && (D \ T)[2, 1] == -0.5 && (T / D)[1, 2] == -0.5 && (D^p)[2, 2] == 8
n = 3 * 10^5; T = SymTridiagonal(fill(2.0, n), fill(-1.0, n - 1)); D = Diagonal(1.0:n);
    sum(T) == 2 && maximum(T) == 2 && norm(T) ≈ sqrt(6n - 2) && opnorm(T, 1) == 4 && T == T' && T ≈ T && eigvals(D)[end] == n && svdvals(D)[1] == n
D = Diagonal(fill(4.0, 3 * 10^5)); sqrt(D)[1] == 2 && (D^-0.5)[1] == 0.5 && (D^(1//2))[1] == 2 && exp(Diagonal(log(D))) ≈ D
n = 10^5; T = SymTridiagonal(fill(4.0, n), fill(-1.0, n - 1)); X = T * T; A = I + 0.5 * (X' * X) - T; b = ones(n);
    A * (A \ b) ≈ b && sum(X) == 4n + 10 && size(X) == (n, n) && nnz(sparse(X)) == 5n - 6 && X[end, end] == 17
T = Tridiagonal([1, 2], [3, 4, 5], [6, 7]); D = Diagonal([2, 3, 4]); A, B = Matrix(T), Matrix(D); p = -1;
    T * T == A * A && D * T == B * A && T * D == A * B && D \ T ≈ B \ A && T / D ≈ A / B && T^-2 ≈ inv(A)^2 && (1.0T)^p ≈ inv(A) && (1.0D)^p ≈ inv(B) && T^0 == I
