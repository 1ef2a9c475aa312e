/** Values whose type is known only at run time: code is compiled for each member, behind a test of the tag. */
import type { DiagnosticCode } from "../../diagnostics/index.ts";
import { type Atom, int } from "../../ir/nodes.ts";
import { membersOfValue } from "../layout/leaves.ts";
import type { Value } from "../layout/values.ts";
import { DIVERGED, type Frame, type Problem } from "../state/frame.ts";
import { union } from "../types/types.ts";
import { branch } from "./join.ts";

/** The problems that Julia would raise at run time, and only for the type that has them. */
const DEPEND_ON_TYPE: ReadonlySet<DiagnosticCode> = new Set<DiagnosticCode>([
  "no-method",
  "needs-dots",
  "library-refusal",
  "not-boolean",
  "not-callable",
  "immutable-field",
  "no-field",
  "not-a-type",
  "unknown-keyword",
]);

export function forgiveTypeProblems(frame: Frame, since: number): void {
  const kept: Problem[] = frame.problems.splice(since).filter(({ code }) => !DEPEND_ON_TYPE.has(code));
  frame.problems.push(...kept);
}

/** The first case whose test holds. The last one is not tested. */
export function cases<T>(
  frame: Frame,
  options: readonly T[],
  test: (option: T) => Atom,
  build: (option: T) => Value,
): Value {
  const from = (k: number): Value =>
    k === options.length - 1
      ? build(options[k])
      : branch(
          frame,
          test(options[k]),
          () => build(options[k]),
          () => from(k + 1),
          false,
        );
  if (options.length === 0) throw DIVERGED;
  return from(0);
}

function possibleMembers(frame: Frame, value: Value): { member: Value; test: Atom }[] {
  return membersOfValue(frame.round, value)
    .map((member, k) => ({ member, test: frame.builder.op("eq", [value.leaves[0], int(k)]) }))
    .filter(({ test }) => test.kind !== "constant" || test.value);
}

export function split(frame: Frame, value: Value, build: (member: Value) => Value): Value {
  if (value.type.kind !== "union") return build(value);
  const since = frame.problems.length;
  let oneIsSound = false;
  try {
    return cases(
      frame,
      possibleMembers(frame, value),
      ({ test }) => test,
      ({ member }) => {
        const count = frame.problems.length;
        try {
          return build(member);
        } finally {
          oneIsSound ||= frame.problems.length === count;
        }
      },
    );
  } finally {
    if (oneIsSound) forgiveTypeProblems(frame, since);
  }
}

/** The value without the members that the tests on the way here have ruled out. */
export function refined(frame: Frame, value: Value): Value {
  if (value.type.kind !== "union") return value;
  const possible = possibleMembers(frame, value);
  if (possible.length === value.type.members.length || possible.length === 0) return value;
  const type = union(possible.map(({ member }) => member.type));
  if (type.kind !== "union") return possible[0].member;
  const tag = possible.reduce<Atom>((others, { test }, k) => frame.builder.select(test, int(k), others), int(0));
  return { type, leaves: [tag, ...possible.flatMap(({ member }) => member.leaves)] };
}
