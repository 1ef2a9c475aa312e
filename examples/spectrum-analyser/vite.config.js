// npx vite examples/spectrum-analyser
import dotfuse from "dotfuse/vite";

export default { plugins: [dotfuse({ dts: false })] };
