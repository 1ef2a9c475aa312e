import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const inBench = (...parts) => join(root, "bench", ...parts);
export const executable = join(root, "bin/dotfuse.js");
