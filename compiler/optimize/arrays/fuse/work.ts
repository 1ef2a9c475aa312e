/** What it costs to compute an element again. */
import type { Atom, Generate, Op, Statement } from "../../../ir/nodes.ts";
import { costOf, isCheck, subscriptsOf, unstretched } from "../../../ir/operations.ts";
import { polynomialOf, variablesOf } from "../../../ir/ranges/polynomial.ts";
import { eachStatement, isLoop, someStatement } from "../../../ir/walk.ts";
import { type Read, repeats, siteCount } from "./uses.ts";

/** Up to this, a check is cheaper to repeat in a loop of its own than a temporary is to fill and read. */
const SEPARABLE_COST = 8;

const isIndexArithmetic = ({ op, outs }: Op): boolean =>
  ["add", "sub", "mul", "stretch"].includes(op) && outs[0].type === "int";

function workOf(statements: readonly Statement[]): { cost: number; loads: Op[] } {
  const loads: Op[] = [];
  let cost = 0;
  eachStatement(statements, (statement) => {
    if (statement.kind !== "op") cost += statement.kind === "if" ? 1 : 1000;
    else if (statement.op === "element") loads.push(statement);
    else if (!isIndexArithmetic(statement)) cost += costOf(statement);
  });
  return { cost, loads };
}

/** Why fusing into these reads would repeat real work, if it would. */
export function repeatedWork(producer: Generate, reads: readonly Read[], consumers: number): string | undefined {
  const { cost, loads } = workOf(producer.body.statements);
  const width = Math.max(1, producer.body.exit.values.length);
  if (reads.some(repeats)) {
    // A copy that runs down columns, as its source does, gains nothing from being made.
    const isInOrder = (load: Op): boolean =>
      variablesOf(polynomialOf(subscriptsOf(load).indices[0] ?? producer.dims[0])).includes(producer.indices[0]);
    const isFree = loads.length === 0 ? cost <= 3 : cost === 0 && loads.length <= width && loads.every(isInOrder);
    return isFree ? undefined : "its reader would compute each element many times";
  }
  const isStretched = reads.some(({ user }) =>
    subscriptsOf(user).indices.some((index) => unstretched(index) !== index),
  );
  if (isStretched && producer.dims.length > 1 && cost > 16)
    return "a broadcast might stretch it, and then compute each element many times";
  const sites = Math.max(siteCount(reads), consumers);
  // A pass that a branch may skip, such as the rescaling in `norm`, counts as half.
  const optional = reads.filter(({ path }) => path[0]?.kind === "if");
  const repeated = sites - 1 - (optional.length < reads.length ? siteCount(optional) / 2 : 0);
  return repeated * (cost + loads.length - width) > 2 * width ? `its elements are read in ${sites} places` : undefined;
}

/** Whether its checks need so little of its work that they can run beforehand. */
export function hasSeparableChecks({ body }: Generate, inRegion: boolean): boolean {
  if (
    someStatement(
      body.statements,
      (s) =>
        isLoop(s) ||
        s.kind === "call" ||
        s.kind === "block" ||
        s.kind === "try" ||
        (s.kind === "op" && s.op === "throw"),
    )
  )
    return false;
  const needed = new Set<Atom>();
  const slice: Statement[] = [];
  for (const statement of [...body.statements].reverse()) {
    const hasCheck = someStatement([statement], isCheck);
    if (
      statement.kind === "if" &&
      [statement.consequent, statement.alternate].some(({ exit }) => exit.kind !== "yield")
    )
      return false;
    if (!hasCheck && !statement.outs.some((out) => needed.has(out))) continue;
    slice.push(statement);
    eachStatement([statement], (inner) => {
      for (const atom of inner.kind === "op" ? inner.args : inner.kind === "if" ? [inner.test] : []) needed.add(atom);
    });
  }
  const { cost, loads } = workOf(slice);
  // In JavaScript, testing a gather's subscripts in a pass of their own costs more than the temporary does.
  return (
    cost + loads.length <= SEPARABLE_COST &&
    (inRegion || !someStatement(slice, (s) => s.kind === "op" && s.op === "bounds"))
  );
}
