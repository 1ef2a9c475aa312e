import { delay, ping_pong_ } from "./ping-pong.jl";

class PingPong extends AudioWorkletProcessor {
  static parameterDescriptors = [
    { name: "feedback", defaultValue: 0.75, minValue: 0, maxValue: 0.95, automationRate: "k-rate" },
    { name: "tone", defaultValue: 0.25, minValue: 0, maxValue: 1, automationRate: "k-rate" },
  ];

  // Plain objects and typed arrays: { lines: [{ samples, position, damping: { level } }, …] }.
  state = delay(Math.round(0.25 * sampleRate));

  // The kernel takes the browser's own lists of channels and allocates nothing, so the audio thread collects no garbage.
  process(inputs, outputs, { feedback, tone }) {
    ping_pong_(outputs[0], inputs[0], this.state, feedback[0], tone[0]);
    return true;
  }
}

registerProcessor("ping-pong", PingPong);
