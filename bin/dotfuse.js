#!/usr/bin/env node
const launcher = new URL("../dist/launch.js", import.meta.url);

if (process.getBuiltinModule("node:fs").existsSync(launcher)) await import(launcher.href);
else {
  // A package manager may link a clone without running the script that builds it.
  const clone = process.getBuiltinModule("node:url").fileURLToPath(new URL("..", import.meta.url));
  console.error(`error: dotfuse has not been built\n  hint: Run \`npm ci\` in ${clone}`);
  process.exitCode = 1;
}
