// Bundles the extension with its client library, and puts the licences beside it. esbuild is the main package's.
import { copyFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { noticesFor } from "../../scripts/notices.ts";

const { metafile } = await build({
  entryPoints: ["extension.ts"],
  outdir: "dist",
  bundle: true,
  minify: true,
  platform: "node",
  external: ["vscode"],
  metafile: true,
});
writeFileSync("dist/NOTICES.txt", noticesFor(Object.keys(metafile.inputs), "."));
copyFileSync("../../LICENSE", "LICENSE");
