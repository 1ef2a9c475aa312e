/** The names by which Julia's users type what is not on a keyboard: `\div` and then Tab gives `÷`. */

const OPERATORS = `div ÷ le ≤ leq ≤ ge ≥ geq ≥ ne ≠ neq ≠ approx ≈ napprox ≉ equiv ≡ nequiv ≢ in ∈ notin ∉ ni ∋ nni ∌
  subseteq ⊆ supseteq ⊇ subsetneq ⊊ cup ∪ cap ∩ circ ∘ cdot ⋅ times × otimes ⊗ oplus ⊕ odot ⊙ sqrt √ cbrt ∛ xor ⊻
  veebar ⊻ nand ⊼ nor ⊽ pm ± mp ∓ neg ¬ wedge ∧ vee ∨ to → rightarrow → mapsto ↦`;
const LETTERS = `alpha α beta β gamma γ delta δ epsilon ϵ varepsilon ε zeta ζ eta η theta θ vartheta ϑ iota ι kappa κ
  lambda λ mu μ nu ν xi ξ pi π rho ρ sigma σ tau τ upsilon υ phi ϕ varphi φ chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ
  Lambda Λ Xi Ξ Pi Π Sigma Σ Phi Φ Psi Ψ Omega Ω euler ℯ ell ℓ hbar ħ nabla ∇ partial ∂ infty ∞ sum ∑ prod ∏ int ∫
  prime ′ hat \u0302 bar \u0304 dot \u0307 ddot \u0308 tilde \u0303`;

const pairsIn = (text: string): [string, string][] =>
  Array.from(text.matchAll(/(\S+) (\S+)/g), ([, name, symbol]) => [name, symbol]);

/** `\_1` is `₁`, and `\^T` is `ᵀ`. */
const scripts = (mark: string, plain: string, small: string): [string, string][] =>
  Array.from(plain, (character, k) => [mark + character, small[k]]);

/** By their names without the backslash. */
export const BACKSLASH_SYMBOLS: ReadonlyMap<string, string> = new Map([
  ...pairsIn(`${OPERATORS} ${LETTERS}`),
  ...scripts("_", "0123456789+-aehijklmnoprstuvx", "₀₁₂₃₄₅₆₇₈₉₊₋ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ"),
  ...scripts("^", "0123456789+-ijknT", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁱʲᵏⁿᵀ"),
]);

/** The backslash and the start of a name at the end of a text, and the symbols that they could become. */
export function backslashMatches(text: string): { typed: string; matches: [string, string][] } | undefined {
  const typed = /\\(?:[_^]\S?|[A-Za-z]*)$/.exec(text)?.[0];
  if (!typed) return undefined;
  return { typed, matches: [...BACKSLASH_SYMBOLS].filter(([name]) => name.startsWith(typed.slice(1))) };
}

/** The part of a name that a text ends in, which may be empty. */
export const nameAtEnd = (text: string): string => /[\p{L}_][\p{L}\p{N}\p{M}_!]*$/u.exec(text)?.[0] ?? "";
