# The forms in which a recursive filter is written down, and the conversions between them. Whatever its form, a filter
# is applied as a list of sections, each a pair `(b, a)` of coefficients for `filt`.

"""
    ZeroPoleGain(z, p, k)
    PolynomialRatio(b, a)
    Biquad(b0, b1, b2, a1, a2)
    SecondOrderSections(biquads, g)

A digital filter with real coefficients: by its zeros, poles and gain; by the coefficients that `filt` takes; as one section
of second order; or as several in a row, and a gain. `convert`, or a call with a filter, gives a `PolynomialRatio` of any of
them, and `SecondOrderSections` of a `ZeroPoleGain` or a `Biquad`. Sections lose fewer digits than one long polynomial does.
"""
struct ZeroPoleGain
    z::Vector{ComplexF64}
    p::Vector{ComplexF64}
    k::Float64
end

struct PolynomialRatio
    b::Vector{Float64}
    a::Vector{Float64}
    function PolynomialRatio(b::_Coefficients, a::_Coefficients)
        __require(length(a) > 0 && a[1] != 0, "ArgumentError", "a[1] must not be zero")
        return new(_dsp_vector(b) / a[1], _dsp_vector(a) / a[1])
    end
end

struct Biquad
    b0::Float64
    b1::Float64
    b2::Float64
    a1::Float64
    a2::Float64
end

struct SecondOrderSections
    biquads::Vector{Biquad}
    g::Float64
end

const _FilterForm = Union{ZeroPoleGain,PolynomialRatio,Biquad,SecondOrderSections}

# The real polynomials, of degree two at most, whose roots together are `roots`.
function _filter_quadratics(roots)
    is_real(r) = abs(r.im) <= 1e-12 * abs(r)
    reals = sort!([r.re for r in roots if is_real(r)])
    factors = [[1.0, -2r.re, abs2(r)] for r in roots if !is_real(r) && r.im > 0]
    while length(reals) > 0
        r = pop!(reals)
        s = isempty(reals) ? 0.0 : popfirst!(reals)
        push!(factors, [1.0, -(r + s), r * s])
    end
    return factors
end

function SecondOrderSections(f::ZeroPoleGain)
    __require(length(f.z) <= length(f.p), "ArgumentError", "a filter cannot have more zeros than poles")
    above, below = _filter_quadratics(f.z), _filter_quadratics(f.p)
    # Each zero that is lacking delays the signal by a sample, which shifts the coefficients of some numerator.
    delay = length(f.p) - length(f.z)
    biquads = Biquad[]
    for k in 1:length(below)
        b = k <= length(above) ? above[k] : [1.0, 0.0, 0.0]
        while delay > 0 && b[3] == 0
            b = [0.0, b[1], b[2]]
            delay -= 1
        end
        push!(biquads, Biquad(b[1], b[2], b[3], below[k][2], below[k][3]))
    end
    return SecondOrderSections(biquads, f.k)
end

SecondOrderSections(f::Biquad) = SecondOrderSections([f], 1)

_filter_sections(f::PolynomialRatio) = [(f.b, f.a)]
_filter_sections(f::Union{ZeroPoleGain,Biquad}) = _filter_sections(SecondOrderSections(f))

function _filter_sections(f::SecondOrderSections)
    sections = [([s.b0, s.b1, s.b2], [1.0, s.a1, s.a2]) for s in f.biquads]
    isempty(sections) && push!(sections, ([1.0], [1.0]))
    sections[1][1] .*= f.g
    return sections
end

function PolynomialRatio(f::_FilterForm)
    b, a = [1.0], [1.0]
    for (above, below) in _filter_sections(f)
        b, a = _conv_polynomials(b, above), _conv_polynomials(a, below)
    end
    # A filter of odd order has a section whose last coefficients are zeros.
    while length(a) > 1 && length(b) > 1 && a[end] == 0 && b[end] == 0
        pop!(a)
        pop!(b)
    end
    return PolynomialRatio(b, a)
end

_conv_polynomials(u, v) = _conv_direct(u, v, (length(u) + length(v) - 1,))

convert(::Type{F}, f::_FilterForm) where {F<:Union{PolynomialRatio,SecondOrderSections}} = f isa F ? f : F(f)

"""
    coefb(filter)
    coefa(filter)

The coefficients `b` and `a` of a filter, as `filt` takes them.
"""
coefb(f::_FilterForm) = convert(PolynomialRatio, f).b
coefa(f::_FilterForm) = convert(PolynomialRatio, f).a
