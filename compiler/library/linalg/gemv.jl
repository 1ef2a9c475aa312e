# y = alpha * A * x + beta * y, on blocks. The sums go to work space first, so y may overlap anything.
@noinline function _gemv!(y::_Strided{T}, A::_Strided{T}, x::_Strided{T}, alpha::T, beta::T) where {T}
    sums = Array{T,1}(undef, A.m)
    if A.down == 1 && A.m > 4
        _combine_columns!(sums, A, x)
    else
        _dot_rows!(sums, A, x)
    end
    _blend_into!(y, sums, A.m, alpha, beta)
    return nothing
end

# Four contiguous columns in each pass over the sums.
function _combine_columns!(sums::Array{T,1}, A, x) where {T}
    for i in 1:A.m
        __store(sums, zero(T), i)
    end
    groups = __div(A.n, 4)
    for group in 1:groups
        j = __mul(4, group)
        x1, x2, x3, x4 = _entry(x, __sub(j, 3), 1), _entry(x, __sub(j, 2), 1), _entry(x, __sub(j, 1), 1), _entry(x, j, 1)
        p1, p2, p3, p4 = _place(A, 0, __sub(j, 3)), _place(A, 0, __sub(j, 2)), _place(A, 0, __sub(j, 1)), _place(A, 0, j)
        for i in 1:A.m
            near = _fetch(A, __add(p1, i)) * x1 + _fetch(A, __add(p2, i)) * x2
            far = _fetch(A, __add(p3, i)) * x3 + _fetch(A, __add(p4, i)) * x4
            __store(sums, __load(sums, i) + (near + far), i)
        end
    end
    for j in _stepped(1, 4, groups):A.n
        factor = _entry(x, j, 1)
        column = _place(A, 0, j)
        for i in 1:A.m
            __store(sums, __load(sums, i) + _fetch(A, __add(column, i)) * factor, i)
        end
    end
end

# Four rows in each pass over x. The last group repeats its last row as needed.
function _dot_rows!(sums::Array{T,1}, A, x) where {T}
    for group in 1:_panel_count(A.m)
        i1 = __sub(__mul(4, group), 3)
        i2, i3, i4 = min(__add(i1, 1), A.m), min(__add(i1, 2), A.m), min(__add(i1, 3), A.m)
        s1 = s2 = s3 = s4 = zero(T)
        for j in 1:A.n
            factor = _entry(x, j, 1)
            s1 += _entry(A, i1, j) * factor
            s2 += _entry(A, i2, j) * factor
            s3 += _entry(A, i3, j) * factor
            s4 += _entry(A, i4, j) * factor
        end
        __store(sums, s1, i1)
        __store(sums, s2, i2)
        __store(sums, s3, i3)
        __store(sums, s4, i4)
    end
end

# Where the rows of A are contiguous, as in a transpose or a row-major matrix, each is a dot product that SIMD can take.
const _ContiguousRows{T} = Union{_RowMajor{T,2},Adjoint{T,Array{T,2}},Transpose{T,Array{T,2}}}

function _multiply_dense!(y, A::_ContiguousRows{T}, x::AbstractVector, alpha::T, beta::T) where {T<:AbstractFloat}
    sums = Array{T,1}(undef, size(A, 1))
    _dot_columns!(sums, A isa _RowMajor ? A.flipped : A.parent, x isa Array{T,1} ? x : _copy_as(T, x))
    _blend_into!(_block(T, y), sums, length(sums), alpha, beta)
    return nothing
end

# Four columns in each pass over x.
@noinline function _dot_columns!(sums::Array{T,1}, P::Array{T,2}, x::Array{T,1}) where {T}
    m, n = size(P)
    groups = __div(n, 4)
    for group in 1:groups
        j = __mul(4, group)
        s1 = s2 = s3 = s4 = zero(T)
        @simd for i in 1:m
            factor = __load(x, i)
            s1 += __load(P, i, __sub(j, 3)) * factor
            s2 += __load(P, i, __sub(j, 2)) * factor
            s3 += __load(P, i, __sub(j, 1)) * factor
            s4 += __load(P, i, j) * factor
        end
        __store(sums, s1, __sub(j, 3))
        __store(sums, s2, __sub(j, 2))
        __store(sums, s3, __sub(j, 1))
        __store(sums, s4, j)
    end
    for j in _stepped(1, 4, groups):n
        total = zero(T)
        for i in 1:m
            total += __load(P, i, j) * __load(x, i)
        end
        __store(sums, total, j)
    end
end
