/** Compiles programs in each configuration and holds every call against the reference. */
import { inspect } from "node:util";
import { compileModule, compileScript } from "../../compiler/index.ts";
import type { HostOptions } from "../../compiler/options.ts";
import * as runtime from "../../runtime/index.ts";
import { realm } from "../../runtime/regions/arena.ts";
import { regionSettings } from "../../runtime/regions/run.ts";
import { runScript } from "../../src/api/script.ts";
import { Arguments, type Call, isWindow } from "./arguments.ts";
import { type Entry, type Expectation, expectation, invoke, type Kernel, mayRaise, type Outcome } from "./outcome.ts";
import { within } from "./patience.ts";
import { moduleText } from "./print.ts";
import { ELEMENTARY } from "./reference/numbers.ts";
import { typeText } from "./spellings.ts";
import { type Node, type Program, usedParameters } from "./tree.ts";

export interface Case {
  readonly program: Program;
  readonly calls: readonly Call[];
}

export const CONFIGURATIONS = {
  unoptimised: { optimize: false, backend: "js" },
  js: { backend: "js" },
  simd: { backend: "simd" },
  auto: { backend: "auto" },
  /** Every loop that can be is cut into chunks of a few iterations, and every ordinary array is streamed. */
  streamed: { backend: "simd", chunkTime: 1 },
  /** The same chunks, on a shared heap and on whatever threads have been started. */
  threads: { backend: "simd", chunkTime: 1 },
} satisfies Record<string, HostOptions>;

export type Configuration = keyof typeof CONFIGURATIONS;

export interface Fault {
  readonly subject: Case;
  readonly configuration: Configuration;
  /** What shrinking must preserve. */
  readonly kind: string;
  readonly detail: string;
}

export interface Tally {
  programs: number;
  /** Calls that the reference decided, and of those the ones that raise an error. */
  calls: number;
  errors: number;
  undecided: number;
}

/** And half a second for each program. */
const COMPILE_SECONDS = 20;
const HEAP_BYTES = 1 << 24;
/** Two for the compiled function, and one for the reference's. */
const ULPS = 3;

export const shown = (value: unknown): string =>
  inspect(value, { depth: 4, breakLength: 200, maxArrayLength: 48, compact: true }).replace(/\n\s*/g, " ");

export function firstDifference(
  expected: ArrayLike<Entry>,
  actual: ArrayLike<Entry>,
  source?: Node,
): string | undefined {
  const [epsilon, least] = source?.type?.element === "Float32" ? [2 ** -23, 2 ** -149] : [2 ** -52, 2 ** -1074];
  const isInexact = (source?.callee ?? "") in ELEMENTARY;
  for (let k = 0; k < expected.length; k++) {
    const [x, y] = [expected[k] as number, actual[k] as number];
    if (Object.is(x, y)) continue;
    if (isInexact && Number.isFinite(x) && Math.abs(x - y) <= ULPS * Math.max(least, epsilon * Math.abs(x))) continue;
    return `entry ${k} is ${shown(y)}, not ${shown(x)}`;
  }
  return undefined;
}

/** The kind of difference and its details, if there is one. */
export function difference(
  program: Program,
  args: Arguments,
  expected: Expectation,
  actual: Outcome,
): [string, string] | undefined {
  if (expected.alternative && !difference(program, args, expected.alternative, actual)) return undefined;
  if (expected.error !== actual.error && !(expected.error && actual.error && mayRaise(program, args, actual.error)))
    return [`${actual.error ?? "no error"} in place of ${expected.error ?? "a result"}`, actual.message ?? ""];
  if (expected.results.length !== actual.results.length) return ["a wrong number of results", shown(actual.results)];
  for (const [k, { shape, entries }] of expected.results.entries()) {
    const other = actual.results[k];
    const detail =
      String(shape) === String(other.shape)
        ? firstDifference(entries, other.entries, program.body.args.at(-1)?.args[k])
        : `its size is [${other.shape}], not [${shape}]`;
    if (detail) return ["a wrong result", `result ${k}: ${detail}`];
  }
  for (const [k, entries] of (expected.buffers ?? []).entries()) {
    const source = expected.out?.buffer === args.buffers[k] ? program.body.args.at(-1)?.args[0] : undefined;
    const detail = firstDifference(entries, actual.buffers?.[k] ?? [], source);
    if (detail) return [`wrong contents${expected.error ? " after an error" : ""}`, `buffer ${k}: ${detail}`];
  }
  return undefined;
}

function callText(args: Arguments, { out }: Expectation): string {
  const values = [...args.values, ...(out ? [out] : [])].map((value, k) => {
    const text = isWindow(value)
      ? `buffer ${args.buffers.indexOf(value.buffer)} from ${value.offset}, size [${value.shape}]${value.stride ? `, stride [${value.stride}]` : ""}`
      : shown(value);
    return `${args.parameters[k]?.name ?? "out"} = ${text}`;
  });
  const buffers = args.buffers.map(
    ({ values }, k) => `buffer ${k}${args.call.inHeap ? ", in a heap" : ""}: ${shown(values)}`,
  );
  return [...values, ...buffers].join("\n");
}

function loadScript(program: Program, options: HostOptions): Kernel {
  const inputs = usedParameters(program).map(({ name, type }) => ({ name, type: typeText(type) }));
  const script = compileScript(moduleText([program]), options, inputs);
  return (...values) => runScript(script, {}, {}, values).value;
}

export function loadModule(text: string, options: HostOptions, mode?: Program["mode"]): Record<string, Kernel> {
  const { code } = compileModule(text, { ...options, int64: mode === "wide" ? "wide" : "safe", format: "cjs" });
  const exports = {};
  new Function("exports", "require", code)(exports, () => runtime);
  return exports;
}

function load(cases: readonly Case[], options: HostOptions): Record<string, Kernel> {
  const programs = cases.map(({ program }) => program);
  if (programs[0].mode === "script")
    return Object.fromEntries(programs.map((program, k) => [`f${k}`, loadScript(program, options)]));
  return loadModule(moduleText(programs), options, programs[0].mode);
}

export function failureToCompile({ name, message, stack = "" }: Error): Pick<Fault, "kind" | "detail"> {
  const kind = `${name}: ${message.split("\n")[0].replace(/\d+/g, "").slice(0, 50)}`;
  return { kind, detail: name === "CompileError" ? message : stack.slice(0, 1500) };
}

const heaps = new Map<boolean, runtime.Heap>();

export function inConfiguration<T>(configuration: Configuration, action: (heap: runtime.Heap) => T): T {
  const shared = configuration === "threads";
  if (!heaps.has(shared)) heaps.set(shared, runtime.createHeap(HEAP_BYTES, { shared }));
  const [state, { minStreamed }] = [realm(), regionSettings];
  const { pool } = state;
  if (!shared) state.pool = undefined;
  if (configuration === "streamed") regionSettings.minStreamed = 0;
  try {
    return action(heaps.get(shared) as runtime.Heap);
  } finally {
    state.pool = pool;
    regionSettings.minStreamed = minStreamed;
  }
}

export class Comparison {
  readonly tally: Tally = { programs: 0, calls: 0, errors: 0, undecided: 0 };

  constructor(
    private readonly configurations: readonly Configuration[],
    /** How often each call is made before the one that counts, so that the engine's optimiser has its turn. */
    private readonly rehearsals = 0,
  ) {}

  /** The cases of one mode share a module, and with it the library's specialisations. Gives at most one fault for each. */
  faultsOf(cases: readonly Case[], verify: boolean): Fault[] {
    const modes = new Set(cases.map(({ program }) => program.mode));
    if (modes.size > 1)
      return [...modes].flatMap((mode) =>
        this.faultsOf(
          cases.filter(({ program }) => program.mode === mode),
          verify,
        ),
      );
    const modules: Record<string, Kernel>[] = [];
    for (const configuration of this.configurations) {
      try {
        modules.push(
          within(COMPILE_SECONDS + cases.length / 2, () => load(cases, { ...CONFIGURATIONS[configuration], verify })),
        );
      } catch (error) {
        const half = cases.length >> 1;
        if (half > 0) return [cases.slice(0, half), cases.slice(half)].flatMap((part) => this.faultsOf(part, verify));
        // The grammar now and then nests closures past a documented limit.
        if ((error as Error).message.includes("[limit]")) return [];
        return [{ subject: cases[0], configuration, ...failureToCompile(error as Error) }];
      }
    }
    return cases.flatMap((subject, k) => this.faultOf(subject, modules, `f${k}`) ?? []);
  }

  private faultOf(subject: Case, modules: readonly Record<string, Kernel>[], name: string): Fault | undefined {
    const { tally } = this;
    const { program } = subject;
    const hasInto = modules.every((module) => `${name}Into` in module);
    const parameters = usedParameters(program);
    const trials = subject.calls.flatMap((call) => {
      const args = new Arguments(parameters, call);
      const expected = expectation(program, args, hasInto);
      tally[expected ? "calls" : "undecided"]++;
      if (expected?.error) tally.errors++;
      return expected ? [{ args, expected }] : [];
    });
    tally.programs++;
    for (const [k, configuration] of this.configurations.entries()) {
      const outcomes = inConfiguration(configuration, (heap) => {
        const callAll = (): (() => Outcome)[] => {
          heap.reset();
          return trials.map(({ args, expected: { out } }) =>
            invoke(modules[k][out ? `${name}Into` : name], args, out, args.call.inHeap ? heap : undefined),
          );
        };
        for (let round = 0; round < this.rehearsals; round++) callAll();
        return callAll();
      });
      for (const [j, { args, expected }] of trials.entries()) {
        const [kind, detail] = difference(program, args, expected, outcomes[j]()) ?? [];
        if (kind) return { subject, configuration, kind, detail: `${detail}\n${callText(args, expected)}` };
      }
    }
    return undefined;
  }
}
