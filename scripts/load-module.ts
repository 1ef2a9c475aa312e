import { fileURLToPath } from "node:url";
import { build, type Plugin } from "esbuild";

/**
 * Imports a fresh copy of one of the project's modules, by its path from the root. It is bundled as the product is,
 * and `plugins` may alter its source on the way.
 */
export async function loadModule<Module>(path: string, plugins: Plugin[] = []): Promise<Module> {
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
