/** The grammar of JavaScript, TypeScript and Python, as patterns over a line that did not parse. */
import type { Place } from "./place.ts";
import { typeFor } from "./vocabulary.ts";

type Habit = readonly [pattern: RegExp, hint: string | ((...groups: string[]) => string)];

export const COMMENT = "A comment starts with `#`; `//` makes a fraction, as in `1 // 3`.";
export const LONG_COMMENT = "A comment starts with `#`, and a long one goes between `#=` and `=#`.";
export const ARROW = "Write an anonymous function with `->`, as in `x -> 2x` or `(a, b) -> a + b`; `=>` makes a pair.";
export const OBJECT = "Write an object as a named tuple, `(a = 1, b = 2)`, or declare a `struct`.";
export const LOGIC: Readonly<Record<string, string>> = { and: "a && b", or: "a || b", not: "!a" };

export const FLOAT32 = "Write a `Float32` with `f0`, as in `0.5f0`, or with `f` for the exponent's `e`, as in `1f-3`.";
export const RANGE = "Write a range as `1:n`, or with a step `1:2:n`. It includes its end, and indices start at 1.";
export const BRACES = "Blocks have no braces: remove `{`, and write `end` for `}`.";
const NO_EXPORT =
  "Remove `export`: a function whose parameters all have types is exported. To choose, add a line `export f, g`.";

export const increment = (target: string, sign: string): string =>
  `There is no \`${sign}${sign}\`: write \`${target} ${sign}= 1\`, as a statement of its own.`;

/** `text + by`, for a bound of a loop: `n - 1` plus one is `n`. */
function shifted(text: string, by: number): string {
  const bound = text.trim().replace(/([\w.]+)\.length\b/g, "length($1)");
  if (/^-?\d+$/.test(bound)) return String(Number(bound) + by);
  const [, base = bound, sign = "+", digits = "0"] = /^(.*?)\s*([+-])\s*(\d+)$/.exec(bound) ?? [];
  const offset = Number(sign + digits) + by;
  return offset === 0 ? base : `${base}${offset > 0 ? "+" : ""}${offset}`;
}

/** The loop that `for (let i = start; i < limit; update)` stands for. One over `0 … n - 1` is taken to run over indices. */
function countingLoop(name: string, start: string, test: string, limit: string, update: string): string {
  const [, sign, amount = "1"] = /([+-])(?:\1|=\s*(\w+)\s*$)/.exec(update) ?? [];
  if (!sign) return "Write this loop as `while test … end`.";
  const last = shifted(limit, test === "<=" || test === ">=" ? 0 : sign === "+" ? -1 : 1);
  const isOverIndices = sign === "+" ? start.trim() === "0" && test !== "<=" : last === "0";
  const step = sign === "-" ? [`-${amount}`] : amount === "1" ? [] : [amount];
  const range = [shifted(start, Number(isOverIndices)), ...step, shifted(last, Number(isOverIndices))].join(":");
  return `Write \`for ${name} in ${range}\` and close it with \`end\`. Indices start at 1, and a range includes its end.`;
}

const annotation = (name: string, type: string): string =>
  `Give a type with two colons: \`${name}::${typeFor(type) ?? type}\`.`;

const HEADER = String.raw`(?:function|if|elseif|else|for|while|try|catch|finally|do|struct)\b`;
/** Inside the parameter list of a definition, long or short. */
const IN_PARAMETERS = String.raw`(?<=^\s*(?:(?:function|def)\s+[\w!]*\s*\([^()]*|[\w!]+\([^()]*(?=[^()]*\)[^=]*=[^=])))`;

/**
 * A pattern must not fit good code that shares its line with some other fault. What one matches is hidden from those
 * below it, so that the `let` and the `++` in a loop's header get no hints of their own.
 */
const HABITS: readonly Habit[] = [
  [
    /(?<=^|[\s;])\/\/(?!=|\s*\((?!\w+ \w)|\s*\d+(?!\d|\s+(?!for\b|end\b|if\b|in\b)[A-Za-z])).*|(?<=^|;)\s*\/\/.*/,
    COMMENT,
  ],
  [/\/\*.*/, LONG_COMMENT],
  [
    /(?<=^\s*)(?:&&|\|\||\|>|\.?[*/]|[?:])(?=\s)/,
    "A line that is complete ends the statement: put the operator at the end of the line above.",
  ],
  [/`.*/, "Write a string in double quotes, and put a value into it with `$x` or `$(x + 1)`."],
  [/\$\{|\bf"/, 'Put a value into a plain string with `$`: `"x is $x"`, or `"$(x + 1)"`.'],
  [
    /^\s*(?:import\s+(?:numpy|scipy|math\b|[{*]|\w+\s+from\b)|from\s+[\w.]+\s+import\b).*/,
    'Remove this line: the library needs no import. To read another file, write `include("file.jl")`.',
  ],
  [/^\s*export\s+(?:default\b|(?=function\b|const\b|let\b|async\b|\{|[\w!]+\())/, NO_EXPORT],
  [/^\s*module\.exports\b.*/, NO_EXPORT.replace("`export`", "this line")],
  [
    /(?<=^\s*(?:(?:const|let|var)\s+)?)(\w+)\s*=\s*\([^()]*\)(?:\s*:\s*[\w[\]]+)?\s*=>/,
    (name) => `Write \`${name}(x::Float64) = …\`, or an anonymous function with \`->\`.`,
  ],
  [
    /^\s*(?:double|float|int|void)\s+(\w+)\s*(\(.*|=)/,
    (name, rest) =>
      rest === "="
        ? `A variable needs no declaration: write \`${name} = …\`.`
        : `Write \`function ${name}(x::Float64)\`, with no brace, and close it with \`end\`.`,
  ],
  [new RegExp(String.raw`(?<=(?:^|[}=(,;])\s*${HEADER}(?:.*[\s)])?)\{.*|^\s*\}.*`), BRACES],
  [/(?<=^\s*[\w!]+\([^()]*\)\s*)\{.*/, `Start a definition with \`function\`. ${BRACES}`],
  [
    /(?<=(?:^|[;)])\s*)(let|var)(?=\s+(\w*)(?:.*=|\s*;?\s*$))/,
    (word, name) =>
      `A variable needs no declaration: write \`${name || "x"} = …\` without \`${word}\`.` +
      (word === "let" ? " Here `let` opens a block, which needs an `end`." : ""),
  ],
  [/\bfor\s*\(\s*(?:\w+\s+)?(\w+)\s*=([^;]*);\s*\w+\s*([<>]=?|!==?)([^;]*);([^)]*)\)/, countingLoop],
  [
    /\bfor\s*\(.*\[\s*(\w+)\s*,\s*(\w+)\s*\]\s+of\b[^{]*/,
    (key, item) => `Write \`for (${key}, ${item}) in pairs(items)\`.`,
  ],
  [/\bfor\s*\([^;]*;[^;]*;[^)]*\)/, "Write `for i in 1:n`, or `while test`, and close it with `end`."],
  [
    /\bfor\s*(?:\(\s*(?:\w+\s+)?(\w+)\s+(?:of|in)|\s(\w+)\s+of)\s+([\w.]*)/,
    (inside, bare, items) => `Write \`for ${inside ?? bare} in ${items || "items"}\`, without parentheses.`,
  ],
  [/(?<=\bin\s+)range\([^,=]*(?:,[^,=]*){0,2}\)(?=\s*:\s*$)/, RANGE],
  [/\.\s*forEach\(.*/, "Write a loop: `for item in items … end`."],
  [/(?<=\)|\w)\s*=>\s*\{/, `${ARROW} A body of several lines goes between \`begin\` and \`end\`.`],
  [new RegExp(String.raw`${IN_PARAMETERS}(?<=[(,]\s*)(\w+)\??\s*:(?!:)\s*([A-Za-z][\w.]*(?:\[\])*)`), annotation],
  [
    new RegExp(
      String.raw`${IN_PARAMETERS}(?<=[(,]\s*)((?:Float|U?Int)\d*|double|float|int)\s+(?!for\b|in\b)([A-Za-z]\w*)`,
    ),
    (type, name) => annotation(name, type),
  ],
  [
    /(?<=^\s*(?:(?:let|var|const)\s+)?)([A-Za-z_]\w*)\s*:(?!:)\s*([A-Za-z][\w.]*(?:\[\])*)(?=\s*(?:=[^=]|[;,]?\s*$))/,
    annotation,
  ],
  [
    /(?<=^\s*(?:function|def)\b.*\))\s*(?::(?!:)|->)\s*[A-Za-z][\w.[\]]*/,
    "Leave the result's type out, since it is inferred, or write `function f(x)::Float64`.",
  ],
  [
    /::\s*((?:np|numpy)\.\w+|\w+(?:\[\])+|Array<\w+>)/,
    (type) => `Write \`${typeFor(type) ?? "Vector{Float64}"}\` for \`${type}\`.`,
  ],
  [
    /::\s*(Vector|Matrix|Complex)[<[](\w+)[>\]]/,
    (base, element) => `A type's parameters go in braces: \`${base}{${typeFor(element) ?? element}}\`.`,
  ],
  [
    /^\s*(?:def|func?|(?!function)f\w*n)\s+([\w!]+)(?=\().*/,
    (name) => `Write \`function ${name}(…)\`, with no colon or brace, and close it with \`end\`.`,
  ],
  [
    /^\s*(?:class|interface|type(?=\s+\w+\s*=\s*\{))\s+(\w+).*/,
    (name) => `Write \`struct ${name} … end\` with a field on each line, and its functions outside it.`,
  ],
  [/^\s*(?:switch\s*\(|case\s.*:|default:|match\s.*:\s*$).*/, "Write `if … elseif … else … end`."],
  [/^\s*do\s*\{.*/, "Write `while true … end`, with `test || break` as its last line."],
  [/^\s*except\b.*/, "Write `try … catch error … end`."],
  [
    /^\s*(?:async|await)\s/,
    "Everything runs in order here: leave asynchronous work to the JavaScript that calls this.",
  ],
  [/^\s*elif\b.*/, "Write `elseif`, without a colon."],
  [/\belse\s+if\b/, "Write `elseif` as one word."],
  [new RegExp(String.raw`(?<=^\s*${HEADER}.*):\s*$`), "Remove the colon, and close the block with `end`."],
  [/([\w.]+(?:\[[^\]]*\])?)([+-])\2(?![\w(])/, increment],
  [/\bthrow\s+(?:new\b|").*|^\s*raise\s.*/, 'Write `error("message")`, or `throw(ArgumentError("message"))`.'],
  [/\bnew\s+(\w+)/, (type) => construction(type) ?? `There is no \`new\`: write \`${type}(…)\`.`],
  [
    /(?<=[\w)\]'])(?<!\bend)(?:\s+@\s+|\s+@(?=\w\b)|@)(?=[\w([])/,
    "Write a matrix product as `A * B`. The elementwise product is `A .* B`.",
  ],
  [/\*\*/, "Write a power as `x^y`."],
  [/\?\?/, "Write `something(a, b)` for `a ?? b`."],
  [/\?\.(?=[A-Za-z])/, "There is no `?.`: write `isnothing(a) ? nothing : a.b`."],
  [/\blambda\b[\w\s,]*:/, "Write an anonymous function with `->`, as in `x -> 2x`."],
  [/\bis\s+(?:not\s+)?None\b/, "Write `isnothing(x)`, or `!isnothing(x)`."],
  [/(?<=[\w)\]]\s+)(and|or)(?=\s+[\w(!])/, (word) => `Write \`${LOGIC[word]}\`.`],
  [/\bnot\s+in\b/, "Write `!(item in items)`, or `item ∉ items`."],
  [/\binstanceof\b/, "Write `x isa Vector`."],
  [/(?<=[\w)\]]\s+)as\s+(?=[A-Za-z])/, "There are no casts: convert with `Float64(x)`, or check with `x::Float64`."],
  [/^\s*del(?:ete)?\s+(?=\w)/, "Write `deleteat!(x, i)` for a vector, and `delete!(d, key)` for a `Dict`."],
  [/\bnot\s+(?=[\w(])/, `Write \`${LOGIC.not}\`.`],
  [/(?<=[\w)\]"]\s+)(?<!\b(?:else|return)\s+)if\b(?!.*\bend\b).*\selse\s/, "Write `test ? a : b`."],
  [
    /\b(typeof|assert|print)\s+(?=[\w"])/,
    (word) => (word === "assert" ? "Write `@assert test`." : `Write \`${word}(x)\`.`),
  ],
  [/\bMath\.(max|min)\(\s*\.\.\.(\w+)/, (name, items) => `Write \`${name}imum(${items})\`.`],
  [/(?<=\w\[(?:[^\]]*,)?\s*)\.\.\.(?=\s*[,\]])/, "Write a `:` for each dimension, as in `A[:, :, 1]`."],
  [
    /(?<=\w\[(?:[^\]]*,)?\s*)-(\d+):(?=\s*[,\]])/,
    (count) => `Write \`${shifted("end", 1 - Number(count))}:end\` for the last ${count}.`,
  ],
  [/(?<=[[(,]\s*)(?:\.\.\.|\*)(\w+)/, (name) => `The dots go after what is spread: \`${name}...\`.`],
  [/(?<=\w\[(?:[^\]]*,)?\s*\w*)::\s*-1/, "Write `reverse(x)`, or `x[end:-1:1]`."],
  [
    /(?<=\w\[(?:[^\]]*,)?\s*\w*)::\s*(\d+)/,
    (step) => `Write \`x[1:${step}:end]\`: the step goes in the middle, and indices start at 1.`,
  ],
  [
    /(?<=\w\[(?:[^\]]*,)?\s*):(?=[\d-])/,
    "A range needs both ends: `x[1:3]` is the first three, and `x[1:end-1]` all but the last.",
  ],
  [/(?<=[=(,]\s*|\breturn\s+)\{\s*(?:(?:\w+|"[^"]*")\s*:|$)/, OBJECT],
  [
    /(?<=^\s*)if\s*\(.*\)\s+(?!.*\bend\b)(?:return|break|continue|[\w[\].]+\s*[-+*/]?=(?!=))/,
    "An `if` needs its `end` even on one line: `if test; …; end`, or `test && return x`.",
  ],
];

/** What stands for `new Float32Array(n)`. */
export function construction(name: string): string | undefined {
  const type = typeFor(name);
  const element = /^Vector\{(.*)\}$/.exec(type ?? "")?.[1] ?? (name === "Array" ? "Float64" : undefined);
  if (element)
    return `Write \`zeros(${element}, n)\` for a new array, \`${element}[1, 2]\` for a literal, and \`Vector{${element}}\` for its type.`;
  return name === "Map" ? "Write `Dict{String,Float64}()`, with the types of its keys and values." : undefined;
}

const MOST_HINTS = 3;

/** Has a hint if a habit starts at the fault or before it. A line is reported once, so its other habits come along. */
export function grammarHint({ before, marked, after }: Place): string | undefined {
  let line = before + marked + after;
  const found: { at: number; hint: string }[] = [];
  for (const [pattern, hint] of HABITS) {
    const match = pattern.exec(line);
    if (!match) continue;
    found.push({ at: match.index, hint: typeof hint === "string" ? hint : hint(...match.slice(1)) });
    line = line.slice(0, match.index) + " ".repeat(match[0].length) + line.slice(match.index + match[0].length);
  }
  if (!found.some(({ at }) => at <= before.length + marked.length)) return undefined;
  const hints = found.sort((a, b) => a.at - b.at).map(({ hint }) => hint);
  return hints.slice(0, MOST_HINTS).join(" ");
}
