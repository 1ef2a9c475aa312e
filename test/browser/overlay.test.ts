import { createServer } from "vite";
import { expect, onTestFinished, test } from "vitest";
import { openPage } from "../support/browser.ts";
import { viteOptions } from "../support/bundlers.ts";
import { Project, TWICE } from "../support/project.ts";

test("Vite's overlay shows the line and the hint, and the page runs once the kernel is mended", async () => {
  const project = new Project({
    "index.html": `<script type="module">
      import { jl } from "dotfuse"; import { f } from "./k.jl"; import { twice } from "lib";
      document.title = f(twice(jl\`three() = 3\`.three()));</script>`,
    "k.jl": "f(x::Float64) = sqr(x)",
  });
  project.write({
    "node_modules/lib/package.json": '{ "name": "lib", "type": "module", "main": "i.js" }',
    "node_modules/lib/i.js": 'export { twice } from "./k.jl";',
    "node_modules/lib/k.jl": TWICE,
  });
  const server = await createServer({ ...(await viteOptions(project)), server: { host: "127.0.0.1", port: 0 } });
  onTestFinished(() => server.close());
  await server.listen();
  const { page } = await openPage();
  const requested: string[] = [];
  page.on("request", (request) => requested.push(request.url()));
  await page.goto(server.resolvedUrls?.local[0] ?? "");
  expect(await page.locator("vite-error-overlay .frame").textContent()).toMatch(/= sqr\(x\)\n.*\^~~\n +hint: .*sqrt/);

  project.write({ "k.jl": "f(x::Float64) = x + 1" });
  await page.waitForFunction('document.title === "7"');
  expect(requested.filter((url) => /dist\/index\.js|deps\/dotfuse\.js/.test(url))).toEqual([]);
});
