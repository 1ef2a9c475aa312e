// npm runs this when a project installs a checkout by its path, and without first installing the checkout's own
// packages. So this one script is JavaScript and needs none: it fetches them if they are missing, and then builds.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";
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

if (!existsSync(new URL("../node_modules/typescript", import.meta.url))) {
  run("npm ci --include=dev --ignore-scripts --no-audit --no-fund");
}
run("npm run --silent build");
