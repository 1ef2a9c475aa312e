/** How numbers, types, operators and library functions are written. */
import type { Node, Type } from "./tree.ts";

const INFIX = new Set("+ - * / & | ⊻ << >> >>> < <= > >= == != ^".split(" "));
type Spelling = (args: string[], type?: Type) => string;

/** A function of a vector needs no `dims`, unless it is a reduction. */
const along =
  (name: string): Spelling =>
  ([a, dim], type) =>
    type?.shape.length === 1 && /^(cumsum|reverse|diff|sort)$/.test(name)
      ? `${name}(${a})`
      : `${name}(${a}; dims=${dim})`;

/** Library functions whose spelling is not a plain call. */
const MODERN: Record<string, Spelling> = {
  zeros: (args, type) => `zeros(${[type?.element, ...args].join(", ")})`,
  empty: (_, type) => `${type?.element}[]`,
  plus: ([a, b]) => `(${a} + ${b})`,
  minus: ([a, b]) => `(${a} - ${b})`,
  scale: ([a, b]) => `(${a} * ${b})`,
  product: ([a, b]) => `(${a} * ${b})`,
  reinterpret: ([a], type) => `reinterpret(${type?.element}, ${a})`,
  equal: ([a, b]) => `(${a} == ${b})`,
  refill: (args) => `((list, count, item) -> fill!(resize!(list, count), item))(${args.join(", ")})`,
  truncate: ([a, length]) => `resize!(${a}, min(length(${a}), ${length}))`,
  sumAlong: along("sum"),
  maximumAlong: along("maximum"),
  minimumAlong: along("minimum"),
  dropdims: along("dropdims"),
  cumsum: along("cumsum"),
  reverse: along("reverse"),
  diff: along("diff"),
  sort: along("sort"),
  cat: ([a, b, dim]) => (dim === "3" ? `cat(${a}, ${b}; dims=3)` : `${dim === "1" ? "vcat" : "hcat"}(${a}, ${b})`),
  circshift: ([a, ...shifts]) => `circshift(${a}, (${shifts.join(", ")}))`,
  permutedims: ([a, ...order]) =>
    order.length === 2 ? `permutedims(${a})` : `permutedims(${a}, (${order.join(", ")}))`,
};

const CLASSIC: Record<string, Spelling> = {
  ...MODERN,
  empty: (_, type) => `Array(${type?.element}, 0)`,
  maximum: ([a]) => `max(${a})`,
  minimum: ([a]) => `min(${a})`,
  argmax: ([a]) => `indmax(${a})`,
  argmin: ([a]) => `indmin(${a})`,
  sumAlong: ([a, dim]) => `sum(${a}, ${dim})`,
  cumsum: ([a, dim]) => `cumsum(${a}, ${dim})`,
  dropdims: ([a, dim]) => `squeeze(${a}, ${dim})`,
  reverse: ([a, dim]) => `flipdim(${a}, ${dim})`,
  cat: ([a, b, dim]) => (dim === "1" ? `[${a}, ${b}]` : `cat(${dim}, ${a}, ${b})`),
  repeat: (args) => `${args.length === 3 ? "repmat" : "repeat"}(${args.join(", ")})`,
  "pushfirst!": (args) => `unshift!(${args.join(", ")})`,
  "popfirst!": ([a]) => `shift!(${a})`,
};

export function libraryText({ callee = "", type }: Node, args: string[], isClassic: boolean): string {
  return (isClassic ? CLASSIC : MODERN)[callee]?.(args, type) ?? `${callee}(${args.join(", ")})`;
}

export function literalText({ value, type }: Node): string {
  if (Array.isArray(value)) return `complex(${value.map((part) => floatText(part, false)).join(", ")})`;
  const text = typeof value === "number" ? floatText(value, type?.element === "Float32") : String(value);
  if (type?.element === "UInt64") return `0x${value?.toString(16).padStart(16, "0")}`;
  if (typeof value === "bigint" && type && type.element !== "Int" && type.element !== "Int64")
    return `${type?.element}(${text})`;
  return text.startsWith("-") ? `(${text})` : text;
}

function floatText(value: number, isSingle: boolean): string {
  if (!Number.isFinite(value)) return String(value).replace("Infinity", "Inf") + (isSingle ? "32" : "");
  const [digits, exponent] = (Object.is(value, -0) ? "-0" : String(value)).replace("+", "").split("e");
  const decimal = digits.includes(".") ? digits : `${digits}.0`;
  return isSingle ? `${decimal}f${exponent ?? 0}` : exponent ? `${decimal}e${exponent}` : decimal;
}

export function operationText({ op, callee = "", type }: Node, args: string[]): string {
  const dot = op === "dot" ? "." : "";
  if (callee === "convert") return `${type?.element}${dot}(${args[0]})`;
  if (callee === "wrap") return `(${args[0]} ${dot}% ${type?.element})`;
  if (callee.endsWith("To")) return `${callee.slice(0, -2)}${dot}(${type?.element}, ${args[0]})`;
  if (callee === "negate") return `(${dot}-${args[0]})`;
  if (callee === "!" || callee === "~") return `(${dot}${callee}${args[0]})`;
  return INFIX.has(callee) ? `(${args[0]} ${dot}${callee} ${args[1]})` : `${callee}${dot}(${args.join(", ")})`;
}

export const typeText = ({ element, shape }: Type): string =>
  [element, `Vector{${element}}`, `Matrix{${element}}`, `Array{${element},3}`][shape.length];
