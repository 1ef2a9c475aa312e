/** Whether a program's spellings show that it was written for Julia of 2013, and so means the classic dialect. */
import { textOf } from "../../diagnostics/source.ts";
import type { Expr, Method, Program } from "../../lower/core/tree.ts";
import { bodiesOf, nameOf, someExpression } from "../../lower/core/walk.ts";
import type { Namespace } from "../dispatch/namespace.ts";

/** `pow` and `atan2` are missing on purpose: someone who knows JavaScript writes those too. */
const OLD_NAMES = new Set(
  `sub slice slicedim numel endof countnz sub2ind ind2sub linspace logspace eye speye spones full cell bsxfun repmat
  squeeze find findn indmax indmin flipdim flipud fliplr ctranspose trace vecnorm chol eig expm sqrtm logm lufact qrfact
  cholfact svdfact cummin cummax iround ifloor iceil itrunc int int8 int16 int32 int64 uint uint8 uint16 uint32 uint64
  bool float32 float64 realmax realmin nextpow2 srand randbool unshift! shift! STDOUT STDERR Range1 Complex64 Complex128
  FloatingPoint Uint Uint8 Uint16 Uint32 Uint64`.split(/\s+/),
);
/** They took the dimension as a second argument, as in `sum(A, 1)`. */
const REDUCTIONS = new Set("sum prod mean median maximum minimum cumsum cumprod any all std var".split(" "));

export function showsOldEra(program: Program, namespace: Namespace): boolean {
  const own = new Set(namespace.ownNames());
  const isOldName = (name = ""): boolean => OLD_NAMES.has(name) && !own.has(name);

  function isOldExpression(expr: Expr): boolean {
    if (expr.kind === "library" && ["Any{", "xor$"].includes(expr.name + textOf(expr.span))) return true;
    if (expr.kind !== "call") return expr.kind === "global" && isOldName(expr.name);
    const name = nameOf(expr.callee) ?? "";
    const [first, second] = expr.args.map(({ value }) => value);
    if (own.has(name)) return false;
    if (name === "transpose") return textOf(expr.span).endsWith(".'");
    if (name === "Array") return expr.args.length > 1 && nameOf(first) !== "undef";
    return REDUCTIONS.has(name) && second?.kind === "literal" && second.type === "Int64";
  }

  function hasOldSignature({ span, callee, parameters }: Method): boolean {
    const declared = parameters.map((parameter) => textOf(parameter.span)).join();
    const words = [...declared.matchAll(/(?:::|<:|\{)\s*(\w+)/g)].map(([, word]) => word);
    const bindsInBraces = !callee && /^(function\s+)?[^\s({]+\{/.test(textOf(span));
    return bindsInBraces || declared.includes("Union(") || words.some(isOldName);
  }

  return (
    [...program.types, ...program.aliases].some(({ span }) =>
      /^(type|immutable|typealias|abstract(?!\s+type\b))\s/.test(textOf(span)),
    ) ||
    program.methods.some(hasOldSignature) ||
    bodiesOf(program).some((body) => someExpression(body, isOldExpression))
  );
}
