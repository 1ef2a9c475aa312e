import { build } from "esbuild";
import { createServer } from "vite";
import { expect, onTestFinished, test } from "vitest";
import { openPage, serveBuilt } from "../support/browser.ts";
import { Project } from "../support/project.ts";

const STRICT = "default-src 'self'; img-src data:";
const WITH_WASM = `${STRICT}; script-src 'self' 'wasm-unsafe-eval'`;

const COUNT_INSTANCES = `
  window.instances = 0;
  WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
    construct: (target, args) => (window.instances++, new target(...args)),
  });`;

function edgesOf(rgba: number[], width: number, gain: number): number[] {
  const height = rgba.length / 4 / width;
  const grey = (at: number) => 0.299 * rgba[4 * at] + 0.587 * rgba[4 * at + 1] + 0.114 * rgba[4 * at + 2];
  return Array.from({ length: width * height }, (_, at) => {
    const [x, y] = [at % width, Math.floor(at / width)];
    if (x === 0 || y === 0 || x === width - 1 || y === height - 1) return [0, 0, 0, 255];
    const level = Math.min(255, gain * Math.hypot(grey(at + 1) - grey(at - 1), grey(at + width) - grey(at - width)));
    return [level, level, level, 255];
  }).flat();
}

function largestDifference(a: number[], b: number[]): number {
  expect(a.length).toBe(b.length);
  return a.reduce((largest, value, i) => Math.max(largest, Math.abs(value - b[i])), 0);
}

test.each([
  ["forbids eval and WebAssembly", STRICT, false],
  ["allows WebAssembly", WITH_WASM, true],
])("the image filter works under a policy that %s", async (_, policy, usesWasm) => {
  const { page, errors } = await openPage();
  await page.addInitScript(COUNT_INSTANCES);
  await page.goto(await serveBuilt(Project.fromExample("image-filter").root, policy));
  await page.getByLabel("Gain").fill("2");
  expect([errors, await page.textContent("output")]).toEqual([[], "gain 2"]);
  const [original, filtered] = await page.$$eval("canvas", (canvases) =>
    canvases.map((canvas) => [
      ...(canvas.getContext("2d")?.getImageData(0, 0, canvas.width, canvas.height).data ?? []),
    ]),
  );
  expect(new Set(filtered).size).toBeGreaterThan(100);
  expect(largestDifference(filtered, edgesOf(original, 320, 2))).toBeLessThan(0.51);
  expect(await page.evaluate("instances > 0")).toBe(usesWasm);
});

test.each([STRICT, WITH_WASM])("an AudioWorklet renders the effect under %s", async (policy) => {
  const { page, errors } = await openPage();
  await page.goto(await serveBuilt(Project.fromExample("audio-worklet").root, policy));
  await expect
    .poll(async () => errors[0] ?? (await page.evaluate("'rendered' in window")), { timeout: 30_000 })
    .toBe(true);
  const [clean, driven] = await page.evaluate<number[][]>("[0, 1].map((k) => [...rendered.getChannelData(k)])");
  let level = 0;
  const expected = clean.map((sample) => {
    level += 0.25 * (Math.tanh(6 * sample) - level);
    return level;
  });
  expect(Math.max(...driven)).toBeGreaterThan(0.99);
  expect(largestDifference(driven, expected)).toBeLessThan(1e-5);
});

test("the development server shows an error, and recovers when an included file is mended", async () => {
  const project = new Project({
    "vite.config.js": 'import dotfuse from "dotfuse/vite"; export default { plugins: [dotfuse()] };',
    "index.html": '<output></output><script type="module" src="./app.ts"></script>',
    "app.ts": `import { jl } from "dotfuse"; import { f } from "./k.jl";
      const { twice } = jl\`twice(x::Float64) = 2x\`;
      document.querySelector("output")!.value = String(twice(f(1)));`,
    "k.jl": 'include("part.jl")\nf(x::Float64) = x * gain()',
    "part.jl": "gain() = nowhere",
  });
  const server = await createServer({ root: project.root, logLevel: "silent", server: { host: "127.0.0.1", port: 0 } });
  onTestFinished(() => server.close());
  const { page } = await openPage();
  await page.goto((await server.listen()).resolvedUrls?.local[0] ?? "");
  expect(await page.locator("vite-error-overlay .file").textContent()).toContain("part.jl:1:");
  for (const gain of [21, 50]) {
    project.write({ "part.jl": `gain() = ${gain}` });
    await page.getByText(String(2 * gain), { exact: true }).waitFor();
  }
});

test("the compiler itself runs in a browser", async () => {
  const stdin = { contents: 'export { evaluate } from "dotfuse";', resolveDir: new Project().root };
  const { outputFiles } = await build({ stdin, bundle: true, globalName: "dotfuse", write: false });
  const { page } = await openPage();
  await page.addScriptTag({ content: outputFiles[0].text });
  const result = await page.evaluate('dotfuse.evaluate("print(1); sum([i^2 for i = 1:3])")');
  expect(result).toEqual({ value: 14, type: "Int64", text: "14", stdout: "1" });
});
