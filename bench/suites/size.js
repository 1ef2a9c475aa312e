// What the standalone `smooth` kernel adds to a page, with `smoothInto` and all the runtime that they need.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { gzippedSize } from "../harness/build.js";
import { executable, inBench } from "../harness/paths.js";
import { table, verdict } from "../harness/report.js";

const LIMITS = { js: 2500, auto: 5000 };

export async function run() {
  const { transformSync } = await import("esbuild");
  const rows = Object.entries(LIMITS).map(([backend, limit]) => {
    const output = inBench("generated", `standalone.${backend}.js`);
    execFileSync(process.execPath, [
      executable,
      "compile",
      inBench("programs/smooth.jl"),
      "--standalone",
      "--backend",
      backend,
      "-o",
      output,
    ]);
    const { code } = transformSync(readFileSync(output, "utf8"), { minify: true, format: "esm" });
    const gzipped = gzippedSize(code);
    return [
      `\`--backend ${backend}\``,
      ...[Buffer.byteLength(code), gzipped, limit].map(String),
      verdict(gzipped <= limit),
    ];
  });
  console.log(table(["bytes", "minified", "and gzipped", "limit", ""], rows));
}
