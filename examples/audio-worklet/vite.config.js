// npx vite examples/audio-worklet
import dotfuse from "dotfuse/vite";

export default { plugins: [dotfuse({ dts: false })] };
