import { runScript } from "../../../src/api/script.ts";
import { plotterFor } from "../../../src/plot/plotter.ts";
import { exhibitsOf, plotExhibit } from "./figures.ts";
import type { Exhibit, RunnerMessage, RunnerRequest } from "./messages.ts";

/** A loop that prints for ever must not bury the page, or Stop could not be pressed. */
const MAX_CHARACTERS = 50_000;
const MAX_PLOTS = 12;
const CUT = "\n… the rest is not shown";

const send = (message: RunnerMessage): void => postMessage(message);
const clipped = (text: string, room: number): string => (text.length > room ? text.slice(0, room) + CUT : text);

function run({ script, width }: RunnerRequest): void {
  let room = MAX_CHARACTERS;
  const write = (text: string): void => {
    if (room >= 0 && text !== "") send({ kind: "printed", text: clipped(text, room) });
    room -= text.length;
  };
  // What the program displays or saves is shown before its value. Of an animation, that is the last frame.
  const shown: (() => Exhibit)[] = [];
  const keep = (exhibit: () => Exhibit): void => {
    if (shown.push(exhibit) > MAX_PLOTS) shown.shift();
  };
  const plotter = plotterFor({
    show: (figure) => keep(() => plotExhibit(figure())),
    save: (figure, path) => keep(() => plotExhibit(figure, path)),
    saveAnimation(frames, path) {
      const last = [...frames].slice(-1)[0];
      keep(() => plotExhibit(last, `${path}, last frame`));
    },
  });
  const start = performance.now();
  const result = runScript(script, { write, writeError: write, plotter }, {}, []);
  const milliseconds = performance.now() - start;
  const isShown = !script.quiet && result.type !== "Nothing";
  const exhibits = [...shown.map((exhibit) => exhibit()), ...(isShown ? exhibitsOf(result, width) : [])];
  // The numbers of a picture or a sound tell nobody anything.
  const hasText = isShown && result.type !== "Plot" && exhibits.every(({ kind }) => kind === "drawing");
  const text = hasText ? clipped(result.text, MAX_CHARACTERS) : "";
  send({ kind: "finished", text, exhibits, milliseconds });
}

addEventListener("message", ({ data }: MessageEvent<RunnerRequest>) => {
  try {
    run(data);
  } catch (error) {
    send({ kind: "threw", message: clipped(String(error), MAX_CHARACTERS) });
  }
});
