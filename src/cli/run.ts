import { setFlagsFromString } from "node:v8";
import * as compiler from "../../compiler/index.ts";
import { compiling } from "../api/faults.ts";
import { runScript } from "../api/script.ts";
import { reportWarnings, UsageError } from "./report.ts";
import { type CommonFlags, optionsFor, readSource } from "./sources.ts";
import { SystemHost } from "./system-host.ts";

interface RunFlags extends CommonFlags {
  eval?: string;
  input?: string[];
  output?: string;
  delimiter?: string;
  decimal?: "." | ",";
  header?: boolean;
  missing?: "error" | "nan";
}

const INPUT = /^([\p{L}_][\p{L}\p{N}\p{M}_]*)=(.+)$/su;

function parseInputs(flags: string[], program: string): { name: string; path: string }[] {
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

  const source = flags.eval ?? readSource(path);
  const { delimiter, decimal, header, missing } = flags;
  const inputs: (compiler.Input & { value: unknown })[] = [];
  for (const { name, path } of wanted) {
    const { readData } = await import("../formats/index.ts");
    inputs.push({ name, ...readData(path, { delimiter, decimal, header, missing }) });
  }

  const options = optionsFor(path, flags);
  // V8's optimiser would spend more on the compiler than it saves, and keep the program waiting in its queue.
  setFlagsFromString("--no-opt");
  const script = compiling(options.filename, () =>
    compiler.compileScript(source, { ...options, textOnly: flags.output === undefined }, inputs),
  );
  setFlagsFromString("--opt");
  reportWarnings(script.warnings);
  const system = new SystemHost(args);
  const values = inputs.map(({ value }) => value);
  const result = runScript(script, system.host, {}, values);
  if (flags.output !== undefined) {
    const { writeData } = await import("../formats/index.ts");
    writeData(flags.output, result.value, result.type);
  } else if (!script.quiet) system.show(result);
}
