import type { Catalogue } from "./entry.ts";

export const syntaxDiagnostics = {
  "unexpected-character": {
    about: "The source holds a character that is part of no name, number or operator.",
    message: (character) => `unexpected character ${character}`,
    hint: () => "Remove it, or put it inside a string or a comment.",
  },
  "unexpected-token": {
    about: "Something stands where the grammar needs something else.",
    message: (found, expected) => `expected ${expected}, found ${found}`,
    hint: () => "Look for a missing operator, comma or bracket just before this place.",
  },
  unclosed: {
    about: "A bracket, block, string or comment is still open at the end of the source.",
    message: (opener) => `${opener} is never closed`,
    hint: (_opener, closer) => `Add the matching ${closer}.`,
  },
  "unexpected-end": {
    about: "The source stops in the middle of an expression.",
    message: (expected) => `expected ${expected}, found the end of the input`,
    hint: () => "Finish the expression, or remove its last operator.",
  },
  "invalid-number": {
    about: "A number is malformed, or too large for its type.",
    message: (text, cause) => `the number \`${text}\` ${cause}`,
    hint: () => "Integers have at most 64 bits. Write a larger value as a float, such as `1e20`.",
  },
  "invalid-escape": {
    about: "A backslash in a string or character starts no known escape.",
    message: (text) => `invalid escape \`${text}\``,
    hint: () => "Write `\\\\` for a backslash.",
  },
  "invalid-character-literal": {
    about: "Single quotes hold no character, or more than one.",
    message: () => "single quotes hold exactly one character",
    hint: () => "Write a string in double quotes. For a transpose, leave no space before the `'`.",
  },
  "invalid-interpolation": {
    about: "A `$` in a string is followed by neither a name nor a parenthesis.",
    message: () => "`$` in a string must be followed by a name or by `(`",
    hint: () => "Write `\\$` for a dollar sign.",
  },
  "mixed-separators": {
    about: "An array literal mixes separators in a way that has no meaning.",
    message: (what) => `an array literal cannot mix ${what}`,
    hint: () => "Write a vector as `[1, 2, 3]` and a matrix as `[1 2; 3 4]`.",
  },
  "source-too-large": {
    about: "The source is longer than the compiler accepts.",
    message: (limit) => `the source is longer than ${limit} characters`,
    hint: () => "Keep data in a file and pass it with `--input`, or as an argument.",
  },
  "nesting-too-deep": {
    about: "Brackets, blocks or operators are nested more deeply than the compiler accepts.",
    message: (limit) => `this is nested more than ${limit} levels deep`,
    hint: () => "Give the inner parts names of their own.",
  },
  "unsupported-feature": {
    about: "The program uses a part of Julia that dotfuse leaves out, such as macro definitions, `eval` or tasks.",
    message: (feature) => `dotfuse does not support ${feature}`,
    hint: () => "Write it with plain functions, loops and arrays.",
  },
  "unknown-package": {
    about: "The program loads a package that is not built in. A warning, since the program may not need it.",
    message: (name) => `the package \`${name}\` is not available: dotfuse cannot load outside packages`,
    hint: (_name, known) => `Remove it, and copy any functions you need from it into the program. Built in: ${known}.`,
  },
  "unknown-macro": {
    about: "The program calls a macro that is not built in.",
    message: (name) => `the macro \`@${name}\` is not supported`,
    hint: () => "Remove the macro, or write out what it stands for.",
  },
  "invalid-macro-call": {
    about: "A built-in macro has the wrong arguments.",
    message: (name, needs) => `\`@${name}\` needs ${needs}`,
    hint: (name) => `Spaces separate a macro's arguments. Write \`@${name}(…)\` to show where they end.`,
  },
  "invalid-assignment": {
    about: "The left side of `=` is not something that can be assigned.",
    message: (text) => `cannot assign to \`${text}\``,
    hint: () => "Assign to a name, an element, a field or a tuple of these. To compare, write `==`.",
  },
  "constant-reassigned": {
    about: "A name that stands for a function, a type or a constant is given another value.",
    message: (name, what) => `cannot assign to \`${name}\`: it is already ${what}`,
    hint: () => "Choose another name for one of them.",
  },
  "method-replaced": {
    about: "A constructor, or a method of a library function, is replaced after a statement has used it.",
    message: (name) => `this replaces a method of \`${name}\` that an earlier statement has used`,
    hint: () => "Give the new method a name of its own.",
  },
  "invalid-definition": {
    about: "A function or type definition is malformed.",
    message: (cause) => cause,
    hint: () => "A method looks like `f(x, y::Int = 1; scale = 2) = …`, and a field like `x::Float64`.",
  },
  "duplicate-name": {
    about: "Two parameters, fields or keyword arguments have one name.",
    message: (name, what) => `the ${what} \`${name}\` appears twice`,
    hint: () => "Rename or remove one of them.",
  },
  misplaced: {
    about: "A form such as `break`, `end`, `...` or `struct` stands where it has no meaning.",
    message: (form, place) => `${form} is only allowed ${place}`,
    hint: () => "Move it there, or remove it.",
  },
  "include-failed": {
    about: "A file named by `include` cannot be read, or includes itself.",
    message: (path, cause) => `cannot include ${path}: ${cause}`,
    hint: () => "The path is a plain string, relative to the file that holds the `include`.",
  },
  "unknown-dialect": {
    about: "A `# dialect:` line names neither dialect.",
    message: (name) => `unknown dialect \`${name}\``,
    hint: () => "Write `# dialect: classic` or `# dialect: modern`.",
  },
  "not-checked": {
    about: "The language server gave up on a program, since the compiler was too slow or failed.",
    message: (cause) => `this program is not checked: ${cause}`,
    hint: () => "Run `dotfuse check` on the file, which has no time limit.",
  },
  "inline-interpolation": {
    about: "A `jl` template holds a JavaScript interpolation.",
    message: () => "a jl template cannot interpolate JavaScript values",
    hint: () => "Make the value a parameter of the function, and pass it as an argument.",
  },
  "inline-tag-misused": {
    about: "The `jl` import is exported, or used other than as a template tag, so the build cannot compile it.",
    message: () => "jl is passed on from here as a value, so the whole compiler stays in the bundle",
    hint: () => "In each file that has a template, import jl straight from dotfuse and write it before the template.",
  },
  "inline-tag-uncompiled": {
    about: "A file uses `jl` where the plugin cannot replace it, such as one that another esbuild plugin loads.",
    message: () => "the jl templates of this file were not compiled, so the whole compiler stays in the bundle",
    hint: () => "Move the kernels to a .jl file, and import that.",
  },
  "inline-host-syntax": {
    about: "A JavaScript or TypeScript file with inline kernels does not parse.",
    message: (why) => `cannot read this file to find its jl kernels: ${why}`,
    hint: () => "Correct the syntax, or move the kernels to a .jl file.",
  },
} satisfies Catalogue;
