# Names that Julia has and dotfuse lacks. Using one says so, with a way out.

_no_big_numbers() = __compile_error("dotfuse has no BigFloat or 128-bit integers",
    "Use Float64, BigInt or Rational{BigInt}.")

const BigFloat = _no_big_numbers()
const Int128 = _no_big_numbers()
const UInt128 = _no_big_numbers()
const Float16 = __compile_error("dotfuse has no Float16", "Use Float32.")

_no_missing() = __compile_error("dotfuse has no missing values", "Use NaN with isnan, or nothing with isnothing.")

const missing = _no_missing()
const ismissing = _no_missing()
const skipmissing = _no_missing()
const coalesce = _no_missing()

const stdin = __compile_error("a program cannot read standard input", "Read a file, or use ARGS or --input.")
const exit = __compile_error("a program cannot end its host's process", "Stop with error(message), or return from a function.")
const IOContext = __compile_error("dotfuse has no IOContext", "Choose the digits with round or @sprintf.")

readline() = stdin
readlines() = stdin

const SparseVector = __compile_error("dotfuse has no SparseVector type", "Use Vector: it is what sparsevec, spzeros(n) and S[:, j] give.")
const BLAS = __compile_error("dotfuse has no BLAS module", "Use mul!, axpy!, dot and norm.")
