import { setFlagsFromString } from "node:v8";
import * as compiler from "../../compiler/index.ts";
import { compiling } from "../api/faults.ts";
import { execute, executeOnDeepStack } from "./execute.ts";
import { parseInputs, readInputs } from "./inputs.ts";
import { reportWarnings, UsageError } from "./report.ts";
import { type CommonFlags, optionsFor, readSource } from "./sources.ts";
import { printError } from "./terminal.ts";

interface RunFlags extends CommonFlags {
  eval?: string;
  input?: string[];
  output?: string;
  delimiter?: string;
  decimal?: "." | ",";
  header?: boolean;
  missing?: "error" | "nan";
  columns?: string;
  rate?: number;
  threads?: number | "auto";
}

/** That of a compact disc. */
const DEFAULT_RATE = 44100;

const isSound = (path = ""): boolean => /\.wav$/i.test(path);

/** Without `--rate`, sound keeps the rate that it came in with. */
function outputRate({ rate }: RunFlags, rates: number[]): number {
  if (rate !== undefined || rates.length === 1) return rate ?? rates[0];
  if (rates.length > 1) throw new UsageError(`the inputs have rates of ${rates.join(" and ")} Hz: choose with --rate`);
  printError(`warning: the sound is written at ${DEFAULT_RATE} Hz. Pass --rate to say what its rate is.\n`);
  return DEFAULT_RATE;
}

async function checkOutput(path: string): Promise<void> {
  const { checkOutputPath, DataError } = await import("../formats/index.ts");
  try {
    checkOutputPath(path);
  } catch (error) {
    throw error instanceof DataError ? new UsageError(error.message) : error;
  }
}

export async function run(file: string | undefined, rest: string[], flags: RunFlags): Promise<void> {
  const path = flags.eval === undefined ? file : "<eval>";
  if (path === undefined) throw new UsageError("give a file to run, - for standard input, or code after -e");
  const args = flags.eval === undefined || file === undefined ? rest : [file, ...rest];
  const wanted = parseInputs(flags.input ?? [], path);
  if (flags.output !== undefined) await checkOutput(flags.output);
  if (flags.rate !== undefined && !isSound(flags.output)) throw new UsageError("--rate is for --output FILE.wav");
  if (flags.columns !== undefined && wanted.length === 0) throw new UsageError("--columns picks from an --input table");

  const source = flags.eval ?? readSource(path);
  const { delimiter, decimal, header, missing, columns, int64 } = flags;
  const { variables: inputs, rates } = await readInputs(wanted, {
    delimiter,
    decimal,
    header,
    missing,
    columns,
    int64,
  });
  const rate = isSound(flags.output) ? outputRate(flags, rates) : undefined;

  const options = optionsFor(path, flags);
  // V8's optimiser would spend more on the compiler than it saves, and keep the program waiting in its queue.
  setFlagsFromString("--no-opt");
  const script = compiling(options.filename, () =>
    compiler.compileScript(source, { ...options, textOnly: flags.output === undefined }, inputs),
  );
  setFlagsFromString("--opt");
  reportWarnings(script.warnings);
  const job = {
    script,
    args,
    inputs: inputs.map(({ value }) => value),
    output: flags.output,
    rate,
    threads: flags.threads,
  };
  if (script.isRecursive) process.exitCode = await executeOnDeepStack(job);
  else await execute(job);
}
