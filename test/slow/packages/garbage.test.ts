import { expect, test } from "vitest";
import { compile } from "../../../src/index.ts";
import { callsThatCollect } from "../../support/garbage.ts";

const SOURCE = `# dialect: modern
using FFTW, StaticArrays
const SMOOTH = plan_fft(zeros(ComplexF32, 48))
const PRIME = plan_fft!(zeros(ComplexF32, 11))
const REAL = plan_rfft(zeros(Float32, 16))
const GRID = plan_rfft(zeros(Float32, 5, 4))
smooth!(y::Vector{ComplexF32}, x::Vector{ComplexF32}) = (mul!(y, SMOOTH, x); nothing)
prime!(x::Vector{ComplexF32}) = (PRIME * x; nothing)
there_and_back!(x::Vector{Float32}, y::Vector{ComplexF32}) = (mul!(y, REAL, x); ldiv!(x, REAL, y); nothing)
grid!(x::Matrix{Float32}, y::Matrix{ComplexF32}) = (mul!(y, GRID, x); ldiv!(x, GRID, y); nothing)
function turn!(points::Vector{SVector{2,Float32}}, angle::Float32)
    R = SA[cos(angle) -sin(angle); sin(angle) cos(angle)]
    points .= Ref(R) .* points
    return nothing
end
control(x::Vector{Float32}) = rfft(x)`;

const SETUP = `
const numbers = (n) => new Float32Array(n);
const complex = (...shape) => ({ data: numbers(2 * shape.reduce((a, b) => a * b)), shape });
const [a, b, c, d, e, x] = [complex(48), complex(48), complex(11), complex(9), complex(3, 4), numbers(16)];
const A = { data: numbers(20), shape: [5, 4] };
const calls = {
  smooth: () => smooth_(a, b),
  prime: () => prime_(c),
  real: () => there_and_back_(x, d),
  grid: () => grid_(A, e),
  turn: () => turn_(x, 0.5),
  control: () => control(x),
}`;

test.each(["js", "auto"] as const)(
  "warm transforms and small vectors leave no garbage (%s)",
  { timeout: 120_000 },
  (backend) => {
    expect(callsThatCollect(compile(SOURCE, { backend }).code, SETUP)).toEqual(["control"]);
  },
);
