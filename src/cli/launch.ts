// Starts the executable's bundle from V8's code cache, which spares each run the parsing of the compiler.

/** Set by the build. V8 itself compares only the length of the source. */
declare const BUNDLE_HASH: string;

// Importing a built-in module would load all that it offers lazily, such as streams.
const fs = process.getBuiltinModule("node:fs");
const { createRequire } = process.getBuiltinModule("node:module");
const { fileURLToPath } = process.getBuiltinModule("node:url");
const { Script } = process.getBuiltinModule("node:vm");

const args = process.argv.slice(2);
const bundle = fileURLToPath(new URL("cli.cjs", import.meta.url));
const folder = fileURLToPath(new URL("cache/", import.meta.url));
const cache = `${folder}${BUNDLE_HASH}-${process.version}-${process.arch}-${args[0] === "compile" ? "compile" : "other"}`;

/**
 * V8 does not check a cache's contents, and crashes on a damaged one. So the file holds it twice, and the copies must
 * agree. Comparing them takes less time than loading a module that has a checksum.
 */
function readCache(): Buffer | undefined {
  try {
    const both = fs.readFileSync(cache);
    const first = both.subarray(0, both.length >> 1);
    return first.length > 0 && first.equals(both.subarray(first.length)) ? first : undefined;
  } catch {
    return undefined;
  }
}

function setV8Flag(flag: string): void {
  process.getBuiltinModule("node:v8").setFlagsFromString(flag);
}

function writeCache(): void {
  // V8 refuses a cache that was made under other flags than those it is read under.
  setV8Flag("--opt");
  const draft = `${cache}.${process.pid}`;
  try {
    fs.mkdirSync(folder, { recursive: true });
    fs.accessSync(folder, fs.constants.W_OK);
    const data = script.createCachedData();
    fs.writeFileSync(draft, Buffer.concat([data, data]));
    fs.renameSync(draft, cache);
  } catch {
    // A read-only installation merely starts more slowly.
  }
}

const cachedData = readCache();
const source = `(function (module, exports, require, __filename) {${fs.readFileSync(bundle, "utf8")}\n})`;
const script = new Script(source, { filename: bundle, cachedData });
const module = { exports: {} as { main(args: string[]): Promise<boolean> } };
script.runInThisContext()(module, module.exports, createRequire(bundle), bundle);

// One compilation ends before V8's optimiser, which competes with it for the processor, has paid for itself.
const isBrief = ["compile", "types", "check", "explain"].includes(args[0]) && !args.includes("--watch");
if (isBrief) setV8Flag("--no-opt");
const succeeded = await module.exports.main(args);
// The cache holds the functions that have run, so it is made after a command that used the compiler.
if (succeeded && args[0] !== "repl" && (!cachedData || script.cachedDataRejected)) writeCache();
