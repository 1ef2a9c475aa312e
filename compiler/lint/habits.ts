/**
 * Habits from JavaScript and NumPy that compile, and go wrong only when they run: `x[n / 2]`, `x[-1]`, `A[i][j]`, `++i`
 * and their kind.
 *
 * A float is known here by where it comes from, and not by its inferred type. A minimum that started at `Inf` is a
 * float too, but its author has made no such slip.
 */
import { type Diagnostic, type DiagnosticCode, diagnostic } from "../diagnostics/index.ts";
import { holds, type Span, textOf } from "../diagnostics/source.ts";
import type { Expr, Program, Variable } from "../lower/core/tree.ts";
import { bodiesOf, childrenOf, eachExpression, methodsOf, nameOf } from "../lower/core/walk.ts";

const MAX_WARNINGS = 10;
/** Their result is a float if an operand is. `floor(Int, x)` has two operands, and is no such call. */
const KEEP_FLOATS = new Set<string | undefined>(["+", "-", "*", "colon", "abs", "min", "max", "clamp", "mod", "rem"]);
const ROUNDINGS = new Set<string | undefined>(["floor", "ceil", "round", "trunc"]);
const ARRAY_TYPE = /^(Abstract|Strided)?(Vector|Matrix|Array)\b/;
const FLOAT_ARRAY = /^(Abstract|Strided)?(Vector|Matrix)\{Float(32|64)\}$/;
const NUMERIC_MATRIX = /^(Abstract|Strided)?Matrix\{((Float|U?Int|ComplexF)\d*|Bool)\}$/;
const ARRAY_MAKER = /^(zeros|ones|fill|collect|similar|_vect|_comprehension|[hv]+cat)$/;

const calleeOf = (expr?: Expr): string | undefined => (expr?.kind === "call" ? nameOf(expr.callee) : undefined);
const operandsOf = (expr: Expr): readonly Expr[] => childrenOf(expr).slice(1);

/** `rand()` and `rand(1:6)` give numbers, so only a call of `rand` that ends in a literal size counts. */
function makesArray(value: Expr): boolean {
  const name = calleeOf(value) ?? "";
  if (/^randn?$/.test(name)) return operandsOf(value).at(-1)?.kind === "literal";
  return value.kind === "numbers" || ARRAY_MAKER.test(name);
}

/** What each local is given: a parameter its declared type, and any variable the values assigned to it. */
class Provenance {
  private readonly parameters = new Map<Variable, string>();
  private readonly values = new Map<Variable, Expr[]>();
  private readonly floats = new Map<Variable, boolean>();
  /** Without dictionaries or a `getindex` of its own, a program can index only arrays and their kind. */
  private hasKeys: boolean;

  constructor(program: Program) {
    const methods = methodsOf(program);
    this.hasKeys = program.defined.has("getindex") || program.defined.has("setindex!");
    for (const body of bodiesOf(program)) {
      eachExpression(body, (expr) => {
        if (expr.kind === "closure") methods.push(...expr.closure.methods);
        if (expr.kind === "for") this.assign(expr.variable, calleeOf(expr.iterable) === "colon" ? expr.iterable : expr);
        if (expr.kind === "setLocal") this.assign(expr.variable, expr.value);
      });
    }
    for (const { variable, type } of methods.flatMap(({ parameters, keywords }) => [...parameters, ...keywords]))
      this.parameters.set(variable, type ? textOf(type.span) : "");
    const sources = new Set([program.main, ...methods].map(({ span }) => span.source));
    this.hasKeys ||= [...sources].some(({ text }) => /Dict|pairs|mergewith/.test(text));
  }

  private assign(variable: Variable, value: Expr): void {
    if (!this.values.get(variable)?.push(value)) this.values.set(variable, [value]);
  }

  private always(variable: Variable, type: RegExp, test: (value: Expr) => boolean): boolean {
    const [declared, values = []] = [this.parameters.get(variable), this.values.get(variable)];
    const starts = declared === undefined ? values.length > 0 : type.test(declared);
    return starts && !variable.declared && values.every(test);
  }

  /** Also true of any variable in a program that has nothing else to index by a float or a negative number. */
  isArray(expr: Expr): boolean {
    if (expr.kind !== "local" && expr.kind !== "field") return false;
    // `T[x / 2]` makes a vector of the type `T`.
    if (!this.hasKeys && /(^|\.)\p{Ll}\w*$/u.test(textOf(expr.span))) return true;
    return this.isKnownArray(expr);
  }

  /** A parameter that is declared as an array, or a variable that is only ever given new arrays. */
  isKnownArray(expr: Expr): boolean {
    return expr.kind === "local" && this.always(expr.variable, ARRAY_TYPE, makesArray);
  }

  isMatrixOfNumbers(expr?: Expr): boolean {
    return expr?.kind === "local" && this.always(expr.variable, NUMERIC_MATRIX, () => false);
  }

  isFloat(expr: Expr, depth = 0): boolean {
    if (expr.kind === "literal") return expr.type.startsWith("Float");
    const isFloat = (part: Expr): boolean => depth < 32 && this.isFloat(part, depth + 1);
    if (expr.kind === "local") {
      const { variable } = expr;
      if (!this.floats.has(variable)) {
        // Until we know, a variable that is given itself proves nothing.
        this.floats.set(variable, false);
        this.floats.set(variable, this.always(variable, /^Float(32|64)$/, isFloat));
      }
      return this.floats.get(variable) === true;
    }
    const [name, operands] = [calleeOf(expr), operandsOf(expr)];
    const [array, ...indices] = name === "getindex" ? operandsOf(expr) : [];
    if (indices.length > 0 && array.kind === "local") return this.always(array.variable, FLOAT_ARRAY, () => false);
    const keepsFloats = KEEP_FLOATS.has(name) || (ROUNDINGS.has(name) && operands.length === 1);
    return name === "/" || name === "sqrt" || (keepsFloats && operands.some(isFloat));
  }
}

const isSign = (expr: Expr | undefined, sign: string): expr is Expr & { kind: "call" } =>
  expr?.kind === "call" && expr.args.length === 1 && nameOf(expr.callee) === sign;

type Warn = (code: DiagnosticCode, span: Span, ...args: string[]) => void;

const integerIn = (expr?: Expr): number => (expr?.kind === "literal" && expr.type === "Int64" ? Number(expr.value) : 0);

function checkSubscript(array: Expr, index: Expr, provenance: Provenance, warn: Warn): void {
  const bounds = calleeOf(index) === "colon" ? operandsOf(index) : [];
  const symbol = /^:(\w+)$/.exec(textOf(index.span))?.[1];
  const [value, stop] = [integerIn(index), integerIn(bounds.length === 2 ? bounds[1] : undefined)];
  if (value < 0) warn("negative-index", index.span, value === -1 ? "end" : `end${value + 1}`);
  // A slice of Python leaves its end out, so `x[1:-1]` stops before the last element.
  else if (stop < 0) warn("negative-index", bounds[1].span, `end${stop}`);
  // A named tuple takes a symbol, as in `options[:size]`.
  else if (symbol && provenance.isKnownArray(array)) warn("symbol-index", index.span, symbol);
  else if (provenance.isFloat(index)) warn("float-index", index.span);
  else if ([index, ...bounds].some((part) => calleeOf(part) === "//")) warn("float-index", index.span, "fraction");
}

function checkCall(call: Expr, name: string, provenance: Provenance, warn: Warn): void {
  const { span } = call;
  const [first, ...rest] = operandsOf(call);
  if (!first) return;
  if ((name === "+" || name === "-") && isSign(call, name) && isSign(first, name)) {
    if (textOf(span).startsWith(name + name)) warn("prefix-increment", span, name, textOf(first.args[0].value.span));
  } else if ((name === "==" || name === "!=") && provenance.isKnownArray(first)) {
    if (rest[0]?.kind === "literal" && /^(Int|Float)/.test(rest[0].type)) warn("array-equals-number", span, name);
  } else if (name === "*" && rest.length === 1) {
    // Nobody means to scale a zero.
    const zero = /^\[(0|0\.0?)\]$/.exec(textOf(first.span))?.[1];
    if (zero) warn("scaled-list", span, zero, textOf(rest[0].span));
  } else if (name === "getindex" || name === "setindex!") {
    const indices = rest.slice(name === "getindex" ? 0 : 1);
    if (provenance.isArray(first)) for (const index of indices) checkSubscript(first, index, provenance, warn);
    const [matrix, ...rows] = calleeOf(first) === "getindex" ? operandsOf(first) : [];
    const texts = [matrix, ...rows, ...indices].map((part) => (part ? textOf(part.span) : ""));
    if (provenance.isMatrixOfNumbers(matrix) && texts.length === 3 && !provenance.isKnownArray(rows[0]))
      if (/^[\w +-]+$/.test(texts[1])) warn("chained-index", span, ...texts);
  }
}

export function habitWarnings(program: Program, isClassic: boolean): Diagnostic[] {
  const warnings = new Map<number, Diagnostic>();
  // Inside `try`, the error may be the point.
  const guarded: Span[] = [];
  const warn: Warn = (code, span, ...args) => {
    // The classic dialect compares each element.
    if (isClassic && code === "array-equals-number") return;
    if (warnings.size < MAX_WARNINGS && !guarded.some((region) => holds(region, span)))
      warnings.set(span.start, diagnostic(code, span, args, { severity: "warning" }));
  };
  const provenance = new Provenance(program);
  for (const body of bodiesOf(program)) {
    eachExpression(body, (expr) => {
      if (expr.kind === "try" && expr.handler) guarded.push(expr.body.span);
      const name = calleeOf(expr);
      if (name) checkCall(expr, name, provenance, warn);
    });
  }
  return [...warnings.values()];
}
