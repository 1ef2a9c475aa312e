# dialect: modern
export ping_pong!, delay

"A one-pole low-pass filter: `level` is its last output."
mutable struct LowPass
    level::Float32
end

"A delay line that dulls what goes into it. `position` is that of its oldest sample."
mutable struct Line
    samples::Vector{Float32}
    position::Int
    damping::LowPass
end

struct Delay
    lines::Vector{Line}
end

"A silent stereo delay of `frames` samples."
delay(frames::Int) = Delay([Line(zeros(Float32, frames), 1, LowPass(0)) for side in 1:2])

oldest(line::Line) = line.samples[line.position]

function feed!(line::Line, x::Float32, tone::Float32)
    line.damping.level += tone * (x - line.damping.level)
    line.samples[line.position] = line.damping.level
    line.position = line.position == length(line.samples) ? 1 : line.position + 1
end

"""
One block of an echo that crosses from side to side, `feedback` times as loud each time.
An input with no channels is silence, in which the echoes die away.
"""
function ping_pong!(outputs::Vector{Vector{Float32}}, inputs::Vector{Vector{Float32}}, state::Delay, feedback::Float32, tone::Float32)
    left, right = state.lines
    out_left, out_right = outputs
    for i in eachindex(out_left)
        dry_left, dry_right = isempty(inputs) ? (0f0, 0f0) : (inputs[1][i], inputs[end][i])
        out_left[i] = dry_left + oldest(right)
        out_right[i] = dry_right + oldest(left)
        feed!(left, feedback * out_left[i], tone)
        feed!(right, feedback * out_right[i], tone)
    end
    return nothing
end
