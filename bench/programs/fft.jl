# dialect: modern
using FFTW

export fft32!, fft64!

const PLAN32 = plan_fft(zeros(ComplexF32, 4096))
const PLAN64 = plan_fft(zeros(ComplexF64, 4096))

fft32!(y::Vector{ComplexF32}, x::Vector{ComplexF32}) = (mul!(y, PLAN32, x); nothing)
fft64!(y::Vector{ComplexF64}, x::Vector{ComplexF64}) = (mul!(y, PLAN64, x); nothing)
