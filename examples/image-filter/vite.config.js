// npx vite examples/image-filter
import dotfuse from "dotfuse/vite";

export default { plugins: [dotfuse({ dts: false })] };
