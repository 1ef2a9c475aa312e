# dialect: modern
# value: true
@assert (4 |> sqrt) == 2 && (sqrt ∘ abs)(-9) == 3 && identity(5) == 5
@assert (!iseven)(3) && (==(2))(2) && (>(2))(3) && !(<(2))(3) && (<=(2))(2) && (!=(2))(3) && isequal(NaN)(NaN)
struct Version
    n::Int
end
Base.isless(a::Version, b::Version) = a.n < b.n
@assert Version(1) < Version(2) && Version(2) >= Version(2) && Version(1) == Version(1)
@assert max(Version(1), Version(3), Version(2)) == Version(3) && cmp(Version(2), Version(1)) == 1
true
