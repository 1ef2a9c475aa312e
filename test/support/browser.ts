import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium, type Page } from "playwright-core";
import { build, preview } from "vite";
import { onTestFinished } from "vitest";

function findChromium(): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const found =
    process.env.CHROMIUM ?? names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (!found) throw new Error("These tests need Chromium: put it on the PATH, or name its executable in CHROMIUM.");
  return found;
}

/** A blank page that lasts for one test, and the uncaught errors of what it loads. */
export async function openPage(): Promise<{ page: Page; errors: Error[] }> {
  const browser = await chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu", "--disable-quic"] });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const errors: Error[] = [];
  page.on("pageerror", (error) => errors.push(error));
  return { page, errors };
}

/** Builds a Vite project and serves it under a Content-Security-Policy, for one test. Gives its address. */
export async function serveBuilt(root: string, policy: string): Promise<string> {
  await build({ root, logLevel: "error" });
  const headers = { "Content-Security-Policy": policy };
  const server = await preview({ root, logLevel: "error", preview: { host: "127.0.0.1", port: 0, headers } });
  onTestFinished(() => server.close());
  return server.resolvedUrls?.local[0] ?? "";
}
