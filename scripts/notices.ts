import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** The licences of the packages in a bundle. `bundledFiles` are relative to `root`, as esbuild lists them. */
export function noticesFor(bundledFiles: string[], root: string): string {
  const folders = bundledFiles.flatMap((file) => file.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? []);
  const notices = [...new Set(folders)].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(root, folder, "package.json"), "utf8"));
    const file = readdirSync(join(root, folder)).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} ${version} (${license})\n\n${file ? readFileSync(join(root, folder, file), "utf8") : ""}`;
  });
  return ["The files here contain these packages.\n", ...notices].join("\n----\n");
}
