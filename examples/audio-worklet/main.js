import processor from "./processor.js?worker&url";

const RATE = 48000;

/** Half a second of a 220 Hz tone: channel 0 as it is, and channel 1 through the effect. */
async function render() {
  const context = new OfflineAudioContext(2, RATE / 2, RATE);
  await context.audioWorklet.addModule(processor);
  const tone = new OscillatorNode(context, { frequency: 220 });
  const both = new ChannelMergerNode(context, { numberOfInputs: 2 });
  tone.connect(both, 0, 0);
  tone.connect(new AudioWorkletNode(context, "overdrive")).connect(both, 0, 1);
  both.connect(context.destination);
  tone.start();
  return context.startRendering();
}

function plot(samples, colour) {
  const pen = document.querySelector("canvas").getContext("2d");
  const { width, height } = pen.canvas;
  pen.strokeStyle = colour;
  pen.beginPath();
  for (let x = 0; x < width; x++) pen.lineTo(x, height * (0.5 - 0.45 * samples[x]));
  pen.stroke();
}

function play(buffer) {
  const context = new AudioContext();
  const source = new AudioBufferSourceNode(context, { buffer });
  source.connect(new GainNode(context, { gain: 0.2 })).connect(context.destination);
  source.addEventListener("ended", () => context.close());
  source.start();
}

const buffer = await render();
plot(buffer.getChannelData(0), "grey");
plot(buffer.getChannelData(1), "crimson");
document.querySelector("button").addEventListener("click", () => play(buffer));
// For a look in the console.
window.rendered = buffer;
