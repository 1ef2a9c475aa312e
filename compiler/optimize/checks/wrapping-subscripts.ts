/**
 * Subscripts that keep themselves in range: `mod1(i, n)`, `clamp(i, 1, n)`, and the position in a ring buffer, which a
 * loop carries and sets back at the end. None is linear, but each is shown to lie in `1:n` from little more than `n ≥ 1`.
 */
import type { Atom, For, Var } from "../../ir/nodes.ts";
import { within } from "../../ir/ranges/conditions.ts";
import { Knowledge } from "../../ir/ranges/knowledge.ts";
import { constantPolynomial, minus, type Polynomial, polynomialOf, shifted } from "../../ir/ranges/polynomial.ts";

const ARITHMETIC = new Set(["add", "sub", "select", "min", "max", "rem", "checked", "narrow"]);
const MAX_DEPTH = 8;

export interface Proof {
  /** Polynomials in values from outside that must be at least zero. */
  readonly conditions: readonly Polynomial[];
  /** A carried variable that is shown, by induction, to stay within the array too. */
  readonly position?: Var;
}

/** `loops` are those around the check. */
export function proveWrapping(
  index: Atom,
  size: Atom,
  loops: readonly For[],
  isFixed: (atom: Atom) => boolean,
): Proof | undefined {
  const limits = new Set<Atom>();
  const positions = new Map<Var, { initial: Atom; next: Atom }>();
  const trace = (atom: Atom, depth: number): void => {
    if (atom.kind === "constant" || isFixed(atom) || depth === 0) return;
    const loop = loops.find(({ carried, body }) => carried.includes(atom) && body.exit.kind === "yield");
    if (loop && !positions.has(atom)) {
      const k = loop.carried.indexOf(atom);
      positions.set(atom, { initial: loop.initial[k], next: loop.body.exit.values[k] });
      trace(loop.body.exit.values[k], depth - 1);
    }
    if (!atom.definition || !ARITHMETIC.has(atom.definition.op)) return;
    const { op, args } = atom.definition;
    const candidates = op === "rem" ? args.slice(1) : op === "select" || op === "min" ? args : [];
    for (const arg of candidates) if (arg.kind === "var" && arg.type === "int" && isFixed(arg)) limits.add(arg);
    for (const arg of args) if (arg.type === "int") trace(arg, depth - 1);
  };
  trace(index, MAX_DEPTH);
  if (!isFixed(size) || limits.size + positions.size === 0 || positions.size > 1) return undefined;

  const one = constantPolynomial(1);
  const [position] = positions.keys();
  const course = position && positions.get(position);
  if (course && !isFixed(course.initial)) return undefined;
  for (const limit of new Set([size, ...limits])) {
    const most = polynomialOf(limit);
    // A position counts from 1, or from 0.
    for (const base of course ? [1, 0] : [1]) {
      const inRange = (atom: Atom): Polynomial[] =>
        within(polynomialOf(atom), constantPolynomial(base), shifted(most, base - 1));
      const known = new Knowledge();
      known.learn({ nonNegative: [shifted(most, -1), ...(course ? inRange(position) : [])], others: [] });
      const goals = [...within(polynomialOf(index), one, most), ...(course ? inRange(course.next) : [])];
      if (goals.every((goal) => known.proves(goal)))
        return {
          position,
          conditions: [shifted(most, -1), minus(polynomialOf(size), most), ...(course ? inRange(course.initial) : [])],
        };
    }
  }
  return undefined;
}
