/**
 * The names of the library that the compiler treats specially. To rename one, or to add a function of one of these kinds,
 * takes a change here. The functions that the compiler merely calls are listed in docs/library.md.
 */
const names = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/));

export const KNOWN = {
  /** What dotted calls become, and what `classic` calls where no method fits. */
  broadcast: "broadcast",
  /** A `for` over one is a counted loop from its first field to its second. */
  unitRange: "UnitRange",
  /** A range of floats may be a subscript, as a float may. */
  abstractRange: "AbstractRange",
  /** It crosses to JavaScript as its three arrays, and with `Int32` indices it fits a signature that says `Int`. */
  sparseMatrix: "SparseMatrixCSC",
  /** See infer/flow/stand-ins.ts. */
  standIn: "_StandIn",
  plain: "_stood_for",
  shortcut: "_shortcut",
  /** A row-major argument from JavaScript, used in place. */
  rowMajor: "_RowMajor",
  /** These have forms of their own in JavaScript, and in the declarations. */
  complex: "Complex",
  view: "SubArray",
  stridedArray: "StridedArray",
  dict: "Dict",
  set: "Set",
} as const;

/**
 * Functions that are done with a closure or a generator by the time that they return. A variable that such a closure
 * only reads is captured by value, even if it is assigned again later.
 */
export const EAGER =
  names(`sum prod maximum minimum extrema any all count map map! foreach filter filter! reduce mapreduce foldl foldr mapfoldl
  mapfoldr accumulate cumsum sort sort! sortperm partialsort issorted findall findfirst findlast findnext findprev findmax
  findmin argmax argmin unique mean std var norm collect join ntuple broadcast broadcast! bsxfun mapslices Dict Set Tuple
  get get! open sprint replace replace! _comprehension _typed_comprehension __generate __ntuple __map_tuple
  __fold_tuple`);

/** The types, other than stand-ins, that a method of `_shortcut` may start from. */
export const TAKE_SHORTCUTS = names("Diagonal Tridiagonal SymTridiagonal");

/** The factorisations whose field `Q` a program reads as a stand-in. */
export const QR_TYPES = names("QR QRPivoted");

/** What `classic` applies to each element of an array, where no method fits. */
export const ELEMENTWISE = names(`+ - < <= > >= ~ ! & | << >> >>>
  xor div mod rem fld cld sin cos tan sinh cosh tanh asin acos atan atan2 sec csc cot asec acsc acot
  sech csch coth asech acsch acoth asinh acosh atanh sinc cosc hypot log log2 log10 log1p exp expm1 exp2 exp10 ldexp
  ceil floor trunc round ipart fpart min max abs abs2 pow sqrt cbrt erf erfc gamma lgamma real imag conj angle clamp
  sign signbit copysign float complex isnan isinf isfinite sind cosd tand sinpi cospi cis`);

/** The same, but only for an array and a scalar. Between two arrays these belong to linear algebra. */
export const ELEMENTWISE_WITH_A_SCALAR = names("* / \\ ^");

/** The functions that take subscripts, and the position of the first. */
export const SUBSCRIPTS_FROM: ReadonlyMap<string | undefined, number> = new Map([
  ["getindex", 1],
  ["view", 1],
  ["_maybe_view", 1],
  ["_dotview", 1],
  ["setindex!", 2],
]);
