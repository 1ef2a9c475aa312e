# dialect: modern
# value: true
struct Table <: AbstractMatrix{Int}
    n::Int
end
Base.size(t::Table) = (t.n, t.n)
Base.getindex(t::Table, i::Int, j::Int) = i * j

struct Flat{T} <: AbstractArray{T,2}
    data::Vector{T}
end
Base.size(f::Flat) = (2, length(f.data) ÷ 2)
Base.IndexStyle(::Type{<:Flat}) = IndexLinear()
Base.getindex(f::Flat, k::Int) = f.data[k]
Base.setindex!(f::Flat, x, k::Int) = f.data[k] = x

t = Table(3)
@assert sum(t) == 36 && t[5] == 4 && t[end, :] == [3, 6, 9] && t' == t && t[t .> 5] == [6, 6, 9] && [t t][2, 6] == 6
f = Flat([1, 2, 3, 4])
f[1, 2] = 0
f[:, 1] .*= 10
@assert f.data == [10, 20, 0, 4] && f + f == [20 0; 40 8] && maximum(f; dims = 1) == [20 4]
true
