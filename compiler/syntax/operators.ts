/** How tightly the infix operators bind. Assignment, `?:` and `^` have grammar rules of their own. */
export const Precedence = {
  arrow: 1,
  or: 2,
  and: 3,
  comparison: 4,
  pipeLeft: 5,
  pipeRight: 6,
  range: 7,
  plus: 8,
  times: 9,
  rational: 10,
  shift: 11,
} as const;

const words = (text: string): string[] => text.split(" ");

const LEVELS: readonly (readonly [number, string])[] = [
  [Precedence.arrow, "→ ← ↔ ↦ ⇒"],
  [Precedence.or, "||"],
  [Precedence.and, "&&"],
  [
    Precedence.comparison,
    "< > <= >= == != === !== ≤ ≥ ≠ ≡ ≢ ≈ ≉ ≃ ≅ ∈ ∉ ∋ ∌ ⊆ ⊈ ⊊ ⊂ ⊇ ⊉ ⊋ ⊃ ≺ ≻ ≪ ≫ ∝ ∥ ⟂ <: >: in isa",
  ],
  [Precedence.pipeLeft, "<|"],
  [Precedence.pipeRight, "|>"],
  [Precedence.range, ": .."],
  [Precedence.plus, "+ - | $ ⊻ ⊽ ∪ ∨ ⊕ ⊖ ⊞ ⊟ ⊔ ± ∓"],
  [Precedence.times, "* / \\ % & ÷ ⊼ ∩ ∧ ∘ ⋅ × ⊗ ⊘ ⊙ ⊚ ⊛ ⊠ ⊡ ⊓ ∗ ∙ ⋆ ⋄"],
  [Precedence.rational, "//"],
  [Precedence.shift, "<< >> >>>"],
];

export const INFIX: ReadonlyMap<string, number> = new Map(
  LEVELS.flatMap(([level, names]) => words(names).map((name) => [name, level] as const)),
);

export const PREFIX: ReadonlySet<string> = new Set(words("+ - ! ~ ¬ √ ∛ ∜ ± ∓"));

export const ASSIGNMENTS: ReadonlySet<string> = new Set(
  words("= += -= *= /= //= \\= ^= %= ÷= &= |= $= ⊻= <<= >>= >>>="),
);

/** Operators that are grammar, and name no function. */
export const SYNTACTIC: ReadonlySet<string> = new Set([...ASSIGNMENTS, ...words("&& || -> :: ... . ? ' .'")]);

export const UNDOTTABLE: ReadonlySet<string> = new Set(words("-> :: ... .. . ? : ' .'"));

export const OPERATORS: ReadonlySet<string> = new Set([...INFIX.keys(), ...PREFIX, ...SYNTACTIC, "^", "=>"]);

export const KEYWORDS: ReadonlySet<string> = new Set(
  words(
    "baremodule begin break catch const continue do else elseif end export false finally for function global if " +
      "import let local macro module quote return struct true try using while",
  ),
);
