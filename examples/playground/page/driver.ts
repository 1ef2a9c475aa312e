/** Takes the editor's text through the compiler's worker and then the program's, and shows what they say. */
import type { EditorView } from "@codemirror/view";
import type { CompiledScript } from "../../../compiler/index.ts";
import type { CompilerMessage, CompilerRequest, RunnerMessage, RunnerRequest } from "../workers/messages.ts";
import { Background, startCompiler } from "./background.ts";
import { byId } from "./dom.ts";
import type { Outcome } from "./outcome.ts";
import { compileProblem, type Problem, runProblems, showProblems } from "./problems.ts";

const TYPING_PAUSE_MS = 300;
/** How long an outdated compilation may hold up the next. Starting a new compiler costs its warm caches. */
const PATIENCE_MS = 3000;

export class Driver {
  readonly #editor: EditorView;
  readonly #outcome: Outcome;
  readonly #compiler = new Background<CompilerRequest, CompilerMessage>(startCompiler, (message) =>
    this.#fromCompiler(message),
  );
  readonly #runner = new Background<RunnerRequest, RunnerMessage>(
    () => new Worker(new URL("../workers/run.ts", import.meta.url), { type: "module" }),
    (message) => this.#fromRunner(message),
  );
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** What the compiler is at work on. Its answers about a text that has since changed are dropped. */
  #compilation: { isOutdated: boolean; runs: boolean } | undefined;
  #next: { runs: boolean } | undefined;
  #isRunning = false;
  #problems: Record<"compiler" | "runner", Problem[]> = { compiler: [], runner: [] };

  constructor(editor: EditorView, outcome: Outcome) {
    this.#editor = editor;
    this.#outcome = outcome;
  }

  edited(): void {
    this.#abandon();
    this.#timer = setTimeout(() => this.start({ runs: true }), TYPING_PAUSE_MS);
    this.#showStatus("Compiling…", { isBusy: true });
  }

  start(request: { runs: boolean }): void {
    this.#abandon();
    this.#next = request;
    if (this.#compilation) this.#timer = setTimeout(() => this.#restartCompiler(), PATIENCE_MS);
    else this.#compileNext();
    this.#showStatus("Compiling…", { isBusy: true });
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#next = undefined;
    // The listings of a program that is already running are still worth having.
    if (this.#compilation && !this.#isRunning) this.#restartCompiler();
    this.#endRun("Stopped", { notice: "Stopped." });
  }

  /** There is no program to compile, for this reason. */
  refuse(failure: string): void {
    this.#abandon();
    this.#report("compiler", []);
    this.#endRun("Failed", { failure });
  }

  #abandon(): void {
    clearTimeout(this.#timer);
    this.#next = undefined;
    if (this.#compilation) this.#compilation.isOutdated = true;
    this.#runner.stop();
    this.#isRunning = false;
    this.#problems = { compiler: [], runner: [] };
    this.#outcome.markStale();
  }

  #restartCompiler(): void {
    this.#compiler.stop();
    this.#compileNext();
  }

  #compileNext(): void {
    this.#compilation = this.#next && { ...this.#next, isOutdated: false };
    if (!this.#next) return;
    clearTimeout(this.#timer);
    this.#next = undefined;
    this.#compiler.send({ source: this.#editor.state.doc.toString(), purpose: "run" });
  }

  #fromCompiler(message: CompilerMessage): void {
    const compilation = this.#compilation;
    if (message.kind !== "script") this.#compileNext();
    if (!compilation || compilation.isOutdated) return;
    switch (message.kind) {
      case "script":
        this.#report("compiler", message.script.warnings.map(compileProblem));
        if (compilation.runs) this.#run(message.script);
        else this.#endRun("Ready", { notice: "This program came from a link. Press Run to run it." });
        break;
      case "listings":
        this.#report("compiler", message.diagnostics.map(compileProblem));
        this.#outcome.showListings(message.javascript, message.exports, message.report);
        break;
      case "rejected":
        this.#report("compiler", message.diagnostics.map(compileProblem));
        this.#outcome.showListings("", [], "");
        this.#outcome.markStale();
        this.#endRun("Does not compile", { notice: "The program does not compile. The reasons are under the source." });
        break;
      case "crashed":
        this.#report("compiler", []);
        this.#endRun("Failed", { failure: message.message });
    }
  }

  #run(script: CompiledScript): void {
    this.#isRunning = true;
    this.#runner.send({ script, width: this.#outcome.width });
    this.#showStatus("Running…", { isBusy: true });
  }

  #fromRunner(message: RunnerMessage): void {
    if (message.kind === "printed") this.#outcome.print(message.text);
    else if (message.kind === "finished") this.#endRun(`Ran in ${Math.ceil(message.milliseconds)} ms`, message);
    else {
      this.#report("runner", runProblems(this.#editor, message.message));
      this.#endRun("Failed", { failure: message.message });
    }
  }

  /** Each run has a worker to itself, so its memory is given back and the next run starts clean. */
  #endRun(summary: string, ending: Parameters<Outcome["end"]>[0]): void {
    this.#runner.stop();
    this.#isRunning = false;
    this.#outcome.end(ending);
    this.#showStatus(summary, { isBusy: false });
  }

  #report(from: "compiler" | "runner", problems: Problem[]): void {
    this.#problems[from] = problems;
    showProblems(this.#editor, Object.values(this.#problems).flat());
  }

  #showStatus(text: string, { isBusy }: { isBusy: boolean }): void {
    byId("status").textContent = text;
    byId<HTMLButtonElement>("stop").disabled = !isBusy;
  }
}
