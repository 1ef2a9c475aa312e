// The variables that `--input` sets.
import type { Input } from "../../compiler/index.ts";
import type { ReadOptions } from "../formats/read.ts";
import { withProgress } from "./progress.ts";
import { UsageError } from "./report.ts";
import { printError, readStandardInput } from "./terminal.ts";

interface Request {
  name: string;
  path: string;
}

export interface Inputs {
  variables: (Input & { value: unknown })[];
  /** Those of the sound files, each once. */
  rates: number[];
}

const INPUT = /^([\p{L}_][\p{L}\p{N}\p{M}_]*)=(.+)$/su;

export function parseInputs(flags: string[], program: string): Request[] {
  const inputs = flags.map((flag) => {
    const match = INPUT.exec(flag);
    if (!match) throw new UsageError(`--input takes a variable's name and a file, as in x=data.csv, not '${flag}'`);
    return { name: match[1], path: match[2] };
  });
  const repeated = inputs.find(({ name }, index) => inputs.findIndex((other) => other.name === name) < index);
  if (repeated) throw new UsageError(`--input sets ${repeated.name} twice`);
  if ([program, ...inputs.map(({ path }) => path)].filter((path) => path === "-").length > 1) {
    throw new UsageError("standard input can be read only once");
  }
  return inputs;
}

export async function readInputs(requests: Request[], flags: ReadOptions): Promise<Inputs> {
  const inputs: Inputs = { variables: [], rates: [] };
  for (const { name, path } of requests) {
    const { readData } = await import("../formats/read.ts");
    const label = path === "-" ? "standard input" : path;
    const warnings = new Set<string>();
    const warn = (message: string, line?: number) =>
      warnings.add(`warning: ${label}${line === undefined ? "" : `, line ${line}`}: ${message}\n`);
    const { type, value, rate } = withProgress(label, (progress) =>
      readData(label, { ...flags, warn, progress }, path === "-" ? readStandardInput(progress) : undefined),
    );
    for (const warning of warnings) printError(warning);
    inputs.variables.push({ name, type, value });
    if (rate === undefined) continue;
    if (requests.some((other) => other.name === `${name}_rate`)) {
      throw new UsageError(`--input sets ${name}_rate twice: it is also the sample rate of ${label}`);
    }
    inputs.variables.push({ name: `${name}_rate`, type: "Int64", value: flags.int64 === "wide" ? BigInt(rate) : rate });
    if (!inputs.rates.includes(rate)) inputs.rates.push(rate);
  }
  return inputs;
}
