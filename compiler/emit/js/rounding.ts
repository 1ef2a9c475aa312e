import { type Atom, type Block, definedBy, type Op, type Statement, sameAtom, type Var } from "../../ir/nodes.ts";
import { eachStatement, eachUse } from "../../ir/walk.ts";

type Users = ReadonlyMap<Atom, (Statement | undefined)[]>;

/** The Float32 results that need no `Math.fround`. */
export function roundedLater(body: Block): Atom[] {
  const users = new Map<Atom, (Statement | undefined)[]>();
  eachUse(body, (variable, user) => {
    if ((variable.type === "f32" || variable.type === "bool") && !users.get(variable)?.push(user))
      users.set(variable, [user]);
  });
  return [...roundedByStore(users), ...partialSums(body, users)];
}

/**
 * A store rounds these: at once, or after they are clamped between constants, which comes to the same. Zero is no such
 * constant, as a tiny negative value rounds to −0.
 */
function roundedByStore(users: Users): Atom[] {
  /** Whether this is `x > limit ? limit : rest` or its mirror, where `rest` is `x` or another such choice. */
  const isClamp = (choice: Op | undefined, x: Var): boolean => {
    if (choice?.op !== "select") return false;
    const [test, limit, rest] = choice.args;
    const sides = definedBy(test, "lt")?.args;
    const isLimit =
      limit.kind === "constant" &&
      limit.value !== 0 &&
      sides?.includes(x) === true &&
      sides.some((side) => sameAtom(side, limit));
    return (
      isLimit &&
      users.get(test)?.length === 1 &&
      (rest === x || (isClamp(definedBy(rest, "select"), x) && areOrdered(choice, definedBy(rest, "select") as Op, x)))
    );
  };
  const leadsToStore = (user: Statement | undefined, x: Var): boolean => {
    if (user?.kind !== "op") return false;
    if (user.op === "store") return user.args[0].type === "f32[]";
    const isStep =
      user.op === "lt"
        ? users.get(user.outs[0])?.every((next) => next?.kind === "op" && isClamp(next, x))
        : isClamp(user, x);
    return isStep === true && (users.get(user.outs[0]) ?? []).every((next) => leadsToStore(next, x));
  };
  return [...users]
    .filter(([x, all]) => x.type === "f32" && all.every((user) => leadsToStore(user, x as Var)))
    .map(([x]) => x);
}

/** An upper limit and then a lower one beneath it, or the reverse. */
function areOrdered(outer: Op, inner: Op, x: Var): boolean {
  const isUpper = (choice: Op): boolean => definedBy(choice.args[0], "lt")?.args[1] === x;
  const [first, second] = [outer, inner].map(({ args: [, limit] }) =>
    limit.kind === "constant" ? Number(limit.value) : Number.NaN,
  );
  return inner.args[2] === x && isUpper(outer) !== isUpper(inner) && (isUpper(outer) ? second < first : first < second);
}

/** The running values of sums that may regroup. Each lane's stays a double until the lanes are added up. */
function partialSums(body: Block, users: Users): Atom[] {
  const sums: Atom[] = [];
  const isSum = (user: Statement | undefined): boolean => user?.kind === "op" && user.op === "add";
  eachStatement(body.statements, (loop) => {
    if (loop.kind !== "for" || !loop.hints.regroup || loop.step === 1) return;
    loop.carried.forEach((variable, k) => {
      const next = loop.body.exit.values[k];
      const isPrivate = [variable, next].every((value) => users.get(value)?.length === 1);
      if (variable.type !== "f32" || !isPrivate || !users.get(loop.outs[k])?.every(isSum)) return;
      if (definedBy(next, "add")?.args.includes(variable)) sums.push(next);
    });
  });
  return sums;
}
