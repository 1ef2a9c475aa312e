# dialect: modern
# error: TooHot
# message: too hot: 451
struct TooHot <: Exception
    degrees::Int
end
Base.showerror(io::IO, e::TooHot) = print(io, "too hot: ", e.degrees)
throw(TooHot(451))
