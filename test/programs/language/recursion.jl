# dialect: modern
# value: true
even(n) = n == 0 ? true : odd(n - 1)
odd(n) = n == 0 ? false : even(n - 1)
@assert even(10) && odd(7)

struct Tree
    left::Union{Tree,Nothing}
    right::Union{Tree,Nothing}
end
grow(depth) = depth == 0 ? Tree(nothing, nothing) : Tree(grow(depth - 1), grow(depth - 1))
nodes(t::Tree) = 1 + nodes(t.left) + nodes(t.right)
nodes(::Nothing) = 0
@assert nodes(grow(5)) == 2^6 - 1
@assert grow(3) === grow(3) && grow(3) != grow(2) && length(Set([grow(2), grow(2)])) == 1

halves(v) = length(v) == 1 ? v[1] : halves(@view v[1:end÷2]) + halves(@view v[end÷2+1:end])
@assert halves([1, 2, 3, 4, 5]) == 15

endless(n) = endless(n + 1) + 1
@assert try endless(1) catch e; e isa StackOverflowError end
true
