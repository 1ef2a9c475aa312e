// Runs a kernel as a sandboxed plugin: QuickJS has no modules to import, no WebAssembly and no Node. In this folder:
//   npx dotfuse compile trend.jl --format iife --global-name plugin --out-dir dist && node main.js
import { readFileSync } from "node:fs";
import { getQuickJS } from "quickjs-emscripten";

const sandbox = (await getQuickJS()).newContext();
const run = (code) => sandbox.unwrapResult(sandbox.evalCode(code)).consume(sandbox.dump);

run(readFileSync(new URL("dist/trend.js", import.meta.url), "utf8"));
const [slope, intercept] = run("plugin.trend([0, 1, 2, 3], [1, 3, 5, 7])");
console.log(`y = ${slope} x + ${intercept}`);

try {
  run("plugin.trend([0, 1, 2], [1, 3])");
} catch (error) {
  console.log(`lengths that differ give a ${error.name}`);
}
sandbox.dispose();
