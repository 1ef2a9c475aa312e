// npm runs this when a project installs a checkout by its path, and without first installing the checkout's own
// packages. So this one script is JavaScript and needs none: it fetches them if they are missing, and then builds.
import { execSync } from "node:child_process";
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));

// The outer npm passes down its own flags and folders, which are those of the user's project.
const outerOnly = /^npm_config_(.*prefix|global|location|omit|workspaces?|dry_run|package_lock.*|install_.*)$/i;
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !outerOnly.test(name)));

/** @param {string} command */
function run(command) {
  // `npm pack` prints the name of its file on standard output, where scripts read it.
  execSync(command, { cwd: root, env, stdio: ["ignore", process.stderr, process.stderr] });
}

/** Whether a full build, which ends with the declarations, is newer than everything that it was made from. */
function isBuilt() {
  const built = statSync(join(root, "dist/types"), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const sources = ["compiler", "runtime", "scripts", "src"].flatMap((folder) => [
    folder,
    ...readdirSync(join(root, folder), { recursive: true, encoding: "utf8" }).map((name) => join(folder, name)),
  ]);
  return [...sources, "package.json", "package-lock.json"].every((path) => statSync(join(root, path)).mtimeMs < built);
}

if (!["tsx", "typescript"].every((tool) => existsSync(join(root, "node_modules", tool)))) {
  run("npm ci --include=dev --ignore-scripts --no-audit --no-fund");
}
// Every later `npm install` in the user's project runs this again. Only what is packed must be built afresh.
if (["pack", "publish"].includes(process.env.npm_command ?? "") || !isBuilt()) run("npm run --silent build");
