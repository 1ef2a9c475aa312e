# error: CompileError
# message: has no field real
(1 + 2im).real
