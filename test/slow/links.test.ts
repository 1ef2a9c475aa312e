import { execSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/project.ts";

const prose = (page: string): string => readFileSync(join(ROOT, page), "utf8").replace(/^```[\s\S]*?^```/gm, "");

/** The anchors that GitHub and npm give a page's headings. */
function anchorsOf(page: string): string[] {
  const headings = [...prose(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) => heading.toLowerCase());
  return headings.map((heading) => heading.replace(/[^\p{L}\p{N}_ -]/gu, "").replaceAll(" ", "-"));
}

test("every link in the package's pages leads to a file of the package, and to a heading that is there", () => {
  const listing = execSync("npm pack --dry-run --json --ignore-scripts", { cwd: ROOT, encoding: "utf8" });
  const packed: string[] = JSON.parse(listing)[0].files.map(({ path }: { path: string }) => path);
  const pages = packed.filter((path) => path.endsWith(".md"));
  const broken = pages.flatMap((page) => {
    const links = prose(page)
      .replace(/`[^`\n]*`|^ {4}.*/gm, "")
      .matchAll(/\]\((?!\w+:)([^)#\s]*)(?:#([^)\s]*))?\)/g);
    return [...links].flatMap(([link, path, anchor]) => {
      const target = path ? posix.join(posix.dirname(page), path).replace(/\/$/, "") : page;
      const exists = packed.some((file) => file === target || file.startsWith(`${target}/`));
      return exists && (!anchor || anchorsOf(target).includes(anchor)) ? [] : `${page}: ${link}`;
    });
  });
  expect(pages).toContain("docs/tutorial.md");
  expect(broken).toEqual([]);
});
