/**
 * Hints for those who write JavaScript or NumPy out of habit.
 *
 * A habit fails wherever it happens to: `x // 2 apples` in the parser, `x // apples` as an undefined name, `i++` as a
 * call of `+` that no method fits. The stage that trips knows nothing of the cause, so every diagnostic passes through
 * here, and the text around its place decides. Only the hint changes: never the code, nor whether a program compiles.
 */
import type { Span } from "../source.ts";
import { arrowHint, callHint, keywordHint, memberHint } from "./calls.ts";
import { BRACES, grammarHint } from "./grammar.ts";
import { nameHint, typeHint } from "./names.ts";
import { type Place, placeOf } from "./place.ts";

type Rule = (place: Place, ...args: string[]) => string | undefined;

const RULES: Readonly<Record<string, Rule>> = {
  "unexpected-token": grammarHint,
  "unexpected-end": grammarHint,
  "unexpected-character": grammarHint,
  "invalid-character-literal": grammarHint,
  "invalid-interpolation": grammarHint,
  "invalid-definition": grammarHint,
  "invalid-assignment": grammarHint,
  "mixed-separators": grammarHint,
  "unsupported-feature": grammarHint,
  "unknown-macro": grammarHint,
  "unknown-package": grammarHint,
  misplaced: grammarHint,
  unclosed: (place) =>
    place.isAboveBrace ? BRACES : grammarHint({ ...place, marked: place.marked + place.after, after: "" }),
  "undefined-name": (place, name) => nameHint(place, name),
  unassigned: (place, name) => nameHint(place, name, true),
  "unknown-type": (_, name) => typeHint(name),
  "library-refusal": (place, cause) => memberHint(place, cause) ?? callHint(place, cause),
  "no-field": (place, type, name) => memberHint(place, `${type} has no field ${name}`),
  "no-method": (place, call) => arrowHint(place) ?? callHint(place, call),
  "needs-dots": arrowHint,
  "not-callable": callHint,
  "unknown-keyword": (_, __, name, known) => keywordHint(name, known),
};

/** What to write instead, if the fault with this code and these message arguments comes from another language. */
export function habitHint(code: string, span: Span, args: readonly string[]): string | undefined {
  return RULES[code]?.(placeOf(span), ...args);
}
