import { fileURLToPath } from "node:url";
import { build } from "esbuild";

/** Imports one of the project's TypeScript modules, by its path from the root, without a build on disk. */
export async function loadModule(path, plugins = []) {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL(`../${path}`, import.meta.url))],
    bundle: true,
    write: false,
    format: "esm",
    platform: "node",
    plugins,
  });
  const code = `${outputFiles[0].text}\n//# sourceURL=${path}`;
  return import(`data:text/javascript;base64,${Buffer.from(code).toString("base64")}`);
}
