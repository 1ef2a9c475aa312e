# dialect: modern
# error: DomainError
# message: negative
try
    throw(DomainError(-1, "negative"))
catch e
    e isa ArgumentError || rethrow()
end
