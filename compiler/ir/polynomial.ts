/** Integer expressions in a normal form, so that indices, sizes and bounds can be compared and rearranged. */
import type { Atom, Var } from "./nodes.ts";

export interface Term {
  readonly coefficient: number;
  /** Sorted by id. */
  readonly factors: readonly Var[];
  readonly key: string;
}

export interface Polynomial {
  readonly constant: number;
  /** Sorted by key; no coefficient is zero. */
  readonly terms: readonly Term[];
}

const MAX_TERMS = 10;
const MAX_DEGREE = 4;
const MAX_COEFFICIENT = 2 ** 32;

export const constantPolynomial = (constant: number): Polynomial => ({ constant, terms: [] });

function term(coefficient: number, factors: readonly Var[]): Term {
  return { coefficient, factors, key: factors.map((factor) => factor.id).join("*") };
}

export const variablePolynomial = (variable: Var): Polynomial => ({ constant: 0, terms: [term(1, [variable])] });

export function polynomialOf(atom: Atom): Polynomial {
  if (atom.kind === "constant") return constantPolynomial(atom.value as number);
  atom.polynomial ??= variablePolynomial(atom);
  return atom.polynomial;
}

/** `a + scale * b` */
export function plus(a: Polynomial, b: Polynomial, scale = 1): Polynomial {
  const terms: Term[] = [];
  let i = 0;
  for (const next of b.terms) {
    while (i < a.terms.length && a.terms[i].key < next.key) terms.push(a.terms[i++]);
    const coefficient = scale * next.coefficient + (a.terms[i]?.key === next.key ? a.terms[i++].coefficient : 0);
    if (coefficient !== 0) terms.push({ coefficient, factors: next.factors, key: next.key });
  }
  while (i < a.terms.length) terms.push(a.terms[i++]);
  return { constant: a.constant + scale * b.constant + 0, terms };
}

export const minus = (a: Polynomial, b: Polynomial): Polynomial => plus(a, b, -1);
export const shifted = (a: Polynomial, by: number): Polynomial => ({ constant: a.constant + by, terms: a.terms });
export const scaled = (a: Polynomial, by: number): Polynomial => plus(constantPolynomial(0), a, by);
export const difference = (a: Atom, b: Atom): Polynomial => minus(polynomialOf(a), polynomialOf(b));

export function times(a: Polynomial, b: Polynomial): Polynomial {
  let product = scaled(b, a.constant);
  for (const left of a.terms) {
    product = plus(product, { constant: 0, terms: [left] }, b.constant);
    for (const right of b.terms) {
      const factors = [...left.factors, ...right.factors].sort((x, y) => x.id - y.id);
      product = plus(product, { constant: 0, terms: [term(left.coefficient * right.coefficient, factors)] });
    }
  }
  return product;
}

/** Small enough to work with, and for its coefficients to stay exact. */
export function isTractable(p: Polynomial): boolean {
  return (
    p.terms.length <= MAX_TERMS &&
    Math.abs(p.constant) <= MAX_COEFFICIENT &&
    p.terms.every((t) => t.factors.length <= MAX_DEGREE && Math.abs(t.coefficient) <= MAX_COEFFICIENT)
  );
}

/** Names the polynomial less its constant. */
export function termsKey(p: Polynomial, sign = 1): string {
  let key = "";
  for (const t of p.terms) key += `${sign * t.coefficient}x${t.key} `;
  return key;
}

export const polynomialKey = (p: Polynomial): string => termsKey(p) + p.constant;
export const isZero = (p: Polynomial): boolean => p.constant === 0 && p.terms.length === 0;

export function variablesOf(p: Polynomial): Var[] {
  return [...new Set(p.terms.flatMap((t) => t.factors))];
}

/** `p` as `slope * variable + rest`, unless it has a higher power of the variable. */
export function linearIn(p: Polynomial, variable: Var): { slope: Polynomial; rest: Polynomial } | undefined {
  let slope = constantPolynomial(0);
  const rest: Term[] = [];
  for (const t of p.terms) {
    const others = t.factors.filter((factor) => factor !== variable);
    if (others.length < t.factors.length - 1) return undefined;
    if (others.length === t.factors.length) rest.push(t);
    else if (others.length === 0) slope = shifted(slope, t.coefficient);
    else slope = plus(slope, { constant: 0, terms: [term(t.coefficient, others)] });
  }
  return { slope, rest: { constant: p.constant, terms: rest } };
}

/** Undefined if the variable has a higher power. */
export function substitute(p: Polynomial, variable: Var, value: Polynomial): Polynomial | undefined {
  const line = linearIn(p, variable);
  return line && plus(line.rest, times(line.slope, value));
}
