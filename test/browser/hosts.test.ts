import { build } from "esbuild";
import { createServer } from "vite";
import { expect, onTestFinished, test } from "vitest";
import { compile } from "../../src/index.ts";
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
  const [dry, wet] = await page.evaluate<number[][][]>(
    "[dry, rendered].map((buffer) => [0, 1].map((k) => [...buffer.getChannelData(k)]))",
  );
  // Each side hears the other's output a quarter of a second later, through a low-pass filter.
  const [expected, echoes]: number[][][] = [
    [[], []],
    [[], []],
  ];
  for (let i = 0; i < 96_000; i++) {
    for (const side of [0, 1]) {
      expected[side][i] = (dry[side][i] ?? 0) + (echoes[1 - side][i - 12_000] ?? 0);
      echoes[side][i] = 0.75 * (echoes[side][i - 1] ?? 0) + 0.25 * 0.75 * expected[side][i];
    }
  }
  expect(Math.max(...wet[1].slice(84_000))).toBeGreaterThan(0.05);
  expect(largestDifference(wet.flat(), expected.flat())).toBeLessThan(1e-5);
});

test("an ImageData is an array of 4 × width × height", async () => {
  const source = "redden!(image::Array{UInt8,3}) = (image[1, :, 2] .= 0xff; image[4, :, :] .= 0xff; size(image))";
  const stdin = { contents: compile(source).code, resolveDir: new Project().root };
  const { outputFiles } = await build({ stdin, bundle: true, globalName: "kernels", write: false });
  const { page } = await openPage();
  await page.addScriptTag({ content: outputFiles[0].text });
  const result = await page.evaluate(`{
    const pen = new OffscreenCanvas(3, 2).getContext("2d");
    const image = pen.getImageData(0, 0, 3, 2);
    const size = kernels.redden_(image);
    pen.putImageData(image, 0, 0);
    [size, [...pen.getImageData(2, 0, 1, 2).data]];
  }`);
  expect(result).toEqual([
    [4, 3, 2],
    [0, 0, 0, 255, 255, 0, 0, 255],
  ]);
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
