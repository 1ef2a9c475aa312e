/** Cases for fast-check. They shrink as trees, so that every smaller program is well typed too. */
import fc from "fast-check";
import { type Call, generateCall } from "./arguments.ts";
import type { Case } from "./compare.ts";
import { Dice } from "./dice.ts";
import { generateProgram } from "./generate/program.ts";
import { descendants, isGlobal, literal, type Node, type Program, sameShape, type Type } from "./tree.ts";

const CALLS = 10;

const canReplace = (wanted: Type, type?: Type): boolean =>
  type?.element === wanted.element && sameShape(type.shape, wanted.shape) && (wanted.isLazy === true || !type.isLazy);

const spliced = (node: Node, k: number, ...items: Node[]): Node => ({
  ...node,
  args: node.args.toSpliced(k, 1, ...items),
});

/** The boldest cuts come first. */
function* smallerNodes(node: Node, program: Program): Generator<Node> {
  const { op, args, type } = node;
  if (op === "block") {
    for (let k = args.length - 1; k >= 0; k--) if (args[k].op !== "return") yield spliced(node, k);
    for (const [k, statement] of args.entries())
      for (const inner of statement.args)
        if (inner.op === "block" && inner.args.at(-1)?.op !== "return") yield spliced(node, k, ...inner.args);
  }
  if (op === "sequence") for (let k = args.length - 2; k >= 0; k--) yield spliced(node, k);
  if (type && args.length > 0) {
    if (type.shape.length === 0) yield literal(type.element, 1);
    for (const parameter of program.parameters)
      if (canReplace(type, parameter.type))
        yield { op: "name", uses: [parameter.name], args: [], type: parameter.type };
    yield* descendants(node).filter((inner) => canReplace(type, inner.type));
  }
  for (const [k, arg] of args.entries())
    for (const smaller of smallerNodes(arg, program)) yield spliced(node, k, smaller);
}

/** Whether every variable is defined where it is used, and every jump has its loop. */
function isClosed(node: Node, names: Set<string>, isInLoop: boolean): boolean {
  const { op, args, uses = [], binds = [] } = node;
  if (!uses.every((name) => names.has(name)) || ((op === "break" || op === "continue") && !isInLoop)) return false;
  const own = op === "block" || op === "sequence" ? new Set(names) : names;
  const declares = op === "declare" || op === "global";
  const visible = [...names].filter((name) => op !== "helper" || isGlobal(name));
  const inner = declares || binds.length === 0 ? own : new Set([...visible, ...binds]);
  const repeats = isInLoop || op === "for" || op === "nest" || op === "countUp" || op === "while";
  if (!args.every((arg, k) => isClosed(arg, k === args.length - 1 ? inner : own, repeats))) return false;
  if (declares) names.add(binds[0]);
  if (op === "helper") names.add(node.callee ?? "");
  return true;
}

function* smallerPrograms(program: Program): Generator<Program> {
  const { body } = program;
  const last = body.args.length - 1;
  const result = body.args[last];
  // With an early return, the result's type is not free to change.
  if (descendants(body).filter(({ op }) => op === "return").length === 1) {
    for (const [k, value] of result.args.entries()) {
      yield { ...program, body: spliced(body, last, spliced(result, k)) };
      for (const inner of value.args)
        if (inner.type && inner.type.element !== "ComplexF64")
          yield { ...program, body: spliced(body, last, spliced(result, k, inner)) };
    }
  }
  for (const smaller of smallerNodes(body, program)) yield { ...program, body: smaller };
}

function* smallerCalls(call: Call): Generator<Call> {
  for (const flag of ["strided", "into", "inHeap", "aliases", "misfits"] as const)
    if (call[flag]) yield { ...call, [flag]: false };
  if (call.temper !== "tame") yield { ...call, temper: "tame" };
  for (const size of ["n", "m", "p"] as const)
    for (const value of new Set([1, 2, 3, 5, 9, call[size] >> 1]))
      if (value < call[size]) yield { ...call, [size]: value };
}

function* smallerCases({ program, calls }: Case): Generator<Case> {
  if (calls.length > 1) for (const call of calls) yield { program, calls: [call] };
  for (const smaller of smallerPrograms(program))
    if (isClosed(smaller.body, new Set(program.parameters.map(({ name }) => name)), false))
      yield { program: smaller, calls };
  for (const [k, call] of calls.entries()) {
    if (calls.length > 1) yield { program, calls: calls.toSpliced(k, 1) };
    for (const smaller of smallerCalls(call)) yield { program, calls: calls.with(k, smaller) };
  }
}

export class Cases extends fc.Arbitrary<Case> {
  generate(random: fc.Random): fc.Value<Case> {
    const dice = Dice.seeded(random.nextInt());
    const program = generateProgram(dice);
    return new fc.Value(
      { program, calls: Array.from({ length: CALLS }, () => generateCall(dice, program)) },
      undefined,
    );
  }

  canShrinkWithoutContext(_value: unknown): _value is Case {
    return true;
  }

  shrink(value: Case): fc.Stream<fc.Value<Case>> {
    return fc.stream(smallerCases(value)).map((smaller) => new fc.Value(smaller, undefined));
  }
}
