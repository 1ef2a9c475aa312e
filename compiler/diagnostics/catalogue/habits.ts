import type { Catalogue } from "./entry.ts";

/** Warnings about forms of JavaScript and NumPy that compile here, and then do something else. */
export const habitDiagnostics = {
  "float-index": {
    about: "Warning: a subscript is certain to be a float, as the result of `/` or of `floor(x)` is.",
    message: () => "this subscript is a float, but an index must be an integer",
    hint: () =>
      "Divide integers with `÷`, as in `n ÷ 2` or `div(n, 2)`. Turn a float into one with `floor(Int, x)` or `round(Int, x)`.",
  },
  "negative-index": {
    about: "Warning: a subscript is a negative number, which does not count from the end.",
    message: () => "a negative subscript does not count from the end",
    hint: (fromEnd) => `Write \`${fromEnd}\`.`,
  },
  "prefix-increment": {
    about: "Warning: `++i` and `--i` are two signs, and change nothing.",
    message: (sign) => `\`${sign}${sign}\` is only two signs, and changes nothing`,
    hint: (sign, target) => `Write \`${target} ${sign}= 1\`, as a statement of its own.`,
  },
} satisfies Catalogue;
