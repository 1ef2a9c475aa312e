# The Q of qr and the products of banded matrices are a Matrix, whatever form they are held in.
Q, R = qr([1.0 2; 3 4; 5 7]); Q isa Array && typeof(Q) == Matrix{Float64} && ismutable(Q) && typeof(Q') == typeof(R') && Dict(1 => Q, 2 => R) isa Dict{Int,Matrix{Float64}}
Q, R = qr([1.0 2; 3 4; 5 7]); f(v::Vector{Matrix{Float64}}) = length(v); g(t::NTuple{2,Matrix}; q::Matrix = Q) = 1;
    f(push!([Q], R)) == 2 && f([qr(R).Q for _ in 1:3]) == 3 && g((Q, R)) == g((R, Q); q = Q)
Q = qr([3.0 0; 4 5; 0 0]).Q; times(M::Matrix, x) = M * x; Q[:, 1] .*= -1; times(Q, [1.0, 0, 0]) ≈ [0.6, 0.8, 0] && abs.(times(Q, [0, 0, 2])) ≈ [0, 0, 2]
A = [0.0 1; 0 0; 2 1; 1 5]; F = qr(A; thin = false).Q; qr(A).Q * Matrix(I, 4, 4) ≈ F && qrfact(A)[:Q] * (1:4) ≈ F * (1:4) && mul!(zeros(4), qr(A).Q, ones(4)) ≈ F * ones(4)
T = Tridiagonal([1, 2], [3, 4, 5], [6, 7]); T * T  # gives [15 42 42; 7 36 63; 2 18 39]
T = SymTridiagonal(fill(2.0, 99), fill(-1.0, 98)); X = T * T; Y = X; Z = X'; Y[1, 9] = 7; X[1, 9] == Z[9, 1] == 7 && (X * ones(99))[1] == 9 && sum(X) == 9
D = Diagonal(fill(4.0, 99)); f(X::Matrix{Float64}) = X[2, 2]; f(X) = 0; X = sqrt(D); X[1, 3] = 1; f(X) == 2 && f(D * Tridiagonal(D)) == 16 && f(D^0.5) == 2 && f(D * D) == 0
struct Held; X; end; T = SymTridiagonal(fill(2, 99), fill(-1, 98)); summary(Held(T^2).X) == "99×99 Matrix{Int64}" && map(k -> T^k, 1:2) isa Vector{Matrix{Int}} && all(isnan, (T * T * Inf)[1, 4:9])
T = Tridiagonal(collect(1.0:98), fill(300.0, 99), fill(-2.0, 98)); D = Diagonal(1.0:99); X = T * T; A, B = Matrix(T), Matrix(D); M = A * A;
    -X + 2X - I ≈ M - I && I + copy(X) / 2 ≈ I + M / 2 && D * X - X * D ≈ B * M - M * B && D \ X ≈ B \ M && X / D ≈ M / B && X' * X ≈ M' * M
T = SymTridiagonal(fill(2, 99), fill(-1, 98)); X = T * T; M = Matrix(T)^2; v = collect(1:99);
    X * v == M * v && v' * X == v' * M && mul!(zeros(Int, 99), X, v) == M * v && sum(abs, X) == sum(abs, M) && tr(X) == tr(M) && X[100] == -4 && X == T^2 && Diagonal(X) == Diagonal(M) && size(X, 1) == 99
n = 10^5; A = Bidiagonal(ones(n), ones(n - 1), :U); B = A' * A; v = ones(n);
    count(!iszero, B) == 3n - 2 && opnorm(B, 1) == 4 && (transpose(B) * v)[1] == sum(B; dims = 1)[1] == 2 && dot(v, B, v) == 4n - 3 && isapprox(B, A' * A; atol = 0.1)
D = Diagonal(fill(-2.0, 10^5)); T = Tridiagonal(D); maximum(abs, D * T) == 4 && sum(abs2, T / D; dims = 2)[end] == 1
