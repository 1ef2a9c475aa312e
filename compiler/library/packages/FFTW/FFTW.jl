# Discrete Fourier and cosine transforms. `passes.jl` is the algorithm, `tables.jl` makes what it looks up, and the other
# files put plans around them. An unplanned transform makes a plan too, which is cheap, since the tables are kept.

export fft, fft!, ifft, ifft!, bfft, bfft!, rfft, irfft, brfft, dct, dct!, idct, idct!
export plan_fft, plan_fft!, plan_ifft, plan_ifft!, plan_bfft, plan_bfft!, plan_rfft, plan_irfft, plan_brfft
export plan_dct, plan_dct!, plan_idct, plan_idct!
export fftshift, fftshift!, ifftshift, ifftshift!, fftfreq, rfftfreq

"""
    FFTW.ESTIMATE
    FFTW.MEASURE
    FFTW.PATIENT
    FFTW.EXHAUSTIVE
    FFTW.UNALIGNED
    FFTW.PRESERVE_INPUT
    FFTW.DESTROY_INPUT
    FFTW.set_num_threads(n)
    FFTW.get_num_threads()

Accepted, as a plan's `flags` and as calls, and without effect: there is one way to plan, and it leaves its array alone.
"""
const ESTIMATE = 0x00000040
const MEASURE = 0x00000000
const PATIENT = 0x00000020
const EXHAUSTIVE = 0x00000008
const UNALIGNED = 0x00000002
const PRESERVE_INPUT = 0x00000010
const DESTROY_INPUT = 0x00000001
set_num_threads(n::Integer) = nothing
get_num_threads() = 1
