// A transformer for Jest. Jest gives a file to one transformer alone, so for JavaScript and TypeScript this one
// replaces the templates and then calls the project's usual transformer itself.
import { createHash } from "node:crypto";
import { statSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { reportToConsole } from "../build/console.ts";
import { buildHostFile } from "../build/hosts.ts";
import { type BuiltModule, buildKernelFile } from "../build/modules.ts";
import { embedMap } from "../build/source-maps.ts";
import { type PluginOptions, settingsFrom } from "./options.ts";
import { KERNEL_FILE } from "./requests.ts";

export interface JestOptions extends PluginOptions {
  /** The transformer for JavaScript and TypeScript files, written as in Jest's `transform`. babel-jest by default. */
  next?: string | [name: string, options: object];
}

/** The parts of Jest's `TransformOptions` and `SyncTransformer` that we use, so that our types do not need Jest's. */
interface Context {
  config: { rootDir: string; testRunner: string };
  configString: string;
  instrument: boolean;
  supportsStaticESM: boolean;
  transformerConfig?: unknown;
}

interface Transformer {
  process(text: string, path: string, context: Context): { code: string; map?: unknown };
  getCacheKey?(text: string, path: string, context: Context): string;
  createTransformer?(options: unknown): Transformer;
}

/** Jest has a `require` of its own, which cannot load an ES module, so the runtime is built for it as CommonJS too. */
const COMMONJS_RUNTIME = fileURLToPath(new URL("runtime.cjs", import.meta.url));

function loadTransformer(name: string, options: object, { rootDir, testRunner }: Context["config"]): Transformer {
  const require = createRequire(join(rootDir, "package.json"));
  // babel-jest comes with Jest, and under pnpm it is found only from there.
  const loaded = require(require.resolve(name.replace("<rootDir>", rootDir), { paths: [rootDir, testRunner] }));
  const transformer: Transformer = loaded.default ?? loaded;
  return transformer.createTransformer?.(options) ?? transformer;
}

function createTransformer({ next = "babel-jest", ...options }: JestOptions = {}): Transformer {
  const settings = settingsFrom(options);
  const [nextName, nextOptions] = typeof next === "string" ? [next, {}] : next;
  let nextTransformer: Transformer | undefined;

  function build(text: string, path: string, { supportsStaticESM }: Context): BuiltModule {
    const linking = supportsStaticESM ? {} : ({ format: "cjs", runtime: COMMONJS_RUNTIME } as const);
    if (KERNEL_FILE.test(path)) return buildKernelFile(path, { ...settings, ...linking });
    return buildHostFile(path, text, "written", { ...settings, ...linking });
  }

  function following(context: Context): [Transformer, Context] {
    nextTransformer ??= loadTransformer(nextName, nextOptions, context.config);
    return [nextTransformer, { ...context, transformerConfig: nextOptions }];
  }

  return {
    process(text, path, context) {
      const module = build(text, path, context);
      reportToConsole(module);
      const { output } = module;
      if (output && KERNEL_FILE.test(path)) return output;
      const [transformer, itsContext] = following(context);
      // We do not claim to add coverage counters, so Jest adds them afterwards.
      return transformer.process(output ? embedMap(output.code, output.map) : text, path, {
        ...itsContext,
        instrument: false,
      });
    },
    getCacheKey(text, path, context) {
      const { configString, instrument, supportsStaticESM } = context;
      const parts: unknown[] = [text, path, configString, instrument, supportsStaticESM];
      // The key must change when dotfuse does. A linked clone keeps its version number from build to build, so the time
      // at which one of its files was built is used instead.
      parts.push(COMMONJS_RUNTIME, statSync(COMMONJS_RUNTIME).ctimeMs);
      // Only compiling tells which other files a kernel reads.
      if (/\binclude\s*\(/.test(text)) parts.push(build(text, path, context));
      if (!KERNEL_FILE.test(path)) {
        const [transformer, itsContext] = following(context);
        parts.push(transformer.getCacheKey?.(text, path, itsContext));
      }
      return createHash("sha256").update(JSON.stringify(parts)).digest("hex");
    },
  };
}

export default { createTransformer };
