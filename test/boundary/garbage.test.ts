import { expect, test } from "vitest";
import { compile } from "../../src/index.ts";
import { callsThatCollect } from "../support/garbage.ts";

const SOURCE = `# dialect: modern
mutable struct Channel
    level::Float32
    line::Vector{Float32}
    position::Int
end
struct Delay
    feedback::Float32
    channels::Vector{Channel}
end
function delay!(outputs::Vector{Vector{Float32}}, inputs::Vector{Vector{Float32}}, state::Delay)
    for (out, input, c) in zip(outputs, inputs, state.channels), i in eachindex(input)
        c.level += 0.25f0 * (input[i] - c.level)
        out[i] = c.line[c.position]
        c.line[c.position] = 0.5f0 + state.feedback * c.level
        c.position = mod1(c.position + 1, length(c.line))
    end
end

mutable struct Clock
    time::Float64
    ticks::Int
end
mutable struct Grids
    clock::Clock
    old::Matrix{Float64}
    new::Matrix{Float64}
end
const DECAY = [0.5, 0.25]
clock() = Clock(0, 0)
function step!(g::Grids)
    g.clock.time += 0.1
    g.clock.ticks += 1
    g.new .= DECAY .* g.old
    g.old, g.new = g.new, g.old
    return nothing
end
rotate!(clocks::Vector{Clock}) = (clocks[1].time += 0.1; reverse!(clocks); nothing)

struct Band
    gain::Float64
    on::Bool
    taps::Vector{Int16}
end
louder!(bands::Vector{Band}) = (for b in bands; b.on && (b.taps .= round(Int16, b.gain)); end)
struct Note
    pitch::Float32
    key::Int
end
play!(out::Vector{Float64}, notes::Vector{Note}; volume::Float64 = 1.0) = (for n in notes; out[1] = volume * n.pitch + n.key; end)
apply!(y::Vector{Float64}, W::AbstractMatrix{Float64}, x::Vector{Float64}) = (y .= W * x; nothing)
grown(n::Int) = push!(Int16[], n)

struct Tree
    weight::Int
    children::Vector{Tree}
end
function add!(total::Vector{Float64}, tree::Tree)
    total[1] += tree.weight
    for child in tree.children
        add!(total, child)
    end
end`;

const CALLS = `
const stereo = (make) => Object.freeze([make(), make()]);
const block = () => new Float32Array(4).fill(0.3);
const delay = () => ({ feedback: 0.3, channels: stereo(() => ({ level: 0, line: new Float32Array(7), position: 1 })) });
const [outputs, inputs, states] = [stereo(block), stereo(block), stereo(delay)];
const square = () => ({ data: new Float64Array(4), shape: [2, 2] });
const grids = { clock: clock(), old: square(), new: square() };
const clocks = Array.from({ length: 12 }, clock);
const bands = [0, 2].map((n) => ({ gain: n + 0.25, on: true, taps: new Int16Array(n) }));
const tree = { weight: 0, children: [{ weight: 1, children: [{ weight: 2, children: [] }] }] };
const total = new Float64Array(1);
const [notes, options] = [[{ pitch: 0.5, key: 1 }], { volume: 0.5 }];
const [tensor, pair] = [{ data: new Float64Array(2), dims: [1, 2] }, new Float64Array(2)];
let turn = 0;
const calls = {
  "frozen channels": () => delay_(outputs, inputs, states[turn ^= 1]),
  "one list twice": () => delay_(outputs, outputs, states[0]),
  "nested state": () => step_(grids),
  "structs that move": () => rotate_(clocks),
  "immutable structs": () => louder_(bands),
  "numbers that change, and keywords": () => { notes[0].pitch += 0.25; play_(total, notes, options); },
  "a row-major matrix": () => apply_(total, tensor, pair),
  "a tree": () => add_(total, tree),
  control: () => grown(1),
}`;

test("warm calls with lists and structs leave no garbage", () => {
  expect(callsThatCollect(compile(SOURCE).code, CALLS)).toEqual(["control"]);
});
