import { manual } from "./manual.js";

export default {
  plugins: [manual],
  // Relative addresses let the built site live in any folder of any static host.
  base: "./",
  worker: { format: "es" },
  build: { chunkSizeWarningLimit: 2000 },
  // Vite does not look inside workers for these, and would reload the page on finding them.
  optimizeDeps: { entries: ["index.html", "workers/*.ts"] },
};
