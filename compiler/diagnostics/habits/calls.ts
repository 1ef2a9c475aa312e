/** Calls, operators and properties that parse, but mean something else here or nothing. */
import { ARROW, COMMENT, FLOAT32, increment, RANGE } from "./grammar.ts";
import { isArrowParameter, qualifiedHint } from "./names.ts";
import { entryOf, type Place } from "./place.ts";
import { KEYWORDS, MEMBERS, SAME_METHODS } from "./vocabulary.ts";

/** A struct of the program's own is better served by the list of its fields. */
const BUILT_IN_VALUE =
  /^(Vector|Matrix|Array|SubArray|Adjoint|Transpose|\w+Range\w*|Sparse\w+|Bit\w+|String|Float\d+|U?Int\d+|Complex\w*|Dict|Set|N?Tuple|Type)\b/;

/** `x.length`, `A.T`, `x.push(1)`. */
export function memberHint({ written, after }: Place, cause: string): string | undefined {
  const [, type, member] = /^(.*) has no field (\w+)$/.exec(cause) ?? [];
  if (!member || !BUILT_IN_VALUE.test(type)) return undefined;
  if (type.startsWith("Type")) return qualifiedHint(written);
  if (member === "length" && /\.length\s*=[^=]/.test(written)) return "Write `resize!(x, n)`.";
  const object = /^(.{1,30})\.\w+$/.exec(written)?.[1] ?? "x";
  if (member === "T") return `Write \`transpose(${object})\`, or \`${object}'\`, which also conjugates.`;
  const axis = member === "shape" && /^\[(\d)\]/.exec(after)?.[1];
  const isProduct = member === "dot" && type.startsWith("Matrix");
  const form = axis ? `size(@, ${Number(axis) + 1})` : isProduct ? "@ * y" : entryOf(MEMBERS, member);
  if (form) return `Write \`${form.replaceAll("@", () => object)}\`.`;
  if (!after.startsWith("(")) return undefined;
  if (!SAME_METHODS.has(member))
    return `There are no methods on values: look for a function in the function reference, and call it as \`f(${object})\`.`;
  const axisHint = /^\([^()]*\baxis\b/.test(after) ? ` ${KEYWORDS.axis[1]}` : "";
  return `There are no methods on values: a function is called as \`${member}(${object})\`.${axisHint}`;
}

/** By the call as a message shows it, such as `+(::String, ::Int64)`. */
const CALLS: readonly (readonly [RegExp, string])[] = [
  [/^Pair\b/, ARROW],
  [/^\/\/\(/, `${COMMENT} To divide and round down, write \`fld(a, b)\`.`],
  [/^\+\(.*::String\b/, 'Join strings with `a * b`, or write `string(a, b)` or `"$a$b"`.'],
  [
    /^(\||>>>?)\(::Float\d+, /,
    "Bit operators take integers. To drop a fraction, write `trunc(Int, x)` or `floor(Int, x)`.",
  ],
  [/^~\(::Float\d+\)/, "Bit operators take integers. To drop a fraction, write `trunc(Int, x)`."],
  [/^!\(::(U?Int|Float)\d+\)/, "Only a `Bool` is true or false: write `x == 0`."],
  [/^(Number|Float\d+|U?Int\d*|int|float)\(::String\)/, "Write `parse(Float64, text)` or `parse(Int, text)`."],
  [/^String\(::(U?Int|Float)\d+\)/, "Write `string(x)`."],
  [/^Number\(::(U?Int|Float|Bool)/, "Write `Float64(x)`."],
  [/^\/\(::Vector.*, ::Vector/, "Write `x ./ y` to divide element by element."],
  [/^(zeros|ones)\(::Vector/, "Give the sizes one by one, as in `zeros(m, n)`."],
  [/^(zeros|ones|rand|randn)\(::.*, ::Type\{/, "The element type goes first, as in `zeros(Float32, n)`."],
  [/^sort!?\(::.*, ::typeof/, "Write `sort(x)`, `sort(x; rev = true)`, or with a key `sort(x; by = abs)`."],
  [/^setindex!\(::(Float|U?Int)\d+,/, "A number has no elements. An element of a matrix is `A[i, j]`, not `A[i][j]`."],
  [/^Array\(::Int64\)/, "Write `zeros(n)`, or `fill(value, n)`."],
  [
    /^(zeros|ones|falses|trues)\((::Type\{\w+\}, )?(::Int64, )*::Float\d+/,
    "A size must be an integer, and `/` always gives a float: write `n ÷ 2` (or `div(n, 2)`), or `floor(Int, x)`.",
  ],
];

/** In `sum(x => x^2, x)` the parameter is an array outside the arrow, so the first thing to fail is the body. */
export function arrowHint(place: Place): string | undefined {
  const parameter = /\((\w+)\s*=>[^,]*$/.exec(place.before)?.[1];
  const isUsed = parameter && place.marked.split(/\W+/).some((word) => word.replace(/^\d+/, "") === parameter);
  return isUsed && isArrowParameter(place, parameter) ? ARROW : undefined;
}

export function callHint({ before, marked }: Place, call: string): string | undefined {
  if (/^\s*for\b[^;]*;[^;]*;\s*$/.test(before) && /\+\+|--/.test(marked))
    return "Write `for i in 1:n`, or with a step `for i in n:-1:1`. Indices start at 1.";
  const stepped = /^(?:(.+?)([+-])\2|([+-])\3(.+))$/.exec(marked);
  if (stepped && /^[+-]\(/.test(call)) return increment(stepped[1] ?? stepped[4], stepped[2] ?? stepped[3]);
  if (/^[\d.]+(e-?\d+)?f$/.test(marked)) return FLOAT32;
  if (/^range\([^,;=]*(,[^,;=]*)?\)$/.test(marked)) return RANGE;
  return CALLS.find(([pattern]) => pattern.test(call))?.[1];
}

/** `known` lists the keywords that the method has. */
export function keywordHint(name: string, known: string): string | undefined {
  const [ours, hint] = Object.hasOwn(KEYWORDS, name) ? KEYWORDS[name] : [];
  return ours === "" || known.split(", ").includes(ours ?? "?") ? hint : undefined;
}
