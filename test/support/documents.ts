import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type Files, ROOT } from "./project.ts";

/** The code blocks of a page in docs/ that start, after any dialect line, with a comment naming their file. */
export function filesIn(page: string): Files {
  const text = readFileSync(join(ROOT, "docs", page), "utf8");
  const blocks = text.matchAll(/^```\w+\n((?:# dialect: \w+\n)?(?:\/\/|#) ([\w./-]+\.\w+)\n[\s\S]*?)^```/gm);
  return Object.fromEntries([...blocks].map(([, code, name]) => [name, code]));
}
