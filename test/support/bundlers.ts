// Each real bundler, with the plugin as the package exports it, turning app.js into out/app.js.
import * as esbuild from "esbuild";
import { rollup, watch as watchRollup } from "rollup";
import * as vite from "vite";
import { onTestFinished } from "vitest";
import webpack from "webpack";
import type { Project } from "./project.ts";

export interface Setup {
  /** The plugin's options. */
  options?: object;
  /** More of the configuration of esbuild or webpack. */
  config?: object;
}

export interface Bundler {
  /** Rejects with the bundler's own account of the first error. */
  build(project: Project, setup?: Setup): Promise<void>;
  /** Builds on every change until the test ends. `onError` hears of each failed build. */
  watch(project: Project, onError: () => void): Promise<void>;
}

export async function plugin(entry: string, options?: object): Promise<never> {
  return (await import(`../../dist/${entry}.js`)).default(options) as never;
}

async function rollupOptions(project: Project) {
  const output = { file: project.path("out/app.js"), sourcemap: true };
  return { input: project.path("app.js"), plugins: [await plugin("rollup")], output };
}

export async function viteOptions(project: Project, watch?: object): Promise<vite.InlineConfig> {
  const lib = { entry: "app.js", formats: ["es" as const], fileName: "app" };
  const build = { lib, outDir: "out", sourcemap: true, minify: false, emptyOutDir: false, watch };
  return { root: project.root, configFile: false, logLevel: "silent", plugins: [await plugin("vite")], build };
}

export async function esbuildOptions(project: Project, { options, config }: Setup = {}): Promise<esbuild.BuildOptions> {
  const files = { absWorkingDir: project.root, entryPoints: ["app.js"], outdir: "out" };
  return {
    ...files,
    bundle: true,
    format: "esm",
    sourcemap: true,
    logLevel: "silent",
    plugins: [await plugin("esbuild", options)],
    ...config,
  };
}

async function webpackCompiler(project: Project, { options, config }: Setup = {}): Promise<webpack.Compiler> {
  return webpack({
    context: project.root,
    mode: "production",
    entry: "./app.js",
    devtool: "source-map",
    optimization: { minimize: false },
    output: { path: project.path("out"), filename: "app.js" },
    plugins: [await plugin("webpack", options)],
    ...config,
  });
}

export const bundlers: Record<string, Bundler> = {
  rollup: {
    async build(project) {
      const options = await rollupOptions(project);
      await (await rollup(options)).write(options.output);
    },
    async watch(project, onError) {
      const watcher = watchRollup(await rollupOptions(project));
      watcher.on("event", ({ code }) => void (code === "ERROR" && onError()));
      onTestFinished(() => watcher.close());
    },
  },
  vite: {
    async build(project) {
      await vite.build(await viteOptions(project)).catch((error) => Promise.reject(error.errors?.[0] ?? error));
    },
    async watch(project, onError) {
      const watcher = (await vite.build(await viteOptions(project, {}))) as vite.Rolldown.RolldownWatcher;
      watcher.on("event", ({ code }) => void (code === "ERROR" && onError()));
      onTestFinished(() => watcher.close());
    },
  },
  esbuild: {
    async build(project, setup) {
      await esbuild.build(await esbuildOptions(project, setup)).catch((error) => Promise.reject(error.errors[0]));
    },
    async watch(project, onError) {
      const options = await esbuildOptions(project);
      const listen = ({ errors }: esbuild.BuildResult) => void (errors.length > 0 && onError());
      options.plugins?.push({ name: "listener", setup: (build) => build.onEnd(listen) });
      const context = await esbuild.context(options);
      onTestFinished(() => context.dispose());
      await context.watch();
    },
  },
  webpack: {
    async build(project, setup) {
      const compiler = await webpackCompiler(project, setup);
      await new Promise<void>((resolve, reject) => {
        compiler.run((error, stats) =>
          error || stats?.hasErrors() ? reject(error ?? stats?.toJson().errors?.[0]) : resolve(),
        );
      });
      // This is when a cache is written.
      await new Promise((resolve) => compiler.close(resolve));
    },
    async watch(project, onError) {
      const watcher = (await webpackCompiler(project)).watch({}, (_, stats) => stats?.hasErrors() && onError());
      onTestFinished(() => new Promise<void>((resolve) => watcher?.close(() => resolve())));
    },
  },
};
