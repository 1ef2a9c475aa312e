/** What JavaScript, TypeScript, Python and NumPy call things, and what to write here. */
import { entryOf } from "./place.ts";

type Table = Readonly<Record<string, string>>;

/** From lines of `their names: ours`. */
function table(text: string): Table {
  const rows = text.split("\n").flatMap((row) => {
    const [, names = "", ours] = /^\s*([^:]+): (.*)$/.exec(row) ?? [];
    return ours ? names.split(" ").map((name) => [name, ours]) : [];
  });
  return Object.fromEntries(rows);
}

const SCALAR_TYPES = table(`
  number double float float64 f64 Float Double Number: Float64
  float32 f32: Float32
  int integer bigint long int64 i64: Int
  boolean bool Boolean: Bool
  string str: String
  any unknown: Any
  void null undefined None: Nothing
  complex128: ComplexF64
  complex64: ComplexF32
  ndarray: Array{Float64}
  list: Vector{Float64}
  ImageData: Array{UInt8,3}
`);

/** Ours for a type of theirs, such as `number[]`, `Uint8ClampedArray` or `np.int32`. */
export function typeFor(written: string): string | undefined {
  const name = written.replace(/^(np|numpy)\./, "");
  const [, element, brackets] = /^(\w+)((?:\[\])+)$/.exec(name) ?? /^Array<(\w+)>$/.exec(name) ?? [];
  if (element) return `${brackets === "[][]" ? "Matrix" : "Vector"}{${typeFor(element) ?? element}}`;
  const [, kind, bits] = /^(?:Big)?(Float|Int|Uint)(8|16|32|64)(?:Clamped)?Array$/.exec(name) ?? [];
  if (kind) return `Vector{${kind.replace("Uint", "UInt")}${bits}}`;
  const [, unsigned, width] = /^(u?)i(?:nt)?(8|16|32|64)$/i.exec(name) ?? [];
  return entryOf(SCALAR_TYPES, name) ?? (width && `${unsigned ? "U" : ""}Int${width}`);
}

export const VALUES = table(`
  null undefined None nil NULL pass: nothing
  True: true
  False: false
  Infinity inf: Inf
  nan: NaN
  PI: pi
  len: length(x)
  elif: elseif
`);

export const FUNCTIONS = table(`
  str: string(x)
  list: collect(x)
  dict: Dict("a" => 1)
  set: Set(x)
  sorted: sort(x)
  reversed: reverse(x)
  divmod: fldmod(a, b)
  isinstance: x isa Float64
  xrange arange: 1:n
  parseInt: parse(Int, text)
  parseFloat: parse(Float64, text)
  isNaN: isnan(x)
  isFinite: isfinite(x)
  structuredClone: deepcopy(x)
  Error TypeError RangeError ValueError: ArgumentError("message")
  push append: push!(x, item)
  pop: pop!(x)
  random: rand()
`);

/** `Math` is also a module of the library, so `Math.sqrt` and its kind need no entry. */
export const QUALIFIED = table(`
  Math.PI: pi
  Math.E: ℯ
  Math.SQRT2: sqrt(2)
  Math.SQRT1_2: sqrt(0.5)
  Math.LN2: log(2)
  Math.LN10: log(10)
  Math.LOG2E: log2(ℯ)
  Math.LOG10E: log10(ℯ)
  Math.random random.random: rand()
  Math.fround: Float32(x)
  Math.imul: (a % Int32) * (b % Int32)
  Math.clz32: leading_zeros(x % UInt32)
  Number.EPSILON: eps()
  Number.MAX_VALUE: floatmax()
  Number.POSITIVE_INFINITY: Inf
  Number.NEGATIVE_INFINITY: -Inf
  Number.MAX_SAFE_INTEGER: 2^53 - 1
  Number.isInteger: isinteger(x)
  Number.isNaN: isnan(x)
  Number.isFinite: isfinite(x)
  Array.from: [f(i) for i in 1:n]
  Array.isArray: x isa AbstractArray
  Object.keys: keys(x)
  Object.values: values(x)
  Object.entries: pairs(x)
  Date.now performance.now: 1000 * time()
`);

/** NumPy's functions that have the same name here, and take a dot to work on an array. */
export const ELEMENTWISE: ReadonlySet<string> = new Set(
  "abs sqrt cbrt exp expm1 log log2 log10 log1p sin cos tan sinh cosh tanh floor ceil trunc round sign isnan isinf isfinite real imag conj angle deg2rad rad2deg".split(
    " ",
  ),
);

export const NUMPY = table(`
  array asarray: [1.0, 2.0]
  zeros empty: zeros(m, n)
  ones: ones(m, n)
  full: fill(value, m, n)
  zeros_like: zero(x)
  ones_like: fill!(similar(x), 1)
  full_like: fill!(similar(x), value)
  absolute fabs: abs.(x)
  percentile quantile: quantile(x, 0.5)
  meshgrid: f.(x', y)
  add: x .+ y
  subtract: x .- y
  multiply: x .* y
  divide: x ./ y
  floor_divide: fld.(x, y)
  logical_and: x .& y
  logical_or: x .| y
  logical_not: .!x
  array_equal: x == y
  append: vcat(x, y)
  squeeze: dropdims(A, dims = 1)
  triu: triu(A)
  tril: tril(A)
  cov: cov(x, y)
  corrcoef: cor(x, y)
  polyval: evalpoly(x, reverse(p))
  loadtxt: readdlm(path)
  random.uniform: low .+ (high - low) .* rand(n)
  random.choice: rand(items, n)
  random.shuffle: shuffle!(x)
  random.permutation: randperm(n)
  empty_like: similar(x)
  eye identity: Matrix{Float64}(I, n, n)
  arange: 0:n-1
  linspace: range(a, b, length = n)
  pi: pi
  e: ℯ
  inf: Inf
  nan: NaN
  sum: sum(x)
  prod: prod(x)
  mean average: mean(x)
  median: median(x)
  std: std(x, corrected = false)
  var: var(x, corrected = false)
  max amax: maximum(x)
  min amin: minimum(x)
  maximum: max.(a, b)
  minimum: min.(a, b)
  argmax: argmax(x)
  argmin: argmin(x)
  argsort: sortperm(x)
  sort: sort(x)
  unique: sort(unique(x))
  cumsum: cumsum(x)
  cumprod: cumprod(x)
  diff: diff(x)
  all: all(x)
  any: any(x)
  count_nonzero: count(!iszero, x)
  nonzero: findall(!iszero, x)
  where: ifelse.(test, a, b)
  clip: clamp.(x, low, high)
  power pow: x .^ y
  square: x .^ 2
  arcsin: asin.(x)
  arccos: acos.(x)
  arctan: atan.(x)
  arctan2: atan.(y, x)
  hypot: hypot.(x, y)
  mod: mod.(x, y)
  allclose: isapprox(a, b)
  isclose: isapprox.(a, b)
  vdot inner: dot(a, b)
  matmul: A * B
  outer: a * transpose(b)
  cross: cross(a, b)
  kron: kron(A, B)
  transpose: transpose(A)
  trace: tr(A)
  diag: diag(A)
  shape: size(A)
  reshape: reshape(x, m, n)
  ravel: vec(A)
  copy: copy(x)
  concatenate vstack: vcat(a, b)
  hstack column_stack: hcat(a, b)
  stack: stack(arrays)
  tile: repeat(x, n)
  repeat: repeat(x, inner = n)
  roll: circshift(x, k)
  flip: reverse(x)
  searchsorted: searchsortedfirst(x, value)
  random.rand random.random: rand(m, n)
  random.randn random.normal: randn(m, n)
  random.randint: rand(low:high)
  random.seed: seed!(1)
  linalg.solve linalg.lstsq: A \\ b
  linalg.norm: norm(x)
  linalg.inv: inv(A)
  linalg.pinv: pinv(A)
  linalg.det: det(A)
  linalg.eig linalg.eigh: eigen(A)
  linalg.eigvals: eigvals(A)
  linalg.svd: svd(A)
  linalg.qr: qr(A)
  linalg.cholesky: cholesky(A).L
`);

/** NumPy's and SciPy's functions that a package has here: the package, and then the call. */
export const IN_PACKAGES = table(`
  fft.fft fft.fft2 fft.fftn: FFTW fft(x)
  fft.ifft fft.ifft2 fft.ifftn: FFTW ifft(x)
  fft.rfft: FFTW rfft(x)
  fft.irfft: FFTW irfft(x, n)
  fft.fftshift: FFTW fftshift(x)
  fft.fftfreq: FFTW fftfreq(n, 1 / spacing)
  fft.rfftfreq: FFTW rfftfreq(n, 1 / spacing)
  convolve signal.convolve signal.fftconvolve: DSP conv(x, y)
  correlate signal.correlate: DSP xcorr(x, y)
  signal.lfilter: DSP filt(b, a, x)
  hanning: DSP hanning(n)
  hamming: DSP hamming(n)
  unwrap: DSP unwrap(x)
`);

/** Methods that are functions of the same name and meaning here. */
export const SAME_METHODS: ReadonlySet<string> = new Set(
  "sum prod mean cumsum cumprod argmax argmin all any copy conj keys values join split replace repeat strip count".split(
    " ",
  ),
);

/** Properties and methods. `@` stands for the value before the dot. */
export const MEMBERS = table(`
  length size: length(@)
  shape: size(@)
  ndim: ndims(@)
  dtype: eltype(@)
  transpose: transpose(@)
  H: @'
  real: real(@)
  imag: imag(@)
  byteLength nbytes: sizeof(@)
  max: maximum(@)
  min: minimum(@)
  dot: dot(@, y)
  std: std(@, corrected = false)
  var: var(@, corrected = false)
  trace: tr(@)
  round: round.(@)
  abs: abs.(@)
  tolist: collect(@)
  rows: size(@, 1)
  cols columns: size(@, 2)
  set: copyto!(@, source)
  find: @[findfirst(v -> v > 0, @)]
  insert: insert!(@, i, item)
  clear: empty!(@)
  startsWith: startswith(@, prefix)
  endsWith: endswith(@, suffix)
  astype: Float32.(@)
  reshape: reshape(@, m, n)
  flatten ravel flat: vec(@)
  clip: clamp.(@, low, high)
  argsort: sortperm(@)
  push append add: push!(@, item)
  extend: append!(@, items)
  pop: pop!(@)
  shift: popfirst!(@)
  unshift: pushfirst!(@, item)
  splice: splice!(@, i:j)
  fill: fill!(@, value)
  sort: sort!(@)
  reverse: reverse!(@)
  toSorted: sort(@)
  toReversed: reverse(@)
  slice substring: @[i:j]
  subarray: view(@, i:j)
  concat: vcat(@, y)
  at: @[end]
  map: map(v -> 2v, @)
  filter: filter(v -> v > 0, @)
  reduce: reduce(+, @)
  forEach: foreach(println, @)
  some: any(v -> v > 0, @)
  every: all(v -> v > 0, @)
  indexOf index: findfirst(==(item), @)
  findIndex: findfirst(v -> v > 0, @)
  includes: item in @
  has: haskey(@, key)
  get: get(@, key, default)
  delete: delete!(@, key)
  entries items: pairs(@)
  toString: string(@)
  toFixed: round(@, digits = 2)
  toUpperCase upper: uppercase(@)
  toLowerCase lower: lowercase(@)
  trim: strip(@)
`);

/** Keyword arguments: our keyword, which the method must have for the hint to be of use, and the hint. */
export const KEYWORDS: Readonly<Record<string, readonly [ours: string, hint: string]>> = {
  axis: ["", "Write `dims` for `axis`, counting from 1: `axis=0` is `dims=1`."],
  dtype: ["", "The element type goes first, as in `zeros(Float32, n)`."],
  keepdims: ["dims", "Leave it out: a reduction along `dims` keeps that dimension, and `dropdims` removes it."],
  key: ["by", "Write `by` for `key`."],
  reverse: ["rev", "Write `rev` for `reverse`."],
  ddof: ["corrected", "Write `corrected=false` for `ddof=0`. The default here is NumPy's `ddof=1`."],
  decimals: ["digits", "Write `digits` for `decimals`."],
};
