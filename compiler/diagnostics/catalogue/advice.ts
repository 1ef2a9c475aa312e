import type { Catalogue } from "./entry.ts";

/** Warnings: the program compiles, but is unlikely to mean what its author thinks. */
export const adviceDiagnostics = {
  "dialect-unchosen": {
    about:
      "Warning: a file names no dialect, has no spelling of 2013, and uses a form whose value depends on the dialect.",
    message: (what) => `no dialect is chosen, so this is read as classic: ${what}`,
    hint: () =>
      'Add the line "# dialect: modern" at the top of the file for the meaning in Julia 1.x, or "# dialect: classic" to keep this one.',
  },
  "promotion-changes-value": {
    about:
      "Warning: numbers of two types meet, and promoting one stops it wrapping, rounds it or picks another method for it.",
    message: (subject, from, to, effect) =>
      `${subject} is promoted from ${from} to ${to} where paths meet, so ${effect}`,
    hint: (_, from, to) => `Give it one type on every path, with ${from}(…) or ${to}(…).`,
  },
  "float32-widened": {
    about: "Warning: a `Float64` constant turns the result of an export on `Float32` values into `Float64`.",
    message: (name, result) => `a Float64 constant here makes ${name} return ${result}, though it is given Float32`,
    hint: (_, __, constant) =>
      `Write ${constant} to stay in Float32, or convert with Float64(…) if the wider result is meant.`,
  },
  "no-bigfloat": {
    about: "Warning: an operation on a `BigInt` gives a `Float64`, where Julia gives a `BigFloat`.",
    message: () => "this gives a Float64, with 16 digits, where Julia gives a BigFloat",
    hint: () =>
      "For an exact result use ÷, // or isqrt. If a float will do, write Float64(x), or Float64(a // b) for a ratio.",
  },
  "undefined-e": {
    about: "Warning: a program in the modern dialect reads `e` without defining it, and gets Euler's number.",
    message: () => "e is not defined in Julia 1.x; here it is Euler's number, 2.718…",
    hint: () => "Write ℯ or exp(1) for that number. Otherwise define e, or check the spelling.",
  },
  "lost-assignment": {
    about: "Warning: a parameter is assigned and then never read, so the assignment changes nothing.",
    message: (name) =>
      `assigning the parameter ${name} does not change the caller's value, and ${name} is not read again`,
    hint: (name) => `To write into an array, use ${name} .= … or ${name}[i] = …. Otherwise return the value.`,
  },
  "zero-index": {
    about: "Warning: a subscript is certain to be 0.",
    message: (when) => `this subscript is 0${when}, but indices start at 1`,
    hint: () => "Indices start at 1: the first element is x[1], the last x[end], and a loop runs over 1:length(x).",
  },
  "not-exported": {
    about: "Warning: a function that the program never calls is not exported, since a parameter lacks a type.",
    message: (name, parameter) =>
      `${name} is neither called nor exported, since its parameter ${parameter} has no type`,
    hint: (_, parameter) => `Declare every parameter's type, as in ${parameter}::Float64.`,
  },
} satisfies Catalogue;
