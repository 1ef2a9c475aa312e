/**
 * More kernels for an overload whose parameters are declared `AbstractMatrix` or the like: each takes some of them
 * row-major, in place. Every such kernel adds to the module and to the time to compile, so they are rationed. A
 * row-major argument that none of them takes is copied.
 */

import type { Overload } from "../../ir/foreign.ts";
import type { Block, IrFunction } from "../../ir/nodes.ts";
import { blocksOf, isLoop, reachableFunctions, sizeOf } from "../../ir/walk.ts";
import { KNOWN } from "../../library/known-names.ts";
import type { Round } from "../state/round.ts";
import { isArray, rankOf, scalarOf } from "../types/builtin.ts";
import { bodyOf, functionType, type NamedType, named, type Type } from "../types/types.ts";
import { NEEDS_ARRAY, onTrial } from "./disguise.ts";
import { isPacked } from "./foreign-types.ts";
import { compileKernel, type Instance, type Kernel } from "./kernel.ts";

/** For one exported function. */
const MAX_KERNELS = 4;
/** In statements: once its row-major kernels are this large, a function gets no more. */
const MAX_SIZE = 1500;

export interface Compiled {
  readonly instance: Instance;
  readonly fn: IrFunction;
  readonly overload: Overload;
}

interface Candidate extends Compiled {
  /** The positions of the row-major parameters. */
  readonly turned: readonly number[];
  /** The lowest goes first. */
  readonly priority: number;
}

/** How often the code divides within a loop within a loop, as a linear index into a row-major array does. */
function divisionsInNests(fn: IrFunction): number {
  const count = ({ statements }: Block, depth: number): number =>
    statements.reduce((total, statement) => {
      const own = statement.kind === "op" && statement.op === "div" && statement.args[0].type === "int" && depth > 1;
      const inner = blocksOf(statement).map((block) => count(block, depth + Number(isLoop(statement))));
      return inner.reduce((a, b) => a + b, total + Number(own));
    }, 0);
  const ownFunctions = reachableFunctions([fn]).filter(({ span }) => span);
  return ownFunctions.reduce((total, { body }) => total + count(body, 0), 0);
}

export class RowMajorKernels {
  /** The last trial that succeeded, so that the next shares its specialisations. */
  private base: Round;

  constructor(
    private readonly round: Round,
    private readonly kernels: Map<string, IrFunction>,
  ) {
    this.base = round;
  }

  /** Fills in `rowMajor` of the overloads of one function. */
  add(overloads: readonly Compiled[]): void {
    const candidates = overloads.flatMap((compiled) => this.candidates(compiled));
    candidates.sort((a, b) => a.priority - b.priority);
    let size = 0;
    for (const [k, candidate] of candidates.entries()) {
      const { overload, turned } = candidate;
      const outcome = k < MAX_KERNELS && size < MAX_SIZE ? this.compile(candidate) : "has too many forms already";
      if (typeof outcome === "string") {
        for (const position of turned) overload.rowMajor.obstacles[position] ??= outcome;
        continue;
      }
      const kernel = `${overload.kernel} row-major ${turned}`;
      const parameters = overload.parameters.map((parameter, position) => ({
        ...parameter,
        type: turned.includes(position) ? { ...parameter.type, isRowMajor: true } : parameter.type,
        isCheckedWhereUsed: outcome.overload.parameters[position].isCheckedWhereUsed,
      }));
      this.kernels.set(kernel, outcome.fn);
      overload.rowMajor.kernels.push({ kernel, turned, parameters });
      size += sizeOf(outcome.fn.body.statements);
    }
  }

  private typesOf({ types }: Instance, turned: readonly number[]): Type[] {
    const { def } = bodyOf(this.round.namespace.library.type(KNOWN.rowMajor) as Type) as NamedType;
    return types.map((type, k) => (turned.includes(k) ? named(def, (type as NamedType).args) : type));
  }

  private candidates(compiled: Compiled): Candidate[] {
    const { instance, overload } = compiled;
    const callee = functionType(instance.method.name, true);
    const methodFor = (turned: readonly number[]) =>
      this.round.dispatcher.choose(callee, this.typesOf(instance, turned), true)?.candidate;
    const fits = (turned: readonly number[]): boolean => turned.length > 0 && methodFor(turned) === methodFor([]);

    const matrices = instance.types.flatMap((type, k) =>
      isArray(type) && rankOf(type) > 1 && isPacked(type.args[0]) && scalarOf(type.args[0]) ? [k] : [],
    );
    // Parameters that share a type variable may fit only together.
    const all = fits(matrices) ? matrices : matrices.filter((k) => fits([k]));
    const read = all.filter((k) => !overload.parameters[k].written);
    const subsets = [all, read, ...all.map((k) => [k])].filter(fits);
    const elements = new Set(all.map((k) => (instance.types[k] as NamedType).args[0].key));
    const isUsual = elements.size === 1 && (elements.has("Float64") || elements.has("Float32"));
    return [...new Map(subsets.map((turned) => [String(turned), turned])).values()].map((turned, k) => ({
      ...compiled,
      turned,
      priority: (isUsual ? 0 : elements.size * 2) + Math.min(k, 1),
    }));
  }

  /** The kernel, or why there can be none. */
  private compile({ instance, turned, fn, overload }: Candidate): Kernel | string {
    const types = this.typesOf(instance, turned);
    const trial = onTrial(this.base, (round) => compileKernel(round, { ...instance, types }));
    if (typeof trial === "string") return trial;
    const { round, result: kernel } = trial;
    const { into, parameters } = kernel.overload;
    const isAlike =
      into === overload.into && parameters.every(({ written }, k) => !written || overload.parameters[k].written);
    if (kernel.problems.length > 0 || !isAlike) return NEEDS_ARRAY;
    if (divisionsInNests(kernel.fn) > divisionsInNests(fn)) return "indexes it linearly in nested loops";
    this.base = round;
    return kernel;
  }
}
