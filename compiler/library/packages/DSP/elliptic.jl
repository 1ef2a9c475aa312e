# Elliptic filters. Their zeros and poles are values of Jacobi's elliptic functions, which Landen's transformation reduces
# to a cosine: each step shrinks the modulus `k`, and at `k = 0` the function `cd` is `cos`. Arguments are in quarter periods.

# The moduli after each step. They fall quadratically.
function _elliptic_moduli(k::Float64)
    moduli = Float64[]
    while k > eps() && length(moduli) < 16
        k = (k / (1 + sqrt(1 - k^2)))^2
        push!(moduli, k)
    end
    return moduli
end

_elliptic_cd(u, k) = foldr((m, w) -> (1 + m) * w / (1 + m * w^2), _elliptic_moduli(k); init = cos(u * pi / 2))
_elliptic_sn(u, k) = _elliptic_cd(1 - u, k)

# The `v` for which `sn(v * im) == y * im`.
function _elliptic_imaginary_asn(y, k)
    for m in _elliptic_moduli(k)
        y = 2y / ((1 + m) * (1 + sqrt(1 + (k * y)^2)))
        k = m
    end
    return 2asinh(y) / pi
end

"""
    Elliptic(order, ripple, attenuation)

The steepest prototype for `digitalfilter`. It ripples by `ripple` decibels in the pass band, and `attenuation` decibels
down in the stop band.
"""
function Elliptic(order::Integer, ripple::Real, attenuation::Real)
    __require(order > 0, "DomainError", "a filter's order must be positive, got {}", order)
    __require(0 < ripple < attenuation, "DomainError", "the ripple must be positive, and less than the attenuation")
    ε = sqrt(db2pow(Float64(ripple)) - 1)
    discrimination = ε / sqrt(db2pow(Float64(attenuation)) - 1)
    places = [j / order for j in 1:2:order-1]
    # The degree equation gives the modulus `k`, which is the pass band's edge over the stop band's.
    complement = sqrt(1 - discrimination^2)
    k = sqrt(1 - (complement^order * prod(u -> _elliptic_sn(u, complement)^4, places; init = 1.0))^2)
    shift = _elliptic_imaginary_asn(1 / ε, discrimination) / order
    upper_zeros = [complex(0.0, 1 / (k * _elliptic_cd(u, k))) for u in places]
    upper_poles = [im * _elliptic_cd(complex(u, -shift), k) for u in places]
    zeros, poles = [upper_zeros; conj(upper_zeros)], [upper_poles; conj(upper_poles)]
    isodd(order) && push!(poles, -imag(_elliptic_sn(complex(0.0, shift), k)))
    return ZeroPoleGain(zeros, poles, real(prod(-poles) / prod(-zeros)) * (iseven(order) ? db2amp(-ripple) : 1.0))
end
