import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { CHOICES } from "../api/options.ts";
import { EXIT_USAGE, report } from "./report.ts";
import { flush, print, printError } from "./terminal.ts";

function integer(text: string): number {
  if (!/^[+-]?\d+$/.test(text) || !Number.isSafeInteger(Number(text))) {
    throw new InvalidArgumentError("It must be an integer.");
  }
  return Number(text);
}

function rate(text: string): number {
  const hertz = Number(text);
  if (Number.isInteger(hertz) && hertz >= 1 && hertz < 2 ** 30) return hertz;
  throw new InvalidArgumentError("It must be a whole number of frames a second, such as 48000.");
}

function character(text: string): string {
  if (text === "\\t" || text === "tab") return "\t";
  if (text.length !== 1) throw new InvalidArgumentError("It must be one character, or 'tab'.");
  return text;
}

function threadCount(value: string): number | "auto" {
  if (value === "auto") return value;
  if (!/^\d+$/.test(value) || Number(value) < 1 || Number(value) > 256)
    throw new InvalidArgumentError("Give a number from 1 to 256, or auto.");
  return Number(value);
}

function addCommand(program: Command, name: string, summary: string): Command {
  const choice = (flag: keyof typeof CHOICES, description: string): Option =>
    new Option(`--${flag} <name>`, description).choices(CHOICES[flag]);
  return program
    .command(name)
    .description(summary)
    .addOption(choice("dialect", "for files that name none; classic by default"))
    .addOption(choice("backend", "auto, the default, picks JavaScript or SIMD at each call"))
    .addOption(choice("int64", "safe, the default, throws past 2^53; wide has all 64 bits"));
}

const seed = (): Option => new Option("--seed <n>", "seed the random numbers").argParser(integer);

// Each command imports its code when it is chosen, so that none pays for the others at start-up.
function createParser(): Command {
  const program = new Command("dotfuse")
    .description("Compiles array code in Julia's syntax to fused JavaScript and WebAssembly SIMD loops.")
    .version(manifest.version)
    .configureOutput({ writeOut: print, writeErr: printError })
    .showHelpAfterError("(add --help for usage)")
    .exitOverride();

  addCommand(program, "run", "run a program; show what it prints, then its last value")
    .usage("[options] <file | -e code> [-- args...]")
    .argument("[file]", "the program, or - for standard input")
    .argument("[args...]", "the program's ARGS")
    .option("-e, --eval <code>", "run this code instead of a file")
    .option(
      "--input <name=file>",
      "set a variable from a .csv, .tsv, .npy, .npz, .mtx, .json, .wav or .png file",
      append,
    )
    .option("--output <file>", "write the last value as .csv, .tsv, .npy, .mtx, .json, .wav, .png or .svg")
    .addOption(seed())
    .option("--threads <count>", "split large loops among this many threads, or auto for one a core", threadCount)
    .option("--delimiter <char>", "what separates the cells of an input table", character)
    .addOption(new Option("--decimal <mark>", "the decimal mark of an input table").choices([".", ","]))
    .option("--header", "an input table's first row holds names")
    .option("--no-header", "an input table's first row holds data")
    .addOption(new Option("--missing <how>", "what an empty cell gives").choices(["error", "nan"]))
    .option(
      "--columns <list>",
      "the columns of an input table to read, as in len,width or 2,4:6",
      (list: string, earlier?: string) => (earlier ? `${earlier},${list}` : list),
    )
    .option("--rate <hz>", "the sample rate of a .wav output; that of the input by default", rate)
    .action(async (file, args, flags) => (await import("./run.ts")).run(file, args, flags));

  addCommand(program, "compile", "compile to .js, .d.ts and .js.map")
    .argument("<files...>", ".jl files, or JavaScript with jl`…` kernels; - is standard input")
    .addOption(
      new Option("-o, --output <file>", "where one file's code goes; - is standard output").conflicts("outDir"),
    )
    .option("--out-dir <dir>", "the folder for the outputs; beside the sources by default")
    .option("--standalone", "inline the parts of the runtime that are used")
    .addOption(new Option("--format <name>", "the kind of module").choices(["esm", "cjs", "iife"]))
    .option("--global-name <name>", "the variable that an iife defines; the file's name by default")
    .option("--watch", "compile again whenever a source changes")
    .addOption(seed())
    .action(async (files, flags) => (await import("./compile.ts")).compileFiles(files, flags));

  addCommand(program, "types", "write NAME.d.jl.ts, which gives TypeScript the types of NAME.jl")
    .argument("<files...>", ".jl files, or folders to search for them")
    .action(async (files, flags) => (await import("./types.ts")).writeTypes(files, flags));

  addCommand(program, "check", "report errors and warnings, and write nothing")
    .argument("<files...>", ".jl files, or JavaScript with jl`…` kernels; - is standard input")
    .option("--json", "print the diagnostics as one JSON array")
    .action(async (files, flags) => (await import("./check.ts")).checkFiles(files, flags));

  addCommand(program, "explain", "show each function's types, loops, fusion, allocations, checks and SIMD")
    .argument("<file>", "a .jl file, or - for standard input")
    .option("--ir [pass]", "show the intermediate representation instead: at the end, or after one pass")
    .addOption(new Option("--wat", "show the WebAssembly instead, as text").conflicts("ir"))
    .action(async (file, flags) => (await import("./inspect.ts")).explainFile(file, flags));

  addCommand(program, "repl", "evaluate code as you type it")
    .addOption(seed())
    .action(async (flags) => (await import("./repl.ts")).repl(flags));

  addCommand(program, "lsp", "serve an editor by the Language Server Protocol")
    .option("--stdio", "speak over standard input and output, which is the default")
    // Some clients add this, and vscode-languageserver reads it by itself.
    .addOption(new Option("--clientProcessId <pid>").hideHelp())
    .action(async (flags) => (await import("../lsp/server.ts")).serve(flags));

  return program;
}

function append(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** Runs the command line and sets the exit code. True if a command did its work. */
export async function main(args: string[]): Promise<boolean> {
  try {
    await createParser().parseAsync(args, { from: "user" });
    return !process.exitCode;
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : EXIT_USAGE;
    else process.exitCode = report(error);
    return false;
  } finally {
    flush();
  }
}
