// Node tells an ES module from CommonJS by a file's extension, and for .js by the "type" of the nearest package.json.
// `npm init` writes "commonjs" there, so a newcomer's first import of our output would fail with a puzzling message.
import { existsSync, readFileSync } from "node:fs";
import { dirname, extname, join, resolve } from "node:path";
import type { Format } from "../build/bundle.ts";
import { portablePath } from "../build/paths.ts";

function nearestManifest(folder: string): string | undefined {
  const path = join(folder, "package.json");
  if (existsSync(path)) return path;
  return dirname(folder) === folder ? undefined : nearestManifest(dirname(folder));
}

function packageType(manifest: string): unknown {
  try {
    return JSON.parse(readFileSync(manifest, "utf8")).type;
  } catch {
    // Node has its own message for a broken package.json.
    return "unknown";
  }
}

/** A warning, if Node would load the file as the other kind of module than it is. */
export function moduleKindWarning(destination: string, format: Format): string | undefined {
  const warning = (what: string, hint: string): string => `warning: ${destination} ${what}\n  hint: ${hint}`;
  const extension = extname(destination);
  if (format === "esm" && extension === ".cjs") {
    return warning("is an ES module, but Node loads a .cjs file as CommonJS", "Name it .mjs, or use --format cjs.");
  }
  if (format === "cjs" && extension === ".mjs") {
    return warning("is CommonJS, but Node loads a .mjs file as an ES module", "Name it .cjs, or use --format esm.");
  }
  const manifest = extension === ".js" && nearestManifest(dirname(resolve(destination)));
  if (!manifest) return undefined;
  const [type, shown] = [packageType(manifest), portablePath(".", manifest)];
  const renamed = (kind: string): string => `-o ${destination.replace(/js$/, kind)}`;
  if (format === "cjs" && type === "module") {
    const what = `is CommonJS, but Node will load it as an ES module, since ${shown} has "type": "module"`;
    return warning(what, `Compile with ${renamed("cjs")}.`);
  }
  if (format !== "esm" || (type !== "commonjs" && type !== undefined)) return undefined;
  const how =
    type === undefined
      ? `will try it as CommonJS first, since ${shown} has no "type"`
      : `will load it as CommonJS, since ${shown} has "type": "commonjs"`;
  const hint = `Run \`npm pkg set type=module\`, or compile with ${renamed("mjs")} for import or ${renamed("cjs")} for require.`;
  return warning(`is an ES module, but Node ${how}`, hint);
}
