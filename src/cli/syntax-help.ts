/** What the REPL's `?` says of syntax, which has no docstrings. Each row has the spellings, and then the text. */
const TOPICS: readonly (readonly [string, string])[] = [
  ["end", "Closes a block, as } does in JavaScript. Inside brackets it is the last index: x[end], x[2:end]."],
  [
    ". .+ .- .* ./ .^ @.",
    "A dot applies an operator or a function to each element: x .* y, sin.(x). @. dots a whole expression.",
  ],
  [
    ".= .+= .-= .*= ./=",
    "Writes into the elements of an array: y .= 2 .* x. Without the dot, y = … only points the name at a new array.",
  ],
  ["::", "Gives a type: f(x::Vector{Float32}) = 2x. A function whose parameters all have types is exported."],
  ["->", "Makes an anonymous function, as => does in JavaScript: map(v -> 2v, x)."],
  ["...", "Spreads a collection into arguments, and goes after it: max(t...). In a definition it gathers the rest."],
  [
    "for",
    "for i in 1:length(x) … end runs from 1 to the length, both included, and for v in x … end over the elements.",
  ],
  [
    "while break continue",
    "while test … end repeats, and break and continue work as in JavaScript. The test must be a Bool.",
  ],
  ["if elseif else", "if a … elseif b … else … end, or test ? a : b. A test must be a Bool: write x != 0, not x."],
  [
    "function return",
    "function f(x) … end, or on one line f(x) = …. Without return, its value is that of its last expression.",
  ],
  [
    "struct mutable",
    "struct Point; x::Float64; y::Float64; end declares a type, and Point(1, 2) makes one. Only a mutable struct's fields can be set.",
  ],
  [
    "let const",
    "A variable needs no declaration: write x = 1. let opens a block with variables of its own, and const marks a constant.",
  ],
  ["try catch", 'try … catch error … end, with an optional finally. error("message") throws.'],
  ["using import", "using FFTW brings in the names of a built-in package. The rest of the library needs no import."],
];

export const syntaxHelp = (word: string): string | undefined =>
  TOPICS.find(([spellings]) => spellings.split(" ").includes(word))?.[1];
