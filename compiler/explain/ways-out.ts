/** What a user can do about a finding, where there is something. Each goes by a phrase of the finding's text. */
const WAYS_OUT: readonly (readonly [phrase: string, wayOut: string])[] = [
  ["is accumulated in a fixed order", "Write `@simd for`, or use `sum`, if the last bits may differ."],
  [
    "several iterations may write one element",
    "If each iteration can own an element, loop over the output and gather into it.",
  ],
  ["an iteration may read or overwrite", "If the iterations need only the old values, write to a second array."],
  ["it has wide 64-bit integers", "Use `UInt32` or `Int32` where 32 bits are enough."],
  ["bitwise operations on Int values", "Convert with `x % UInt32` first."],
  [
    "has no vector form",
    "Compute that function in a loop of its own, or by a formula of those in docs/performance.md.",
  ],
  ["it changes the length of a vector", "Make the vector at its full length first, and count the entries in use."],
  ["it has effects, such as printing", "Move the printing out of the loop."],
  ["it holds a try", "Put the `try` around the loop."],
  ["it works on objects or strings", "Take the arrays and numbers out of their containers before the loop."],
  ["may be written before it is used", "Use it before the write, if that means the same."],
  ["its reader writes to what it reads", "Assign to another array."],
];

export const wayOutOf = (text: string): string | undefined => WAYS_OUT.find(([phrase]) => text.includes(phrase))?.[1];
