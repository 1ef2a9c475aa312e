import type { CompiledScript } from "../../../compiler/index.ts";
import { runScript } from "../../../src/api/script.ts";
import { figuresOf } from "../plot/figures.ts";
import type { RunnerMessage } from "./messages.ts";

/** A loop that prints for ever must not bury the page, or Stop could not be pressed. */
const MAX_CHARACTERS = 50_000;
const CUT = "\n… the rest is not shown";

const send = (message: RunnerMessage): void => postMessage(message);
const clipped = (text: string, room: number): string => (text.length > room ? text.slice(0, room) + CUT : text);

function run(script: CompiledScript): void {
  let room = MAX_CHARACTERS;
  const write = (text: string): void => {
    if (room >= 0 && text !== "") send({ kind: "printed", text: clipped(text, room) });
    room -= text.length;
  };
  const start = performance.now();
  const result = runScript(script, { write, writeError: write }, {}, []);
  const milliseconds = performance.now() - start;
  if (script.quiet || result.type === "Nothing") send({ kind: "finished", text: "", figures: [], milliseconds });
  else send({ kind: "finished", text: clipped(result.text, MAX_CHARACTERS), figures: figuresOf(result), milliseconds });
}

addEventListener("message", ({ data }: MessageEvent<CompiledScript>) => {
  try {
    run(data);
  } catch (error) {
    send({ kind: "threw", message: clipped(String(error), MAX_CHARACTERS) });
  }
});
