/** Calls, operators and properties that parse, but mean something else here or nothing. */
import { ARROW, COMMENT, increment } from "./grammar.ts";
import { qualifiedHint } from "./names.ts";
import { entryOf, type Place } from "./place.ts";
import { KEYWORDS, MEMBERS } from "./vocabulary.ts";

/** A struct of the program's own is better served by the list of its fields. */
const BUILT_IN_VALUE =
  /^(Vector|Matrix|Array|SubArray|Adjoint|Transpose|\w+Range\w*|Sparse\w+|Bit\w+|String|Float\d+|U?Int\d+|Complex\w*|Dict|Set|N?Tuple|Type)\b/;

/** `x.length`, `A.T`, `x.push(1)`. */
export function memberHint({ written, after }: Place, cause: string): string | undefined {
  const [, type, member] = /^(.*) has no field (\w+)$/.exec(cause) ?? [];
  if (!member || !BUILT_IN_VALUE.test(type)) return undefined;
  if (type.startsWith("Type")) return qualifiedHint(written);
  if (member === "length" && /\.length\s*=[^=]/.test(written)) return "Write `resize!(x, n)`.";
  const object = /^([\w.[\]]+)\.\w+$/.exec(written)?.[1] ?? "x";
  if (member === "T") return `Write \`transpose(${object})\`, or \`${object}'\`, which also conjugates.`;
  const form = member === "shape" && after.startsWith("[") ? "size(@, 1)" : entryOf(MEMBERS, member);
  if (form) return `Write \`${form.replaceAll("@", () => object)}\`.`;
  return after.startsWith("(")
    ? `There are no methods on values: a function is called as \`${member}(${object})\`.`
    : undefined;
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
  [/^Array\(::Int64\)/, "Write `zeros(n)`, or `fill(value, n)`."],
  [
    /^(zeros|ones|falses|trues)\((::Type\{\w+\}, )?(::Int64, )*::Float\d+/,
    "A size must be an integer, and `/` always gives a float: write `n ÷ 2` (or `div(n, 2)`), or `floor(Int, x)`.",
  ],
];

export function callHint({ marked }: Place, call: string): string | undefined {
  const stepped = /^(?:(.+?)([+-])\2|([+-])\3(.+))$/.exec(marked);
  if (stepped && /^[+-]\(/.test(call)) return increment(stepped[1] ?? stepped[4], stepped[2] ?? stepped[3]);
  if (/^range\([^,;=]*(,[^,;=]*)?\)$/.test(marked))
    return "Write a range as `1:n`, or with a step `1:2:n`. It includes its end, and indices start at 1.";
  return CALLS.find(([pattern]) => pattern.test(call))?.[1];
}

/** `known` lists the keywords that the method has. */
export function keywordHint(name: string, known: string): string | undefined {
  const [ours, hint] = Object.hasOwn(KEYWORDS, name) ? KEYWORDS[name] : [];
  return ours === "" || known.split(", ").includes(ours ?? "?") ? hint : undefined;
}
