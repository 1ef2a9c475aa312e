import { listen_, POINTS, spectrum_ } from "./analyser.jl";

/** At 48 kHz, about 47 spectra a second. */
const BLOCKS_A_SPECTRUM = 8;

class Analyser extends AudioWorkletProcessor {
  history = new Float32Array(POINTS);
  decibels = new Float32Array(POINTS / 2 + 1);
  blocks = 0;

  // The kernels' temporaries are reused from call to call, so only the message allocates.
  process([[input]]) {
    if (!input) return true;
    listen_(this.history, input);
    if (++this.blocks % BLOCKS_A_SPECTRUM === 0) {
      spectrum_(this.decibels, this.history);
      this.port.postMessage(this.decibels);
    }
    return true;
  }
}

registerProcessor("analyser", Analyser);
