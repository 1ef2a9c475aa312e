/**
 * The core tree: a program with its sugar removed and its scopes resolved. Type inference reads nothing else.
 *
 * - Operators, indexing, literals of arrays, comprehensions, broadcasts, strings and macros are calls to library
 *   functions; docs/library.md lists which.
 * - Every name is a `local` (an object shared by all its uses), a `global` or a `library` name.
 * - Operands are evaluated left to right, once. A lowering that needs a value twice binds a temporary.
 * - No node is shared between two places, except leaves.
 */
import type { Span } from "../../diagnostics/source.ts";

export interface Variable {
  /** A temporary of the lowering has a name that starts with `#`. */
  readonly name: string;
  /** `x::T = …`: every assignment converts to this type. */
  declared?: TypeExpr;
  /**
   * Lives in a heap cell, because a closure or a `catch`/`finally` may see an assignment made after it was set up.
   * Any other captured variable is copied into the closure when the closure is made.
   */
  boxed: boolean;
}

export type LiteralType =
  "Int64" | "UInt8" | "UInt16" | "UInt32" | "UInt64" | "Float32" | "Float64" | "Bool" | "String";

/** An `Int64` is a bigint only past 2^53 − 1, a `UInt64` always. A `Float32` is already rounded. */
export type LiteralValue = number | bigint | boolean | string;

export interface Argument {
  readonly value: Expr;
  readonly splat?: boolean;
}

/** `name = value`, or without a name `value...`, a named tuple. */
export interface KeywordArgument {
  readonly name?: string;
  readonly value: Expr;
}

/** What a macro says of a loop. Only the library can vouch that one is `independent`. */
export type LoopMark = "simd" | "threads" | "independent";

export type Expr = { readonly span: Span } & (
  | { readonly kind: "literal"; readonly type: LiteralType; readonly value: LiteralValue }
  | { readonly kind: "nothing" }
  /** `[1, -2.5]` or `[1 2; 3 4]` of plain Int64 and Float64 (or only Float32) numbers: column-major, promoted. */
  | {
      readonly kind: "numbers";
      readonly type: "Int64" | "Float64" | "Float32";
      readonly shape: readonly number[];
      readonly values: readonly number[];
    }
  | { readonly kind: "local"; readonly variable: Variable }
  /** A global variable, else a type or function of the program, else of the library (or an intrinsic). */
  | { readonly kind: "global"; readonly name: string }
  /** `Base.name`, and what sugar calls: no variable shadows it, but the program's added methods count. */
  | { readonly kind: "library"; readonly name: string }
  /** The value is that of the right side. */
  | { readonly kind: "setLocal"; readonly variable: Variable; readonly value: Expr }
  | { readonly kind: "setGlobal"; readonly name: string; readonly value: Expr }
  | {
      readonly kind: "call";
      readonly callee: Expr;
      readonly args: readonly Argument[];
      readonly keywords?: readonly KeywordArgument[];
    }
  | { readonly kind: "tuple"; readonly items: readonly Argument[] }
  | { readonly kind: "namedTuple"; readonly fields: readonly KeywordArgument[] }
  | { readonly kind: "field"; readonly object: Expr; readonly name: string }
  | { readonly kind: "setField"; readonly object: Expr; readonly name: string; readonly value: Expr }
  /** `A{B, 2}`, `T where …` in a value's place. */
  | { readonly kind: "type"; readonly type: TypeExpr }
  /** `new(args…)` or `new{T}(args…)` in an inner constructor. */
  | { readonly kind: "new"; readonly type: TypeExpr; readonly args: readonly Argument[] }
  /** The value of the last item, or `nothing`. `declares` are fresh and unassigned on each entry. */
  | { readonly kind: "block"; readonly declares: readonly Variable[]; readonly body: readonly Expr[] }
  /** Also `?:`, `&&`, `||` and chained comparisons. */
  | { readonly kind: "if"; readonly test: Expr; readonly consequent: Expr; readonly alternate: Expr }
  | { readonly kind: "while"; readonly loop: Loop; readonly test: Expr; readonly body: Expr }
  /** One iterable; `variable` is fresh in each iteration. `for i = a, j = b` nests two. */
  | {
      readonly kind: "for";
      readonly loop: Loop;
      readonly variable: Variable;
      readonly iterable: Expr;
      readonly body: Expr;
      readonly mark?: LoopMark;
    }
  /** `break` in `for i = a, j = b` names the outer loop and `continue` the inner. */
  | { readonly kind: "break" | "continue"; readonly loop: Loop }
  | { readonly kind: "return"; readonly value: Expr }
  | { readonly kind: "closure"; readonly closure: Closure }
  | {
      readonly kind: "try";
      readonly body: Expr;
      readonly handler?: { readonly variable?: Variable; readonly body: Expr };
      readonly finalizer?: Expr;
    }
);

export interface Loop {
  /** The locals declared outside the loop and assigned inside it (in the test too), less the boxed ones. */
  readonly assigns: Variable[];
}

/** `x -> …`, `do`, a nested function with all its methods, or the body of a comprehension or broadcast. */
export interface Closure {
  readonly name: string;
  readonly methods: Method[];
  /** The outer locals that the methods, or closures in them, use. `self` is not among them. */
  readonly captures: Variable[];
  /** The name by which a nested function calls itself. */
  self?: Variable;
}

export interface Parameter {
  readonly variable: Variable;
  readonly type?: TypeExpr;
  /** Evaluated in the callee, where earlier parameters are in scope. */
  readonly default?: Expr;
  /** `xs...`: only the last positional or the last keyword parameter. */
  readonly rest?: boolean;
  readonly span: Span;
}

export interface TypeParameter {
  /** In a method, the body reads the bound type or number through this local. */
  readonly variable: Variable;
  readonly upper?: TypeExpr;
}

export interface Method {
  readonly name: string;
  readonly span: Span;
  /**
   * Set when the callee is not just the name: `Type{Point{T}}` for `Point{T}(x) where T`, and `Poly` bound to `p`
   * for `(p::Poly)(x)`. `name` is then the type's name (`Point`, `Poly`).
   */
  readonly callee?: Parameter;
  /** From `where`, or the old `f{T}(x)`; outermost first. */
  readonly typeParameters: readonly TypeParameter[];
  readonly parameters: readonly Parameter[];
  readonly keywords: readonly Parameter[];
  readonly returns?: TypeExpr;
  /** Declares the method's other locals in a `block`. */
  readonly body: Expr;
  readonly doc?: string;
  /** `@inline`, `@noinline`, and in the library `@classic` and `@cold`. */
  readonly hints: readonly ("inline" | "noinline" | "classic" | "cold")[];
}

export type TypeExpr = { readonly span: Span } & (
  | { readonly kind: "name"; readonly name: string; readonly library?: boolean }
  /** A `where` or struct parameter, or any other local that holds a type or a number. */
  | { readonly kind: "local"; readonly variable: Variable }
  /** `Array{T,2}`, `Union{…}`, `Tuple{…}`, `Type{T}`, `Vararg{T,N}`, `NTuple{N,T}`. */
  | { readonly kind: "apply"; readonly base: TypeExpr; readonly args: readonly TypeExpr[] }
  /** `<:Real` as a parameter. */
  | { readonly kind: "below"; readonly upper: TypeExpr }
  | { readonly kind: "where"; readonly parameter: TypeParameter; readonly body: TypeExpr }
  /** A number, a Bool, or a symbol's name. */
  | { readonly kind: "constant"; readonly value: number | boolean | string }
  /** `typeof(f)` of a global name, in a signature. */
  | { readonly kind: "typeof"; readonly name: string }
  /** Anything else, as in `Vector{eltype(x)}` or `Array{T,N+1}`: only inside a body. */
  | { readonly kind: "computed"; readonly value: Expr }
);

export interface Field {
  readonly name: string;
  readonly type?: TypeExpr;
  readonly span: Span;
}

export interface TypeDefinition {
  readonly name: string;
  readonly span: Span;
  readonly form: "abstract" | "struct" | "mutable";
  readonly parameters: readonly TypeParameter[];
  readonly supertype?: TypeExpr;
  readonly fields: readonly Field[];
  /**
   * The inner constructors or, without any, the default ones written out with `new`: `P(x, y)` for a plain struct;
   * `P{T}(x, y) where T`, and `P(x::T, y::T) where T` if the fields fix every parameter, for a parametric one.
   */
  readonly constructors: readonly Method[];
  readonly doc?: string;
}

/** `const V = Vector{Float64}`, `const V{T} = Array{T,1}` (as a `where`), `typealias`, `const plus = +`. */
export interface Alias {
  readonly name: string;
  readonly span: Span;
  readonly target: TypeExpr;
  readonly doc?: string;
}

/** A top-level variable that a named function (or a later input of a session) may see. The rest are locals of `main`. */
export interface GlobalVariable {
  readonly name: string;
  readonly span: Span;
  readonly declared?: TypeExpr;
  /** Assigned in exactly one place, at the top level and outside any loop, branch, `try` or closure. */
  readonly assignedOnce: boolean;
}

export interface Definitions {
  readonly methods: readonly Method[];
  readonly types: readonly TypeDefinition[];
  /** A `const` whose right side is a name or a curly expression. If that name is a variable, it is no alias. */
  readonly aliases: readonly Alias[];
}

/** Whose module a name stands for. A `missing` one is a package that dotfuse does not have. */
export type ModuleKind = "program" | "library" | "iterators" | "missing";

/** What the `using` and `import` lines say, with those of a session's earlier inputs. */
export interface Imports {
  /** The library's packages that the program names, and those that they use. */
  readonly loaded: ReadonlySet<string>;
  /** The packages' names that may be written without `Package.` before them. */
  readonly names: ReadonlySet<string>;
  /** The packages that dotfuse does not have. `member` is the `f` of `using Package: f`. */
  readonly missing: readonly { readonly name: string; readonly member?: string; readonly span: Span }[];
}

export interface Program extends Definitions {
  readonly globals: readonly GlobalVariable[];
  /** The top-level statements. Its value is the last one's; a definition's is `nothing`. */
  readonly main: Expr;
  /** What only the lowering of a session's next input needs: the modules' names, and the `const` integers. */
  readonly remembered: {
    readonly modules: ReadonlyMap<string, ModuleKind>;
    readonly integers: ReadonlyMap<string, number>;
  };
  readonly imports: Imports;
  /** The names of its functions, types and aliases, with those that have no method: `function area end`. */
  readonly defined: ReadonlySet<string>;
  /** The last statement is followed by `;`. */
  readonly quiet: boolean;
  /** The names in `export` lines, or undefined without any. `inModule`: the line is inside a `module` block. */
  readonly exports?: readonly { readonly name: string; readonly span: Span; readonly inModule: boolean }[];
  /** From a `# dialect: …` comment line at the top. */
  readonly dialect?: "classic" | "modern";
  /** The first form that only Julia 1.x has: `f.(x)`, `.=`, `@.`, `using`, `view`, `undef`, `struct`, `dims=`. */
  readonly modernForm?: { readonly text: string; readonly span: Span };
}
