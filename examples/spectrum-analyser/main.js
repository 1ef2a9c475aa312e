import processor from "./processor.js?worker&url";

const RATE = 48000;
const FLOOR = -100;
const pen = document.querySelector("canvas").getContext("2d");

function draw(decibels) {
  const { width, height } = pen.canvas;
  pen.clearRect(0, 0, width, height);
  pen.fillStyle = "grey";
  for (let level = 0; level > FLOOR; level -= 20) pen.fillText(`${level} dB`, 2, (height * level) / FLOOR + 10);
  for (let kHz = 4; kHz < RATE / 2000; kHz += 4) pen.fillText(`${kHz} kHz`, (width * kHz * 2000) / RATE, 10);
  pen.strokeStyle = "crimson";
  pen.beginPath();
  for (const [k, level] of decibels.entries())
    pen.lineTo((width * k) / (decibels.length - 1), (height * level) / FLOOR);
  pen.stroke();
  // For a look in the console.
  window.decibels = decibels;
}

/** Sends a sawtooth wave to the analyser, which draws each spectrum as it comes. */
async function analyseTone(context) {
  await context.audioWorklet.addModule(processor);
  const analyser = new AudioWorkletNode(context, "analyser", { numberOfOutputs: 0 });
  analyser.port.onmessage = ({ data }) => draw(data);
  const tone = new OscillatorNode(context, { type: "sawtooth", frequency: 750 });
  tone.connect(analyser);
  tone.start();
  return tone;
}

document.querySelector("button").addEventListener("click", async () => {
  const context = new AudioContext({ sampleRate: RATE });
  const tone = await analyseTone(context);
  tone.connect(new GainNode(context, { gain: 0.05 })).connect(context.destination);
  tone.frequency.setValueAtTime(110, context.currentTime).exponentialRampToValueAtTime(3520, context.currentTime + 5);
  tone.addEventListener("ended", () => context.close());
  tone.stop(context.currentTime + 5);
});

// A page may not make a sound before a click, so the first picture is of a tone that nobody hears.
const silent = new OfflineAudioContext(1, RATE / 4, RATE);
await analyseTone(silent);
await silent.startRendering();
