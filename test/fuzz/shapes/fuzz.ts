/**
 * The fuzzer of loop shapes. Its kernels come from templates, each aimed at some of the optimiser's passes, and every
 * compiled form is held against the unoptimised one. docs/reliability.md says how to run it.
 */
import { regionStatistics } from "../../../runtime/regions/run.ts";
import {
  CONFIGURATIONS,
  type Configuration,
  failureToCompile,
  firstDifference,
  inConfiguration,
  loadModule,
  shown,
  type Tally,
} from "../compare.ts";
import type { Batch, Settings } from "../fuzz.ts";
import { type Kernel, type Outcome, outcomeOf } from "../outcome.ts";
import { within } from "../patience.ts";
import { argumentsOf, moduleOf, opensBlock, type Shape, shapeOf, type Trial, trialOf } from "./kernels.ts";

/** Kernels in one module, and calls of each. */
const BATCH = 25;
const TRIALS = 16;
/** In seconds, for a compilation or for all the calls of a kernel. */
const PATIENCE = 120;

export interface ShapeFault {
  readonly subject: Shape;
  readonly configuration: Configuration;
  /** What shrinking must preserve. */
  readonly kind: string;
  readonly detail: string;
}

/** With these, which error comes first and how much is written before it are left open. */
const hasWholeArrays = ({ lines }: Shape): boolean => lines.some((line) => /\.[-+*]?=|\[:| for .*\]$/.test(line));

function difference(shape: Shape, expected: Outcome, actual: Outcome): [string, string] | undefined {
  if (expected.error && actual.error && hasWholeArrays(shape)) return undefined;
  if (expected.error !== actual.error || expected.message !== actual.message)
    return [
      `${actual.error ?? "no error"} in place of ${expected.error ?? "a result"}`,
      `${actual.message}, not ${expected.message}`,
    ];
  for (const [k, { shape: size, entries }] of expected.results.entries()) {
    const other = actual.results[k];
    const detail = String(size) === String(other?.shape) ? firstDifference(entries, other.entries) : "its size differs";
    if (detail) return ["a wrong result", `result ${k}: ${detail}`];
  }
  for (const [k, entries] of (expected.buffers ?? []).entries()) {
    const detail = firstDifference(entries, actual.buffers?.[k] ?? []);
    if (detail) return [`wrong contents${expected.error ? " after an error" : ""}`, `buffer ${k}: ${detail}`];
  }
  return undefined;
}

/** The runtime has shorter ways for arrays that it has met before, which the `earlier` calls on the same ones lead to. */
function call(kernel: Kernel, trial: Trial, configuration: Configuration, earlier = 0): Outcome {
  return inConfiguration(configuration, (heap) => {
    heap.reset();
    const { buffers, values } = argumentsOf(trial, configuration === "unoptimised" ? undefined : heap);
    for (let k = 0; k < earlier; k++) {
      outcomeOf(() => kernel(...values), buffers);
      for (const [j, buffer] of buffers.entries()) buffer.set(trial.buffers[j]);
    }
    return outcomeOf(() => kernel(...values), buffers)();
  });
}

class Comparison {
  readonly tally: Tally = { programs: 0, calls: 0, errors: 0, undecided: 0 };
  /** For each template: its calls, and how many of them ran WebAssembly to its end in some form. */
  readonly reach = new Map<string, { calls: number; regions: number }>();
  private running: Configuration = "unoptimised";

  constructor(
    private readonly configurations: readonly Configuration[],
    private readonly rehearsals = 0,
  ) {}

  faultsOf(shapes: readonly Shape[], verify: boolean): ShapeFault[] {
    const text = moduleOf(shapes);
    // Two configurations may differ only in how they run.
    const compiled = new Map<string, Record<string, Kernel>>();
    const modules: Record<string, Kernel>[] = [];
    for (const configuration of ["unoptimised", ...this.configurations] as const) {
      const options = CONFIGURATIONS[configuration];
      const key = JSON.stringify(options);
      try {
        const module = compiled.get(key) ?? within(PATIENCE, () => loadModule(text, { ...options, verify }));
        compiled.set(key, module);
        modules.push(module);
      } catch (error) {
        const half = shapes.length >> 1;
        if (half === 0) return [{ subject: shapes[0], configuration, ...failureToCompile(error as Error) }];
        return [shapes.slice(0, half), shapes.slice(half)].flatMap((part) => this.faultsOf(part, verify));
      }
    }
    return shapes.flatMap((subject, k) => {
      const kernels = modules.map((module) => module[`f${k}`]);
      try {
        return within(PATIENCE, () => this.faultOf(subject, kernels)) ?? [];
      } catch (error) {
        return { subject, configuration: this.running, kind: "no outcome", detail: String(error) };
      }
    });
  }

  private faultOf(subject: Shape, [baseline, ...kernels]: readonly Kernel[]): ShapeFault | undefined {
    const reach = this.reach.get(subject.template) ?? { calls: 0, regions: 0 };
    this.reach.set(subject.template, reach);
    this.tally.programs++;
    for (let number = 0; number < TRIALS; number++) {
      const trial = trialOf(subject, number);
      this.running = "unoptimised";
      const expected = call(baseline, trial, "unoptimised");
      const { runs } = regionStatistics;
      this.tally.calls++;
      if (expected.error) this.tally.errors++;
      for (const [k, configuration] of this.configurations.entries()) {
        this.running = configuration;
        // The first trial warms the kernel up, so that the others meet the engine's optimised code.
        for (let round = 0; round <= (number === 0 ? this.rehearsals : 0); round++) {
          const [kind, detail] =
            difference(subject, expected, call(kernels[k], trial, configuration, number % 3)) ?? [];
          if (!kind) continue;
          const values = subject.parameters.map(({ name }, j) => `${name} = ${shown(trial.values[j])}`);
          const buffers = trial.buffers.map(
            (data, j) => `buffer ${j}${trial.inHeap[j] ? ", in a heap" : ""}: ${shown(data)}`,
          );
          return { subject, configuration, kind, detail: [detail, ...values, ...buffers].join("\n") };
        }
      }
      reach.calls++;
      if (regionStatistics.runs > runs) reach.regions++;
    }
    return undefined;
  }
}

export interface ShapeSettings extends Settings {
  /** The names of the templates to draw from. */
  readonly templates?: string[];
}

export function* fuzz(settings: ShapeSettings): Generator<Batch<ShapeFault> & Pick<Comparison, "reach">> {
  const { programs, seed, configurations, verifyEvery = 1, rehearsals, templates } = settings;
  const comparison = new Comparison(configurations ?? ["js", "simd", "auto", "streamed"], rehearsals);
  for (let done = 0, next = seed; done < programs; done += BATCH, next++) {
    const shapes = Array.from({ length: Math.min(BATCH, programs - done) }, (_, k) =>
      shapeOf(next * BATCH + k, templates),
    );
    const faults = comparison.faultsOf(shapes, next % verifyEvery === 0);
    yield { seed: next, faults, tally: comparison.tally, reach: comparison.reach };
  }
}

export function recurs({ subject, configuration }: ShapeFault): boolean {
  return new Comparison([configuration]).faultsOf([subject], false).length > 0;
}

/** The kernel without the statement that starts at a line, if one does. */
function without(lines: readonly string[], start: number): string[] | undefined {
  // A `while` loop that lost its step would never end.
  if (/^(end|else|catch|function KERNEL\(.*|[ir] [-+]= \d|r > .*break)$/.test(lines[start])) return undefined;
  let end = start;
  for (let depth = 0; end === start || depth > 0; end++)
    depth += opensBlock(lines[end]) ? 1 : lines[end] === "end" ? -1 : 0;
  return lines.toSpliced(start, end - start);
}

/** Drops statements for as long as the kernel fails in the same way. */
export function shrunk(fault: ShapeFault): ShapeFault {
  const comparison = new Comparison([fault.configuration]);
  let smallest = fault;
  for (let start = fault.subject.lines.length - 1; start >= 0; start--) {
    const lines = without(smallest.subject.lines, start);
    const [found] = lines ? comparison.faultsOf([{ ...fault.subject, lines }], true) : [];
    if (found?.kind === fault.kind && found.configuration === fault.configuration) smallest = found;
  }
  return smallest;
}

export function describeFault({ subject, configuration, kind, detail }: ShapeFault): string {
  return `${configuration}: ${kind} (${subject.template} ${subject.seed})\n${moduleOf([subject])}${detail}\n`;
}
