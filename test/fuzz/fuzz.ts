/** The differential fuzzer. docs/reliability.md says what it shows and how to run it. */
import fc from "fast-check";
import { Cases } from "./arbitrary.ts";
import { Comparison, type Configuration, type Fault, type Tally } from "./compare.ts";
import { moduleText } from "./print.ts";

/** Programs in one module. */
const BATCH = 100;
const MAX_SHRINK_ATTEMPTS = 250;

export interface Settings {
  readonly programs: number;
  /** Each batch takes the next seed, so a run can be continued or split among processes. */
  readonly seed: number;
  readonly configurations?: readonly Configuration[];
  /** Checks the IR after every pass in one batch of this many. */
  readonly verifyEvery?: number;
  /** How often each call is repeated first. */
  readonly rehearsals?: number;
}

export interface Batch<Found = Fault> {
  readonly seed: number;
  readonly faults: readonly Found[];
  /** Of the whole run so far. */
  readonly tally: Tally;
}

export function* fuzz({ programs, seed, configurations, verifyEvery = 1, rehearsals }: Settings): Generator<Batch> {
  const comparison = new Comparison(configurations ?? ["unoptimised", "js", "simd", "streamed"], rehearsals);
  for (let done = 0, next = seed; done < programs; done += BATCH, next++) {
    const cases = fc.sample(new Cases(), { seed: next, numRuns: Math.min(BATCH, programs - done) });
    yield { seed: next, faults: comparison.faultsOf(cases, next % verifyEvery === 0), tally: comparison.tally };
  }
}

export function recurs({ subject, configuration }: Fault): boolean {
  return new Comparison([configuration]).faultsOf([subject], false).length > 0;
}

/** The smallest case found that fails in the same way. */
export function shrunk(fault: Fault): Fault {
  const comparison = new Comparison([fault.configuration]);
  let [smallest, attempts] = [fault, 0];
  const holds = fc.property(new Cases(), (subject) => {
    if (attempts++ > MAX_SHRINK_ATTEMPTS) return true;
    const [found] = comparison.faultsOf([subject], true);
    if (found?.kind === fault.kind) smallest = found;
    return found?.kind !== fault.kind;
  });
  fc.check(holds, { examples: [[fault.subject]], numRuns: 1 });
  return smallest;
}

export function describeFault({ subject, configuration, kind, detail }: Fault): string {
  const option = subject.program.mode === "wide" ? ' with int64: "wide"' : "";
  return `${configuration}${option}: ${kind}\n${moduleText([subject.program])}${detail}\n`;
}

/** What the scripts use of this module, and of shapes/fuzz.ts, which has faults of another type. */
export interface Fuzzer<Found = Pick<Fault, "kind">> {
  fuzz(settings: Settings & { readonly templates?: readonly string[] }): Iterable<Batch<Found>>;
  recurs(fault: Found): boolean;
  shrunk(fault: Found): Found;
  describeFault(fault: Found): string;
}
