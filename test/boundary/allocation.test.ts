import { expect, test } from "vitest";
import { compile } from "../../src/index.ts";
import { callsThatCollect } from "../support/garbage.ts";

const SOURCE = `
function blend!(out::Vector{Float32}, x::Vector{Float32}, g::Float32)
    out .= (1 - g) .* out .+ g .* x
    return nothing
end
gauss(x::Vector{Float64}) = exp.(-0.5 .* x .* x)
center(A::Matrix{Float64}) = A .- sum(A, 1) / size(A, 1)
function relax(u::Vector{Float64})
    for step = 1:3
        u = u - 0.1 * u .* u
    end
    return u
end
function attract!(x::Matrix{Float64}, v::Matrix{Float64}, dt::Float64)
    for i = 1:size(x, 2), j = i+1:size(x, 2)
        d = x[:, i] - x[:, j]
        pull = dt / sum(d .* d)^1.5
        v[:, i] -= d * pull
        v[:, j] += d * pull
    end
    return nothing
end`;

const CALLS = `
const ramp = (Kind, n) => Kind.from({ length: n }, (_, k) => k / n);
const matrix = (m, n) => ({ data: ramp(Float64Array, m * n), shape: [m, n] });
const [p, q, r, s] = [Float32Array, Float32Array, Float64Array, Float64Array].map((Kind) => ramp(Kind, 128));
const [A, B, positions, velocities] = [matrix(8, 4), matrix(8, 4), matrix(3, 3), matrix(3, 3)];
const calls = {
  blend: () => blend_(p, q, 0.25),
  gauss: () => gaussInto(r, s),
  center: () => centerInto(A, B),
  relax: () => relaxInto(r, s),
  attract: () => attract_(positions, velocities, 0.125),
  control: () => gauss(s),
};`;

test.each(["js", "auto"])("warm in-place and Into calls leave no garbage (%s)", (backend) => {
  expect(callsThatCollect(compile(SOURCE, { backend }).code, CALLS)).toEqual(["control"]);
});
