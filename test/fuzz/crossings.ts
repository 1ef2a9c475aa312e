/**
 * The differential fuzzer's programs, with their arguments passed in other ways: row-major to an abstract parameter, in
 * frozen lists, in nested structs, or as keywords. How an argument comes must make no difference to the outcome.
 */
import fc from "fast-check";
import { createHeap } from "../../runtime/index.ts";
import { Cases } from "./arbitrary.ts";
import { Arguments } from "./arguments.ts";
import { type Case, CONFIGURATIONS, type Configuration, difference, loadModule } from "./compare.ts";
import { Dice } from "./dice.ts";
import { expectation, invoke, type Kernel } from "./outcome.ts";
import { moduleText } from "./print.ts";
import { typeText } from "./spellings.ts";
import { type Parameter, usedParameters } from "./tree.ts";

const STRUCTS = `
mutable struct Slot{T}
    calls::Int32
    content::T
end
struct Rack{T}
    slots::Vector{Slot{T}}
end
`;

interface Slot {
  calls: number;
  content: unknown;
}

interface Crossing {
  /** The parameter as declared, and the statements that give the program its variable. */
  declare(name: string, type: string): [parameter: string, prologue?: string];
  /** Adds to `slots` those whose `calls` the function raises. */
  pass(value: unknown, slots: Slot[]): unknown;
}

/** A row-major array without an offset, as a tensor. */
function asTensor(value: unknown): unknown {
  const { data, shape, stride, offset } = Object(value);
  return stride?.length > 1 && offset === 0 ? { data, dims: shape } : value;
}

const CROSSINGS = {
  plain: { declare: (name, type) => [`${name}::${type}`], pass: (value) => value },
  abstract: { declare: (name, type) => [`${name}::Abstract${type}`], pass: (value) => value },
  strided: { declare: (name, type) => [`${name}::Strided${type}`], pass: asTensor },
  list: {
    declare: (name, type) => [`${name}s::Vector{Tuple{${type},Bool}}`, `${name} = ${name}s[end][1]`],
    pass: (value) => Object.freeze([false, true].map((flag) => Object.freeze([value, flag]))),
  },
  nested: {
    // The slot is there twice, and must be one object.
    declare: (name, type) => [
      `${name}s::Rack{${type}}`,
      `${name}s.slots[1].calls += 1; ${name}s.slots[2].calls *= 3; ${name} = ${name}s.slots[2].content`,
    ],
    pass(content, slots) {
      const slot = { calls: 0, content };
      slots.push(slot);
      return Object.freeze({ slots: Object.freeze([slot, slot]) });
    },
  },
  keyword: { declare: (name, type) => [`${name}::${type} = error("left out")`], pass: (value) => value },
} satisfies Record<string, Crossing>;

type Way = keyof typeof CROSSINGS;

function waysFor(dice: Dice, parameters: readonly Parameter[]): Way[] {
  const others = dice.pick<Way[]>([["plain"], ["plain", "list", "nested"], ["list", "nested", "keyword"]]);
  return parameters.map(({ type }) =>
    dice.pick(type.shape.length > 1 && dice.chance(0.7) ? (["abstract", "strided"] as const) : others),
  );
}

function sourceOf({ program }: Case, ways: readonly Way[]): string {
  const declared = usedParameters(program).map(({ name, type }, k) => CROSSINGS[ways[k]].declare(name, typeText(type)));
  const list = (isKeyword: boolean): string =>
    declared.flatMap(([parameter], k) => ((ways[k] === "keyword") === isKeyword ? [parameter] : [])).join(", ");
  const head = [`function f0(${list(false)}; ${list(true)})`, ...declared.flatMap(([, prologue]) => prologue ?? [])];
  return moduleText([program]).replace(/^function f0\(.*/m, () => head.join("\n")) + STRUCTS;
}

/** The function as the fuzzer calls it, with plain arguments. It throws if a struct is left in the wrong state. */
function withPlainArguments(kernel: Kernel, names: readonly string[], ways: readonly Way[], into: boolean): Kernel {
  return (...given) => {
    const slots: Slot[] = [];
    const values = given.slice(Number(into)).map((value, k) => (CROSSINGS[ways[k]] as Crossing).pass(value, slots));
    const keywords = values.flatMap((value, k) => (ways[k] === "keyword" ? [[names[k], value]] : []));
    const options = keywords.length > 0 ? [Object.fromEntries(keywords)] : [];
    const requireCalls = (count: number): void => {
      if (slots.some(({ calls }) => calls !== count)) throw new RangeError(`a slot's calls is not ${count}`);
    };
    let result: unknown;
    try {
      result = kernel(...given.slice(0, Number(into)), ...values.filter((_, k) => ways[k] !== "keyword"), ...options);
    } catch (error) {
      requireCalls(0);
      throw error;
    }
    requireCalls(3);
    return result;
  };
}

const heap = createHeap(1 << 24);

function faultOf(subject: Case, ways: readonly Way[], configuration: Configuration): string | undefined {
  const { program, calls } = subject;
  const parameters = usedParameters(program);
  const names = parameters.map(({ name }) => name);
  const module = loadModule(sourceOf(subject, ways), { ...CONFIGURATIONS[configuration], verify: true }, program.mode);
  for (const [k, call] of calls.entries()) {
    const args = new Arguments(parameters, { ...call, strided: k % 2 === 1 });
    const expected = expectation(program, args, "f0Into" in module);
    if (!expected) continue;
    const into = expected.out !== undefined;
    heap.reset();
    const kernel = withPlainArguments(module[into ? "f0Into" : "f0"], names, ways, into);
    const found = difference(
      program,
      args,
      expected,
      invoke(kernel, args, expected.out, call.inHeap ? heap : undefined)(),
    );
    if (found) return `${found.join(": ")}\nin the call ${JSON.stringify(args.call)}`;
  }
  return undefined;
}

/** Describes each program that goes wrong. */
export function fuzzCrossings(programs: number, seed: number): string[] {
  const dice = Dice.seeded(seed);
  const cases = fc
    .sample(new Cases(), { seed, numRuns: 2 * programs })
    .filter(({ program }) => program.mode !== "script");
  return cases.slice(0, programs).flatMap((subject) => {
    const ways = waysFor(dice, usedParameters(subject.program));
    const configuration = dice.pick(["js", "simd"] as const);
    let fault: string | undefined;
    try {
      fault = faultOf(subject, ways, configuration);
    } catch (error) {
      fault = String(error);
    }
    return fault ? [`${configuration}, ${subject.program.mode}: ${fault}\n${sourceOf(subject, ways)}`] : [];
  });
}
