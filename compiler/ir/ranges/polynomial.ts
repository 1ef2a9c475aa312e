/** Integer expressions in a normal form, so that indices, sizes and bounds can be compared and rearranged. */
import type { Atom, Var } from "../nodes.ts";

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
  /** What `unsignedKey` gave. */
  key: string | undefined;
}

const MAX_TERMS = 10;
const MAX_DEGREE = 4;
const MAX_COEFFICIENT = 2 ** 32;

const NO_TERMS: readonly Term[] = [];

const polynomial = (constant: number, terms: readonly Term[]): Polynomial => ({ constant, terms, key: undefined });
export const constantPolynomial = (constant: number): Polynomial => polynomial(constant, NO_TERMS);

function term(coefficient: number, factors: readonly Var[]): Term {
  return { coefficient, factors, key: factors.map((factor) => factor.id).join("*") };
}

const variablePolynomial = (variable: Var): Polynomial =>
  polynomial(0, [{ coefficient: 1, factors: [variable], key: `${variable.id}` }]);

export function polynomialOf(atom: Atom): Polynomial {
  if (atom.kind === "constant") return constantPolynomial(atom.value as number);
  atom.polynomial ??= variablePolynomial(atom);
  return atom.polynomial;
}

/** `a + scale * b` */
export function plus(a: Polynomial, b: Polynomial, scale = 1): Polynomial {
  const constant = a.constant + scale * b.constant + 0;
  if (b.terms.length === 0) return { constant, terms: a.terms, key: a.key };
  const terms: Term[] = [];
  let i = 0;
  for (let j = 0; j < b.terms.length; j++) {
    const next = b.terms[j];
    while (i < a.terms.length && a.terms[i].key < next.key) terms.push(a.terms[i++]);
    const coefficient = scale * next.coefficient + (a.terms[i]?.key === next.key ? a.terms[i++].coefficient : 0);
    if (coefficient !== 0) terms.push({ coefficient, factors: next.factors, key: next.key });
  }
  while (i < a.terms.length) terms.push(a.terms[i++]);
  return polynomial(constant, terms);
}

export const minus = (a: Polynomial, b: Polynomial): Polynomial => plus(a, b, -1);
export const shifted = (a: Polynomial, by: number): Polynomial => ({
  constant: a.constant + by,
  terms: a.terms,
  key: a.key,
});
export const scaled = (a: Polynomial, by: number): Polynomial => plus(constantPolynomial(0), a, by);
export const difference = (a: Atom, b: Atom): Polynomial => minus(polynomialOf(a), polynomialOf(b));

export function times(a: Polynomial, b: Polynomial): Polynomial {
  if (b.terms.length === 0) return scaled(a, b.constant);
  let product = scaled(b, a.constant);
  for (const left of a.terms) {
    product = plus(product, polynomial(0, [left]), b.constant);
    for (const right of b.terms) {
      const factors = [...left.factors, ...right.factors].sort((x, y) => x.id - y.id);
      product = plus(product, polynomial(0, [term(left.coefficient * right.coefficient, factors)]));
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

/** Of its first term. */
export const isPositive = (p: Polynomial): boolean => p.terms.length === 0 || p.terms[0].coefficient > 0;

/** Names the polynomial less its constant, and its negative too. */
export function unsignedKey(p: Polynomial): string {
  if (p.key !== undefined) return p.key;
  const sign = isPositive(p) ? 1 : -1;
  p.key = "";
  for (let k = 0; k < p.terms.length; k++) p.key += `${sign * p.terms[k].coefficient}x${p.terms[k].key} `;
  return p.key;
}

/** Names the polynomial less its constant. */
export const termsKey = (p: Polynomial): string => (isPositive(p) ? unsignedKey(p) : `-${unsignedKey(p)}`);

export const polynomialKey = (p: Polynomial): string => termsKey(p) + p.constant;
export const isZero = (p: Polynomial): boolean => p.constant === 0 && p.terms.length === 0;

export function variablesOf(p: Polynomial): Var[] {
  return [...new Set(p.terms.flatMap((t) => t.factors))];
}

/** The variable that was made last, of those that pass the test. */
export function latestIn(p: Polynomial, test: (variable: Var) => boolean): Var | undefined {
  let latest: Var | undefined;
  for (const { factors } of p.terms) {
    const variable = factors.findLast(test);
    if (variable && (!latest || variable.id > latest.id)) latest = variable;
  }
  return latest;
}

/** `p` as `slope * variable + rest`, unless it has a higher power of the variable. */
export function linearIn(p: Polynomial, variable: Var): { slope: Polynomial; rest: Polynomial } | undefined {
  let slope = constantPolynomial(0);
  const rest: Term[] = [];
  for (const t of p.terms) {
    const others = t.factors.includes(variable) ? t.factors.filter((factor) => factor !== variable) : t.factors;
    if (others.length < t.factors.length - 1) return undefined;
    if (others.length === t.factors.length) rest.push(t);
    else if (others.length === 0) slope = shifted(slope, t.coefficient);
    else slope = plus(slope, polynomial(0, [term(t.coefficient, others)]));
  }
  return { slope, rest: polynomial(p.constant, rest) };
}

/** Undefined if the variable has a higher power. */
export function substitute(p: Polynomial, variable: Var, value: Polynomial): Polynomial | undefined {
  const line = linearIn(p, variable);
  return line && plus(line.rest, times(line.slope, value));
}
