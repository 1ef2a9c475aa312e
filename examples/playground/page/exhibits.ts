/** Drawings, pictures and sounds, as elements of the page. */
import type { Exhibit } from "../workers/messages.ts";
import { html } from "./dom.ts";

let playing: AudioContext | undefined;

export function silence(): void {
  playing?.close();
  playing = undefined;
}

function play(samples: Float32Array<ArrayBuffer>, rate: number): void {
  silence();
  const buffer = new AudioBuffer({ length: samples.length, sampleRate: rate });
  // A program that is being typed may well give NaN, or something very loud.
  buffer.copyToChannel(
    samples.map((sample) => Math.max(-1, Math.min(sample, 1)) || 0),
    0,
  );
  playing = new AudioContext();
  const source = new AudioBufferSourceNode(playing, { buffer });
  source.connect(playing.destination);
  source.start();
}

export function showExhibit(exhibit: Exhibit): HTMLElement {
  const caption = html("figcaption", {}, exhibit.caption);
  switch (exhibit.kind) {
    case "drawing": {
      // The plotter escapes all that comes from the program.
      const drawing = new DOMParser().parseFromString(exhibit.svg, "image/svg+xml").documentElement;
      drawing.setAttribute("role", "img");
      drawing.setAttribute("aria-label", exhibit.name);
      return html("figure", {}, drawing, caption);
    }
    case "image": {
      const image = new ImageData(exhibit.pixels, exhibit.width);
      const { width, height } = image;
      const canvas = html("canvas", { width, height, role: "img", "aria-label": `${width}×${height} picture` });
      canvas.getContext("2d")?.putImageData(image, 0, 0);
      return html("figure", { class: "picture" }, canvas, caption);
    }
    case "sound": {
      const { samples, rate } = exhibit;
      const button = html("button", { type: "button", class: "play" }, `Play ${exhibit.caption}`);
      button.disabled = !(rate >= 8000 && rate <= 96_000);
      button.addEventListener("click", () => play(samples, rate));
      const length = button.disabled
        ? "rate must be from 8,000 to 96,000"
        : `${(samples.length / rate).toFixed(1)} s at ${rate} Hz`;
      return html("p", { class: "sound" }, button, length);
    }
  }
}
