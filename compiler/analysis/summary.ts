/** What each function does, as its callers see it. */
import type { IrFunction } from "../ir/nodes.ts";
import { reachableFunctions } from "../ir/walk.ts";
import { type Accesses, effectsOf } from "./effects.ts";
import { Origins } from "./origins.ts";

export interface SummarizedAccesses {
  readonly parameters: ReadonlySet<number>;
  readonly others: boolean;
  readonly keys: ReadonlySet<string>;
}

export interface Summary {
  readonly reads: SummarizedAccesses;
  readonly writes: SummarizedAccesses;
  /** The parameters that it may keep or return. */
  readonly escapes: ReadonlySet<number>;
  readonly fails: boolean;
  readonly host: boolean;
}

const NOTHING: SummarizedAccesses = { parameters: new Set(), others: false, keys: new Set() };
/** Where a recursion starts from. It may not end, which counts as failing. */
const LEAST: Summary = { reads: NOTHING, writes: NOTHING, escapes: new Set(), fails: true, host: false };

export class Summaries {
  private readonly summaries = new Map<IrFunction, Summary>();
  private assumed = false;

  constructor(roots: readonly IrFunction[]) {
    const functions = reachableFunctions(roots);
    for (let isSettled = false; !isSettled; ) {
      let grew = false;
      for (const fn of functions) {
        const before = this.summaries.get(fn);
        const after = this.summarize(fn);
        this.summaries.set(fn, after);
        grew ||= !before || weight(after) > weight(before);
      }
      isSettled = !grew || !this.assumed;
    }
  }

  of(fn: IrFunction): Summary {
    const summary = this.summaries.get(fn);
    this.assumed ||= !summary;
    return summary ?? LEAST;
  }

  /** A copy of a function does no more than the original. */
  share(original: IrFunction, copy: IrFunction): void {
    this.summaries.set(copy, this.of(original));
  }

  /** Takes in a function that a pass has made. */
  update(fn: IrFunction): void {
    this.summaries.set(fn, this.summarize(fn));
  }

  private summarize(fn: IrFunction): Summary {
    const origins = new Origins(fn, this);
    const { reads, writes, fails, host } = effectsOf(fn.body.statements, this);
    const outward = ({ buffers, others, keys }: Accesses): SummarizedAccesses => {
      const roots = [...buffers].flatMap((buffer) => origins.roots(buffer)).filter((root) => !origins.isFresh(root));
      const parameters = new Set(
        roots.filter((root) => origins.isParameter(root)).map((root) => fn.parameters.indexOf(root)),
      );
      return { parameters, keys, others: others || roots.some((root) => !origins.isParameter(root)) };
    };
    const escapes = new Set(
      fn.parameters.flatMap((parameter, k) => (origins.leaksOf(parameter).length > 0 ? [k] : [])),
    );
    return { reads: outward(reads), writes: outward(writes), escapes, fails, host };
  }
}

function weight({ reads, writes, escapes, fails, host }: Summary): number {
  const count = ({ parameters, others, keys }: SummarizedAccesses): number =>
    parameters.size + keys.size + Number(others);
  return count(reads) + count(writes) + escapes.size + Number(fails) + Number(host);
}

export function hasEffect({ writes, fails, host }: Summary): boolean {
  return fails || host || writes.others || writes.parameters.size > 0 || writes.keys.size > 0;
}
