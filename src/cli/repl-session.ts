import { didYouMean } from "../../compiler/diagnostics/index.ts";
import * as compiler from "../../compiler/index.ts";
import { isIncomplete } from "../../compiler/syntax/index.ts";
import { compiling } from "../api/faults.ts";
import { runScript } from "../api/script.ts";
import { report, reportWarnings } from "./report.ts";
import { type CommonFlags, optionsFor } from "./sources.ts";
import { SystemHost } from "./system-host.ts";
import { print } from "./terminal.ts";

const FILENAME = "<repl>";
const WORD_AT_END = /[\p{L}_][\p{L}\p{N}\p{M}_!]*$/u;
const DIALECT_LINE = /^\s*#\s*dialect:\s*(classic|modern)\s*$/;
/** A triple-quoted string on its own waits for the definition on the next line. */
const DOCSTRING = /^\s*"""(?:(?!""")[\s\S])*"""[ \t]*$/;
const GUIDE = `Type an expression or a definition; an unfinished one goes on over the next lines.
  ?name    the documentation of a name
  Tab      completes a name
  ;        at the end hides the value
  Ctrl-C   drops the input, or stops a running program
  Ctrl-D   leaves, as does exit()
`;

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

  get wantsMore(): boolean {
    return this.lines.length > 0;
  }

  accept(line: string): void {
    if (!this.wantsMore && this.obey(line.trim())) return;
    this.lines.push(line);
    const source = this.lines.join("\n");
    if (!isIncomplete(source) && !DOCSTRING.test(source)) this.submit();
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
    const word = WORD_AT_END.exec(line)?.[0];
    return word === undefined ? [[], ""] : [this.names().filter((name) => name.startsWith(word)), word];
  }

  private names(): string[] {
    return [...new Set([...this.session.names(), ...compiler.libraryNames()])].sort();
  }

  /** Handles the lines that speak to the REPL itself. */
  private obey(line: string): boolean {
    const dialect = DIALECT_LINE.exec(line)?.[1];
    if (dialect && !this.started) this.flags.dialect = dialect === "modern" ? "modern" : "classic";
    else if (/^(exit|quit)\(\);?$/.test(line)) this.ended = true;
    else if (line.startsWith("?")) print(this.help(line.slice(1).trim()));
    else return line === "";
    return true;
  }

  private help(name: string): string {
    if (name === "") return GUIDE;
    const text = this.session.help(name);
    if (text) return `${text.trimEnd()}\n`;
    const guess = this.names().includes(name) ? undefined : didYouMean(name, this.names());
    return `There is no documentation for ${name}.${guess ? ` Did you mean ${guess}?` : ""}\n`;
  }
}
