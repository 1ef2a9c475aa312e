# error: CompileError
# message: is not defined for
struct Metres <: Number
    n::Float64
end
Metres(1) + Metres(2)
