/** Races the program's kernel against the JavaScript in the Race tab, and shows what was measured. */
import type { EditorView } from "@codemirror/view";
import type { CompilerMessage, CompilerRequest, Heat, RacerMessage, Timing } from "../workers/messages.ts";
import { Background, startCompiler } from "./background.ts";
import { byId, html } from "./dom.ts";
import { rivalEditor, setText } from "./editors.ts";

/** Rounding may differ: a Float32 kernel rounds after every step, and JavaScript only when it stores. */
const TOLERANCE = 1e-4;

const TEMPLATE = `// Write the kernel's work as a function of the same name. A name that ends in ! ends in _ here.
function kernel(x) {
}

// The arguments that both are called with.
const inputs = () => [new Float64Array(100_000).map(Math.random)];
`;

function duration(milliseconds: number): string {
  const [unit, scale] = milliseconds < 1e-3 ? ["ns", 1e6] : milliseconds < 1 ? ["µs", 1e3] : ["ms", 1];
  return `${Number((milliseconds * scale).toPrecision(3))} ${unit}`;
}

function agreement(kernel: Float64Array, plain: Float64Array): string {
  if (kernel.length !== plain.length) return "Their results differ in size, so they do not do the same work.";
  const gaps = kernel.map((value, i) => (Object.is(value, plain[i]) ? 0 : Math.abs(value - plain[i])));
  const largest = gaps.reduce((most, gap) => Math.max(most, gap), 0);
  if (largest === 0) return "Their results are identical.";
  const isClose = gaps.every((gap, i) => gap <= TOLERANCE * Math.max(1, Math.abs(plain[i])));
  return `Their results ${isClose ? "agree to within" : "differ, by up to"} ${Number(largest.toPrecision(2))}.`;
}

function scoreboard(kernel: Timing, plain: Timing): HTMLElement[] {
  const slowest = Math.max(kernel.milliseconds, plain.milliseconds);
  const lane = (title: string, { milliseconds }: Timing): HTMLElement => {
    const bar = html("span", { class: "track" });
    bar.style.width = `${(100 * milliseconds) / slowest}%`;
    return html(
      "div",
      { class: "lane" },
      html("span", {}, title),
      html("span", {}, bar),
      html("b", {}, duration(milliseconds)),
    );
  };
  const ratio = plain.milliseconds / kernel.milliseconds;
  const verdict = ratio >= 1 ? `${ratio.toFixed(1)}× as fast as` : `${(1 / ratio).toFixed(1)}× as slow as`;
  const summary = `Here and now, the compiled ${kernel.name} is ${verdict} the JavaScript below.`;
  return [
    lane("dotfuse", kernel),
    lane("JavaScript", plain),
    html("p", {}, `${summary} ${agreement(kernel.answer, plain.answer)}`),
  ];
}

export class Race {
  readonly #editor: EditorView = rivalEditor(byId("rival"), () => this.stop());
  readonly #compiler = new Background<CompilerRequest, CompilerMessage>(startCompiler, (message) =>
    this.#fromCompiler(message),
  );
  readonly #racer = new Background<Heat, RacerMessage>(
    () => new Worker(new URL("../workers/race.ts", import.meta.url), { type: "module" }),
    (message) => this.#fromRacer(message),
  );
  #heat: Heat | undefined;
  #kernel: Timing | undefined;

  setRival(source = TEMPLATE): void {
    setText(this.#editor, source);
  }

  start(source: string): void {
    this.stop();
    this.#say("Compiling…", { isBusy: true });
    this.#compiler.send({ source, purpose: "race" });
  }

  /** Also forgets the last result, which is of a text that may have changed. */
  stop(): void {
    this.#end("Press Race to time the kernel against this JavaScript, in this browser.");
  }

  #fromCompiler(message: CompilerMessage): void {
    this.#compiler.stop();
    if (message.kind !== "module") this.#end("There is no race until the program compiles.");
    else if (message.exports.length === 0) this.#end("There is no kernel to race. Give a function's parameters types.");
    else
      this.#run({
        side: "kernel",
        code: message.code,
        exports: message.exports,
        rival: this.#editor.state.doc.toString(),
      });
  }

  #run(heat: Heat): void {
    this.#heat = heat;
    this.#say(heat.side === "kernel" ? "Timing the kernel…" : "Timing the JavaScript…", { isBusy: true });
    this.#racer.send(heat);
  }

  #fromRacer(message: RacerMessage): void {
    this.#racer.stop();
    const [heat, kernel] = [this.#heat, this.#kernel];
    if (message.kind === "crashed") this.#end(message.message);
    else if (kernel) {
      this.#end("");
      byId("scores").replaceChildren(...scoreboard(kernel, message));
    } else if (heat) {
      this.#kernel = message;
      this.#run({ ...heat, side: "plain" });
    }
  }

  #end(text: string): void {
    this.#compiler.stop();
    this.#racer.stop();
    this.#kernel = undefined;
    this.#say(text, { isBusy: false });
  }

  #say(text: string, { isBusy }: { isBusy: boolean }): void {
    const cancel = html("button", { type: "button" }, "Cancel");
    cancel.addEventListener("click", () => this.stop());
    byId("scores").replaceChildren(html("p", {}, text, " ", isBusy ? cancel : ""));
  }
}
