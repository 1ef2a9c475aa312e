import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { type Files, type Folder, ROOT } from "./project.ts";

export interface Block {
  language: string;
  code: string;
  /** The name in the comment with which the block starts, after any dialect line. */
  file?: string;
}

export function readPage(page: string): string {
  return readFileSync(join(ROOT, "docs", page), "utf8");
}

/** The code blocks of a page in docs/, or of its section under one heading. */
export function blocksIn(page: string, heading = ""): Block[] {
  const sections = readPage(page).split(/^## /m);
  const text = sections.filter((section) => section.startsWith(heading)).join("");
  return [...text.matchAll(/^```(\w+)\n([\s\S]*?)^```/gm)].map(([, language, code]) => {
    const file = /^(?:# dialect: \w+\n)?(?:\/\/|#|--) ([\w./-]+\.\w+)\n/.exec(code)?.[1];
    return { language, code, file };
  });
}

/** The code blocks of a page that name their file. */
export function filesIn(page: string, heading?: string): Files {
  return Object.fromEntries(blocksIn(page, heading).flatMap(({ file, code }) => (file ? [[file, code]] : [])));
}

/**
 * Does what a reader would: saves each block that names its file, and types each `sh` block, after `adapt`. A `text`
 * block is what the commands before it end by printing, with `…` for anything. Commands must succeed without a
 * warning, unless the page shows their error.
 */
export function follow(blocks: Block[], folder: Folder, adapt: (commands: string) => string): void {
  for (const [k, { language, code, file }] of blocks.entries()) {
    if (file) folder.write({ [file]: code });
    if (language !== "sh") continue;
    const { status, stdout, stderr } = folder.run("sh", ["-ec", adapt(code)]);
    const shown = blocks[k + 1]?.language === "text" ? blocks[k + 1].code : "";
    const [printed, context] = [stdout + stderr.replace(/^npm .*\n/gm, ""), `${code}\n${stdout}${stderr}`];
    const showsError = /^ERROR/m.test(shown);
    expect(status !== 0 || /\bwarning:/i.test(stderr), context).toBe(showsError);
    const pattern = shown.replace(/[.*+?^${}()|[\]\\]/g, "\\$&").replaceAll("…", "[^]*");
    expect(printed, context).toMatch(new RegExp(`${pattern}$`));
  }
}
