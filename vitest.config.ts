import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

function project(name: string, include: string, exclude: string[], seconds: number) {
  const timeout = seconds * 1000;
  // Files share their worker, so the compiler is loaded and warmed once for each core.
  const sharing = { isolate: false, server: { deps: { external: [/\/dist\//] } } };
  return { test: { name, include: [include], exclude, testTimeout: timeout, hookTimeout: timeout, ...sharing } };
}

export default defineConfig({
  test: {
    globalSetup: "test/support/build.ts",
    maxWorkers: Math.min(availableParallelism(), 8),
    projects: [
      project("unit", "test/**/*.test.ts", ["test/browser/**", "test/package/**", "test/slow/**"], 60),
      project("slow", "test/slow/**/*.test.ts", [], 600),
      project("browser", "test/browser/*.test.ts", [], 120),
      project("package", "test/package/*.test.ts", [], 600),
    ],
  },
});
