// The parts of docs/recipes.md that need a browser, served as they are, without a bundler.
import { preview } from "vite";
import { expect, onTestFinished, test } from "vitest";
import { openPage } from "../support/browser.ts";
import { filesIn } from "../support/documents.ts";
import { Project, success } from "../support/project.ts";

/** Runs `script` as a module in a page beside the recipe's files, and gives what it leaves in `window.result`. */
async function resultInPage(heading: string, kernel: string, script: string): Promise<number[]> {
  const project = new Project({
    ...filesIn("recipes.md", heading),
    "index.html": `<script type="module">${script}</script>`,
  });
  expect(project.dotfuse("compile", kernel, "--standalone")).toEqual(success(""));
  const server = await preview({
    root: project.root,
    logLevel: "error",
    build: { outDir: "." },
    preview: { host: "127.0.0.1", port: 0 },
  });
  onTestFinished(() => server.close());
  const { page, errors } = await openPage();
  await page.goto(server.resolvedUrls?.local[0] ?? "");
  const result = await (await page.waitForFunction("window.result")).jsonValue();
  expect(errors).toEqual([]);
  return result as number[];
}

test("the audio effect filters a step, across blocks", async () => {
  const samples = await resultInPage(
    "An audio effect",
    "lowpass.jl",
    `import { playThroughLowpass } from "./connect.js";
    const context = new OfflineAudioContext(1, 256, 48000);
    const step = new ConstantSourceNode(context);
    await playThroughLowpass(context, step);
    step.start();
    window.result = [...(await context.startRendering()).getChannelData(0)];`,
  );
  expect(samples).toEqual(Array.from({ length: 256 }, (_, i) => expect.closeTo(1 - 0.9 ** (i + 1), 5)));
});

test("the image filter tints a canvas", async () => {
  const bytes = await resultInPage(
    "A filter for",
    "sepia.jl",
    `import { tint } from "./canvas.js";
    const canvas = new OffscreenCanvas(3, 2), context = canvas.getContext("2d");
    context.fillStyle = "rgb(0 100 0)";
    context.fillRect(2, 1, 1, 1);
    tint(canvas);
    window.result = [...context.getImageData(1, 1, 2, 1).data];`,
  );
  expect(bytes).toEqual([0, 0, 0, 0, 72, 60, 48, 255]);
});
