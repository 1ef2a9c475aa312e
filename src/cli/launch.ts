// Starts the executable's bundle from V8's code cache, which spares each run the parsing of the compiler.
import type { Command } from "./main.ts";

/** Set by the build. V8 itself compares only the length of the source. */
declare const BUNDLE_HASH: string;

// Importing a built-in module would load all that it offers lazily, such as streams.
const fs = process.getBuiltinModule("node:fs");
const { createRequire } = process.getBuiltinModule("node:module");
const { fileURLToPath } = process.getBuiltinModule("node:url");
const { Script } = process.getBuiltinModule("node:vm");

const bundle = fileURLToPath(new URL("cli.cjs", import.meta.url));
const folder = fileURLToPath(new URL("cache/", import.meta.url));
const cache = `${folder}${BUNDLE_HASH}-${process.version}-${process.arch}`;

function readCache(): Buffer | undefined {
  try {
    return fs.readFileSync(cache);
  } catch {
    return undefined;
  }
}

function writeCache(): void {
  const draft = `${cache}.${process.pid}`;
  try {
    fs.mkdirSync(folder, { recursive: true });
    fs.accessSync(folder, fs.constants.W_OK);
    fs.writeFileSync(draft, script.createCachedData());
    fs.renameSync(draft, cache);
  } catch {
    // A read-only installation merely starts more slowly.
  }
}

const cachedData = readCache();
const source = `(function (module, exports, require, __filename) {${fs.readFileSync(bundle, "utf8")}\n})`;
const script = new Script(source, { filename: bundle, cachedData });
const module = { exports: {} as { main(args: string[]): Promise<Command | undefined> } };
script.runInThisContext()(module, module.exports, createRequire(bundle), bundle);

const finished = await module.exports.main(process.argv.slice(2));
// The cache holds the functions that have run, so it is made after a command that ran the whole compiler.
if (finished === "compile" && (!cachedData || script.cachedDataRejected)) writeCache();
