import type { Catalogue } from "./entry.ts";

/** Warnings about forms of JavaScript and NumPy that compile here, and then do something else. */
export const habitDiagnostics = {
  "float-index": {
    about:
      "Warning: a subscript is certain to be a float or a fraction, as the result of `/`, `//` or of `floor(x)` is.",
    message: (kind = "float") => `this subscript is a ${kind}, but an index must be an integer`,
    hint: () =>
      "Divide integers with `÷`, as in `n ÷ 2` or `div(n, 2)`. Turn a float into one with `floor(Int, x)` or `round(Int, x)`.",
  },
  "negative-index": {
    about:
      "Warning: a subscript, or the end of a range in one, is a negative number, which does not count from the end.",
    message: () => "a negative subscript does not count from the end",
    hint: (fromEnd) => `Write \`${fromEnd}\`.`,
  },
  "symbol-index": {
    about: "Warning: a subscript such as `:n` is a symbol, not a range without a start.",
    message: (name) => `\`:${name}\` is a symbol, and no index`,
    hint: (name) => `A range needs both ends: write \`1:${name}\`.`,
  },
  "chained-index": {
    about: "Warning: a matrix is indexed as an array of rows would be, as in `A[i][j]`.",
    message: (matrix) => `with one subscript, the matrix ${matrix} gives a single number, not a row`,
    hint: (matrix, row, column) => `Write \`${matrix}[${row}, ${column}]\`.`,
  },
  "array-equals-number": {
    about: "Warning: a whole array is compared with a number, to which it is never equal.",
    message: () => "an array is never equal to a number",
    hint: (operator) => `To compare each element, write \`.${operator}\`.`,
  },
  "scaled-list": {
    about: "Warning: `[0] * n` multiplies the one element, and does not repeat it.",
    message: () => "this multiplies the one element, and does not repeat it",
    hint: (item, count) => `Write \`fill(${item}, ${count})\`.`,
  },
  "prefix-increment": {
    about: "Warning: `++i` and `--i` are two signs, and change nothing.",
    message: (sign) => `\`${sign}${sign}\` is only two signs, and changes nothing`,
    hint: (sign, target) => `Write \`${target} ${sign}= 1\`, as a statement of its own.`,
  },
} satisfies Catalogue;
