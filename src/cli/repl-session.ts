import { habitHint } from "../../compiler/diagnostics/habits/index.ts";
import { didYouMean } from "../../compiler/diagnostics/index.ts";
import { BACKSLASH_SYMBOLS, backslashMatches, nameAtEnd } from "../../compiler/editor/backslash.ts";
import * as compiler from "../../compiler/index.ts";
import { canonicalName } from "../../compiler/lower/scopes/names.ts";
import { isIncomplete } from "../../compiler/syntax/index.ts";
import { compiling } from "../api/faults.ts";
import { runScript } from "../api/script.ts";
import { report, reportWarnings } from "./report.ts";
import { type CommonFlags, optionsFor } from "./sources.ts";
import { syntaxHelp } from "./syntax-help.ts";
import { SystemHost } from "./system-host.ts";
import { print } from "./terminal.ts";

const FILENAME = "<repl>";
/** `help`, `help sum` and `help(sum)`, and Node's `.help`. */
const HELP = /^\.?help(?:\s+([^\s=]+)|\(\s*"?([^\s"]*)"?\s*\))?;?$/;
/** A block in braces, which no number of further lines would finish. */
const BRACED_BLOCK = /^\s*(?:function|if|for|while)\b.*\)\s*\{(?:[ \t]*\n[\s\S]*\n|.*\breturn\b.*)\};?\s*$/;
const DIALECT_LINE = /^\s*#\s*dialect:\s*(classic|modern)\s*$/;
/** A triple-quoted string on its own waits for the definition on the next line. */
const DOCSTRING = /^\s*"""(?:(?!""")[\s\S])*"""[ \t]*$/;
const GUIDE = `Type an expression or a definition; an unfinished one goes on over the next lines.
  ?name    shows the documentation of a name, or of syntax such as .= and end; so does help name
  Tab      completes a name, or turns \\div into ÷, \\pi into π and \\_1 into ₁
  ;        at the end hides the value
  Ctrl-C   drops the input, or stops a running program
  Ctrl-D   leaves, as does exit()
Indices start at 1, a comment starts with #, a block ends with end, and a dot makes a call elementwise: sin.(x).
`;
const DIALECTS = {
  classic: 'The dialect is classic, as in the manual of 2013. Type "# dialect: modern" for that of Julia 1.x.',
  modern: "The dialect is modern, as in Julia 1.x.",
};

/** What the REPL does with each line, whether it is typed or piped. */
export class ReplSession {
  /** The user has asked to leave. */
  ended = false;
  private readonly flags: CommonFlags;
  private readonly store = {};
  private readonly system = new SystemHost([]);
  private started: compiler.ScriptSession | undefined;
  private lines: string[] = [];

  constructor(flags: CommonFlags) {
    this.flags = { ...flags };
  }

  /** Made at first use, since a piped file may name its dialect at the top. */
  private get session(): compiler.ScriptSession {
    this.started ??= compiler.createScriptSession({ ...optionsFor(FILENAME, this.flags), textOnly: true });
    return this.started;
  }

  /** A sentence on the dialect in force. */
  get dialect(): string {
    return DIALECTS[this.flags.dialect ?? "classic"];
  }

  get wantsMore(): boolean {
    return this.lines.length > 0;
  }

  accept(line: string): void {
    if (!this.wantsMore && this.obey(line.trim())) return;
    this.lines.push(line);
    const source = this.lines.join("\n");
    if (BRACED_BLOCK.test(source) || (!isIncomplete(source) && !DOCSTRING.test(source))) this.submit();
  }

  /** Runs what is left when the input ends. False if that was cut short. */
  finish(): boolean {
    if (!this.wantsMore) return true;
    const isWhole = !isIncomplete(this.lines.join("\n"));
    this.submit();
    return isWhole;
  }

  discard(): void {
    this.lines = [];
  }

  /** Runs the lines so far. An error is shown, and loses nothing that was defined. */
  private submit(): void {
    const source = this.lines.join("\n");
    this.discard();
    try {
      const script = compiling(FILENAME, () => this.session.compile(source, this.store));
      reportWarnings(script.warnings);
      const result = runScript(script, this.system.host, this.store, []);
      this.system.endLine();
      if (!script.quiet) this.system.show(result);
    } catch (error) {
      this.system.endLine();
      report(error);
    }
  }

  /** The names that could finish the line, and the part of it that they replace. */
  complete(line: string): [string[], string] {
    if (line.trim() === "") return [[`${line}    `], line];
    const { typed = "", matches = [] } = backslashMatches(line) ?? {};
    // `\in` is a symbol, though `\int` starts the same.
    const symbol = BACKSLASH_SYMBOLS.get(typed.slice(1)) ?? (matches.length === 1 ? matches[0][1] : undefined);
    if (symbol) return [[symbol], typed];
    if (matches.length > 0) return [matches.map(([name]) => `\\${name}`), typed];
    const word = nameAtEnd(line);
    return [word === "" ? [] : this.names().filter((name) => name.startsWith(word)), word];
  }

  private names(): string[] {
    return [...new Set([...this.session.names(), ...compiler.libraryNames()])].sort();
  }

  /** Handles the lines that speak to the REPL itself. */
  private obey(line: string): boolean {
    const dialect = DIALECT_LINE.exec(line)?.[1];
    // The program's own `help` or `quit` wins.
    const isCommand = (): boolean => !this.started?.names().includes(/^\w*/.exec(line)?.[0] ?? "");
    const help = HELP.exec(line);
    if (dialect) {
      this.flags.dialect = dialect === "modern" ? "modern" : "classic";
      // Once the session exists, the line must go on to the compiler, which reads it as it would in a file.
      return !this.started;
    }
    if (/^(exit|quit)\(\);?$/.test(line) || (/^(\.?exit|quit)$/.test(line) && isCommand())) this.ended = true;
    else if (line.startsWith("?")) print(this.help(line.slice(1).trim()));
    else if (help && isCommand()) print(this.help(help[1] ?? help[2] ?? ""));
    else return line === "";
    return true;
  }

  private help(name: string): string {
    if (name === "") return `${GUIDE}${this.dialect}\n`;
    const typing = [...BACKSLASH_SYMBOLS].find(([, symbol]) => symbol === name)?.[0];
    const about = this.session.help(canonicalName(name))?.trimEnd() ?? syntaxHelp(name);
    const text = [typing && `Type ${name} as \\${typing} and Tab.`, about];
    if (text.some(Boolean)) return `${text.filter(Boolean).join("\n\n")}\n`;
    return `There is no documentation for ${name}.${this.names().includes(name) ? "" : this.advice(name)}\n`;
  }

  /** For a name that is not defined. */
  private advice(name: string): string {
    const span = { source: { name: FILENAME, text: name, isLibrary: false }, start: 0, end: name.length };
    const guess = didYouMean(name, this.names());
    const hint = habitHint("undefined-name", span, [name]) ?? (guess && `Did you mean ${guess}?`);
    return hint ? ` ${hint}` : "";
  }
}
