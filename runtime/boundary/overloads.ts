import { type Call, type Fault, type Overload, readArguments, rejection, runKernel } from "./call.ts";

/** How near an overload came to fitting: a wrong value is nearer than a wrong type. */
function progress([call, fault]: [Call, Fault]): number {
  return 2 * call.args.length + (fault.error || fault.path || / (with|at|on) /.test(fault.came) ? 1 : 0);
}

/**
 * Calls the first overload that fits as it is, or else the first that fits once elements are converted.
 * Unless their number is `given`, the arguments end at the last that is not undefined.
 */
export function enterOverloaded(name: string, overloads: Overload[], values: unknown[], given?: number): unknown {
  let count = given ?? values.length;
  while (given === undefined && count > 0 && values[count - 1] === undefined) count--;
  const counts = [...new Set(overloads.map((overload) => overload.parameters.length))];
  // With only one count to choose from, a missing argument is an undefined one, as it is for a single overload.
  if (counts.length === 1) count = Math.max(count, counts[0]);
  const candidates = overloads.filter((overload) => overload.parameters.length === count);
  if (candidates.length === 0) throw new TypeError(`${name}: the number of arguments must be ${counts.join(" or ")}`);
  const failures: [Call, Fault][] = [];
  let lastResort: (() => unknown) | undefined;
  for (const exact of [true, false]) {
    for (const overload of candidates) {
      const call = readArguments(overload, values, exact);
      const run = () => (overload.invoke ?? runKernel)(call);
      if (call.fault) {
        if (!exact) failures.push([call, call.fault]);
      } else if (call.isLastResort) lastResort ??= run;
      else return run();
    }
  }
  if (lastResort) return lastResort();
  const furthest = Math.max(...failures.map(progress));
  const nearest = failures.filter((failure) => progress(failure) === furthest);
  const [[call, fault]] = nearest;
  const alike = nearest.filter(([, other]) => other.path === fault.path);
  const expected = alike.map(([{ parameters, args }, other]) => other.expected ?? parameters[args.length - 1][1]);
  throw rejection(name, call, { ...fault, expected: [...new Set(expected)].join(" or ") });
}
