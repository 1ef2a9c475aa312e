import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Page } from "playwright-core";
import { build, preview } from "vite";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { openPage } from "../support/browser.ts";

const root = fileURLToPath(new URL("../../examples/playground", import.meta.url));
const POLICY = "default-src 'self'; script-src 'self' 'unsafe-eval'; style-src 'self' 'unsafe-inline'; img-src data:";
let address = "";

beforeAll(async () => {
  const outDir = mkdtempSync(join(tmpdir(), "dotfuse-playground-"));
  const site = { root, logLevel: "error", build: { outDir } } as const;
  await build(site);
  const headers = { "Content-Security-Policy": POLICY };
  const server = await preview({ ...site, base: "/a/folder/", preview: { host: "127.0.0.1", port: 0, headers } });
  address = server.resolvedUrls?.local[0] ?? "";
  return async () => {
    await server.close();
    rmSync(outDir, { recursive: true });
  };
});

async function openPlayground(): Promise<Page> {
  const { page, errors } = await openPage();
  onTestFinished(() => expect(errors).toEqual([]));
  await page.goto(address);
  await statusIs(page, /^Ran/);
  return page;
}

const statusIs = (page: Page, hasText: RegExp) => page.getByRole("status").filter({ hasText }).waitFor();
const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();
const editorOf = (page: Page) => page.getByRole("textbox", { name: "Source" });

async function enter(page: Page, source: string, status = /^Ran/): Promise<void> {
  await editorOf(page).press("ControlOrMeta+a");
  await page.keyboard.insertText(source);
  await statusIs(page, status);
}

/** The points of each line, in pieces where it has gaps. */
async function curves(page: Page): Promise<number[][][][]> {
  const paths = await page.$$eval(".line", (all) => all.map((path) => path.getAttribute("d") ?? ""));
  const pointsOf = (piece: string) => piece.split("L").map((point) => point.split(" ").map(Number));
  return paths.map((path) => path.split("M").slice(1).map(pointsOf));
}

test("errors are underlined in place, and go when they are mended", async () => {
  const page = await openPlayground();
  expect(await page.locator("#source .tok-keyword").allTextContents()).toContain("function");

  await enter(page, 'α = "😀"\nn = sizeof(α) + lenght([1, 2])', /^Does not compile/);
  expect(await page.locator(".cm-lintRange-error").allTextContents()).toEqual(["lenght"]);
  expect(await page.textContent("#problems")).toMatch(/^2:17lenght is not defined.*length/);
  await page.click("#problems button");
  await page.keyboard.insertText("length");
  await statusIs(page, /^Ran/);
  expect(await page.textContent("#value")).toBe("6");
  expect(await page.locator(".cm-lintRange, #problems li").count()).toBe(0);

  await enter(page, 'values = [1, 2]\nprint("before")\nvalues[rand(3:3)]', /^Failed/);
  expect(await page.textContent("#failure")).toMatch(/^BoundsError.* at playground.jl:3:1$/);
  expect(await page.textContent("#printed")).toBe("before");
  expect(await page.locator(".cm-lintRange-error").allTextContents()).toEqual(["values"]);

  await enter(page, "uncalled(x::Float64) = x + nowhere\n1");
  expect(await page.locator(".cm-lintRange-error").textContent()).toBe("nowhere");
});

test("every example in the menu does what it says", async () => {
  const page = await openPlayground();
  const expected: Record<string, [figure: string, text: RegExp]> = {
    image: ["420×280 picture", /beforeafter/],
    audio: ["Waveform", /Play wet3\.0 s at 44100 Hz/],
    plots: ["Plot", /Random walks/],
    mandelbrot: ["360×480 heat map", /360×480 Matrix\{Float64\}/],
    // 21×41 ones less 31×21, and too little time for any to reach the edge.
    heat: ["120×160 heat map", /heat in all: 210/],
    lorenz: ["Line plot", /−10.*x.*z/s],
    fit: ["Line plot", /(0\.9|1\.0)\d -[12]\.\d\dx [+-]0\.\d\dx² \+[23]\.\d\dx³/],
    // Five for each of 36 points, less one for each of the 24 missing neighbours.
    sparse: ["36×36 heat map", /156 of 1296 entries/],
    classic: ["Line plot", /38-element Float64 Array/],
    waves: ["Line plot", /1000-element Vector\{Float64\}/],
  };
  const names = [...Object.keys(expected), "mistake"].sort();
  const menu = await page.$$eval("option:not([hidden])", (all) => all.map((option) => option.getAttribute("value")));
  expect(menu.sort()).toEqual(names);
  expect(readdirSync(join(root, "programs")).sort()).toEqual(names.map((name) => `${name}.jl`));

  await page.getByLabel("Examples").selectOption("mistake");
  await statusIs(page, /^Does not compile/);
  for (const [name, [figure, hasText]] of Object.entries(expected)) {
    await page.getByLabel("Examples").selectOption(name);
    await page.locator("#result:not(.stale)", { hasText }).getByRole("img", { name: figure }).first().waitFor();
    await page.locator("#explain:not(.stale)", { hasText: "loops" }).waitFor({ state: "attached" });
    expect(await page.locator("#problems li").allTextContents()).toEqual([]);
  }

  await enter(page, "twice(x::Float64) = 2x");
  await page.getByRole("tab", { name: "JavaScript" }).click();
  await page.getByLabel("Generated code").getByText("export {twice}").waitFor();
  await page.keyboard.press("ArrowRight");
  expect(await page.getByRole("tabpanel").textContent()).toContain("twice(::Float64) → Float64");
});

test("vectors are plotted and matrices are heat maps", async () => {
  const page = await openPlayground();
  await enter(page, "[0, 4, 1, NaN, 2]");
  const [[[first, second, third], ...rest]] = await curves(page);
  const fifth = Number(await page.locator(".points circle").last().getAttribute("cx"));
  expect(rest).toEqual([]);
  expect((third[1] - first[1]) / (second[1] - first[1])).toBeCloseTo(1 / 4, 2);
  expect((fifth - first[0]) / (second[0] - first[0])).toBeCloseTo(4, 2);
  expect(second[1]).toBeLessThan(first[1]);

  await enter(page, "x = zeros(10^6); x[123_457] = 1; x");
  const [[long]] = await curves(page);
  expect([long.length < 25_000, new Set(long.map(([, y]) => y)).size]).toEqual([true, 2]);

  await enter(page, "(t = [0, 1, 10], up = [1, 2, 3], down = [3, 2, 1])");
  const [[up], [down]] = await curves(page);
  expect((up[1][0] - up[0][0]) / (up[2][0] - up[0][0])).toBeCloseTo(0.1, 2);
  expect(up.map(([, y]) => y)).toEqual(down.map(([, y]) => y).reverse());
  expect(await page.locator(".legend text").allTextContents()).toEqual(["up", "down"]);

  await enter(page, "[1 4; 2 NaN; 3 6]'");
  // The middle of each cell, row by row.
  const cells = await page.$eval("figure image", async (element: SVGImageElement) => {
    const image = Object.assign(new Image(), { src: element.href.baseVal });
    await image.decode();
    const context = new OffscreenCanvas(3, 2).getContext("2d");
    if (context) context.imageSmoothingEnabled = false;
    context?.drawImage(image, 0, 0, 3, 2);
    return [...(context?.getImageData(0, 0, 3, 2).data ?? [])];
  });
  const channel = (c: number) => cells.filter((_, at) => at % 4 === c);
  expect(channel(3)).toEqual([255, 255, 255, 255, 0, 255]);
  const greens = channel(1).filter((green) => green > 0);
  expect(greens).toEqual([...new Set(greens)].sort((a, b) => a - b));

  await page.setViewportSize({ width: 360, height: 700 });
  await expect.poll(async () => (await page.locator("figure > svg").boundingBox())?.width).toBeLessThan(360);
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(360);

  for (const source of ["Float64[]", "42", "(1, 2)", '["a", "b"]', "[1, 2];"]) {
    await enter(page, source);
    expect(await page.locator("figure, #failure:not(:empty)").count(), source).toBe(0);
  }
});

test("the page says what dotfuse is, and its link opens the manual", async () => {
  const page = await openPlayground();
  expect(await page.textContent("#about")).toContain("compiles array code");
  await page.getByRole("link", { name: "Read the manual" }).click();
  await page.locator('a[href="docs/language.html"]').first().click();
  await page.locator("h2#dialects").waitFor();
  await page.getByRole("link", { name: "Playground", exact: true }).click();
  await statusIs(page, /^Ran/);
});

test("the JavaScript tab opens on the kernel", async () => {
  const page = await openPlayground();
  await page.getByLabel("Examples").selectOption("heat");
  await page.locator("#explain:not(.stale)", { hasText: "diffuse!" }).waitFor({ state: "attached" });
  await page.getByRole("tab", { name: "JavaScript" }).click();
  const top = async (selector: string) => (await page.locator(selector).first().boundingBox())?.y ?? Number.NaN;
  const kernel = '#javascript .cm-line:has-text("function diffuse")';
  await expect.poll(async () => Math.abs((await top(kernel)) - (await top("#javascript")))).toBeLessThan(30);
});

test("a picture shows its bytes, and a sound plays its samples", async () => {
  const page = await openPlayground();
  await enter(page, "reshape(UInt8[1, 2, 3, 255, 4, 5, 6, 255], 4, 2, 1)");
  const bytes = (canvas: HTMLCanvasElement) => [...(canvas.getContext("2d")?.getImageData(0, 0, 2, 1).data ?? [])];
  expect(await page.$eval("figure canvas", bytes)).toEqual([1, 2, 3, 255, 4, 5, 6, 255]);

  await enter(page, "(tone = [0.5, NaN, -7], rate = 8000)");
  await page.evaluate(`AudioBufferSourceNode.prototype.start = function () {
    window.played = [this.buffer.sampleRate, ...this.buffer.getChannelData(0)];
  }; undefined`);
  await press(page, "Play tone");
  expect(await page.evaluate("window.played")).toEqual([8000, 0.5, 0, -1]);
});

test("each rival does its kernel's work, and a race says when it does not", async () => {
  const page = await openPlayground();
  const race = async (): Promise<string | null> => {
    await press(page, "Race");
    await page.locator("#scores", { hasNotText: /…|Press Race/ }).waitFor({ timeout: 60_000 });
    return page.textContent("#scores");
  };
  for (const name of readdirSync(join(root, "rivals")).map((file) => file.replace(".js", ""))) {
    await page.getByLabel("Examples").selectOption(name);
    await page.waitForURL(new RegExp(`${name}$`));
    await page.locator("#scores", { hasText: "Press Race" }).waitFor({ state: "attached" });
    expect(await race(), name).toMatch(/^dotfuse[\d.]+ [nµm]sJavaScript[\d.]+ [nµm]s.*results (are identical|agree)/);
  }
  await enter(page, "ring(t::Vector{Float64}, decay::Float64) = t .* decay");
  expect(await race()).toContain("results differ");
  await enter(page, "other(t::Float64) = t");
  expect(await race()).toContain("named as a kernel is: other");
}, 240_000);

test("Stop ends a loop, and so does typing", async () => {
  const page = await openPlayground();
  await enter(page, 'print("started")\nwhile true end', /^Running/);
  await page.locator("#printed", { hasText: "started" }).waitFor();
  await press(page, "Stop");
  await statusIs(page, /^Stopped/);
  expect(await page.textContent("#printed")).toBe("started");
  await expect.poll(() => page.workers().length, { timeout: 20_000 }).toBe(1);

  await enter(page, 'while true println("again and again") end', /^Running/);
  await page.locator("#printed", { hasText: "the rest is not shown" }).waitFor();
  expect((await page.textContent("#printed"))?.length).toBeLessThan(51_000);
  await enter(page, "6 * 7");
  expect([await page.textContent("#printed"), await page.textContent("#value")]).toEqual(["", "42"]);
  expect(await page.isDisabled("#stop")).toBe(true);
});

test("a link carries the source", async () => {
  const page = await openPlayground();
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  const source = 'θ = "#&+% 😀"; θ ^ 2';
  await enter(page, source);
  await press(page, "Copy link");
  await page.getByText("Copied").waitFor();
  const link = await page.evaluate<string>("navigator.clipboard.readText()");
  expect(link).toBe(page.url());

  await page.goto("about:blank");
  await page.goto(link);
  await statusIs(page, /^Ready/);
  expect([await editorOf(page).textContent(), await page.textContent("#value")]).toEqual([source, ""]);
  await press(page, "Run");
  await statusIs(page, /^Ran/);
  expect(await page.textContent("#value")).toBe('"#&+% 😀#&+% 😀"');

  await page.getByLabel("Examples").selectOption("mistake");
  await statusIs(page, /^Does not compile/);
  await page.goBack();
  await statusIs(page, /^Ready/);
  expect(await editorOf(page).textContent()).toBe(source);

  await page.goto(link.slice(0, -8));
  await statusIs(page, /^Failed/);
  expect(await page.textContent("#failure")).toContain("link is damaged");
});

test("output is text, never markup", async () => {
  const page = await openPlayground();
  const markup = "<b>bold</b> &amp; <img>";
  await enter(page, `s = "${markup}"; print(s); s`);
  expect([await page.textContent("#printed"), await page.textContent("#value")]).toEqual([markup, `"${markup}"`]);
  await enter(page, `error("${markup}")`, /^Failed/);
  expect(await page.textContent("#failure")).toContain(markup);
  expect(await page.textContent("#problems")).toContain(markup);
  await enter(page, `using Plots; display(plot(1:2, title = "${markup}")); savefig("a.png")`);
  expect(await page.locator("figure text", { hasText: markup }).count()).toBe(2);
  expect(await page.locator("main b, #outcome img, #problems img").count()).toBe(0);
});
