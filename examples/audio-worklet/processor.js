import { overdrive_ } from "./overdrive.jl";

class Overdrive extends AudioWorkletProcessor {
  static parameterDescriptors = [
    { name: "drive", defaultValue: 6, automationRate: "k-rate" },
    { name: "tone", defaultValue: 0.25, minValue: 0, maxValue: 1, automationRate: "k-rate" },
  ];

  levels = [];

  // The kernel works in the browser's own buffers and allocates nothing, so the audio thread collects no garbage.
  process([input], [output], { drive, tone }) {
    for (let channel = 0; channel < input.length; channel++) {
      this.levels[channel] = overdrive_(output[channel], input[channel], drive[0], tone[0], this.levels[channel] ?? 0);
    }
    return true;
  }
}

registerProcessor("overdrive", Overdrive);
