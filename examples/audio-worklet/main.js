import processor from "./processor.js?worker&url";

const RATE = 48000;

/** A tenth of a second of a fading 440 Hz tone, on the left only. */
function pluck() {
  const buffer = new AudioBuffer({ numberOfChannels: 2, length: RATE / 10, sampleRate: RATE });
  const left = buffer.getChannelData(0);
  for (let i = 0; i < left.length; i++) left[i] = (1 - i / left.length) * Math.sin((2 * Math.PI * 440 * i) / RATE);
  return buffer;
}

/** Two seconds of the sound through the effect. */
async function render(buffer) {
  const context = new OfflineAudioContext(2, 2 * RATE, RATE);
  await context.audioWorklet.addModule(processor);
  const source = new AudioBufferSourceNode(context, { buffer });
  source.connect(new AudioWorkletNode(context, "ping-pong", { outputChannelCount: [2] })).connect(context.destination);
  source.start();
  return context.startRendering();
}

/** The left channel above the right. */
function plot(buffer) {
  const pen = document.querySelector("canvas").getContext("2d");
  const { width, height } = pen.canvas;
  for (const [channel, colour] of ["steelblue", "crimson"].entries()) {
    const samples = buffer.getChannelData(channel);
    pen.strokeStyle = colour;
    pen.beginPath();
    for (let i = 0; i < samples.length; i += 4)
      pen.lineTo((width * i) / samples.length, height * (0.25 + 0.5 * channel - 0.22 * samples[i]));
    pen.stroke();
  }
}

function play(buffer) {
  const context = new AudioContext();
  const source = new AudioBufferSourceNode(context, { buffer });
  source.connect(new GainNode(context, { gain: 0.2 })).connect(context.destination);
  source.addEventListener("ended", () => context.close());
  source.start();
}

const dry = pluck();
const rendered = await render(dry);
plot(rendered);
document.querySelector("button").addEventListener("click", () => play(rendered));
// For a look in the console.
Object.assign(window, { dry, rendered });
