import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

/** The executable, the plugins and generated modules run from dist/, so every test run starts with a build. */
export function setup(): void {
  const script = fileURLToPath(new URL("../../scripts/build.ts", import.meta.url));
  execFileSync(process.execPath, ["--import", "tsx", script, "--fast"], { stdio: "inherit" });
}
