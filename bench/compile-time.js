// Times this checkout's compiler beside another's: node bench/compile-time.js OTHER_CHECKOUT [RUNS] [PATTERN]
// Both must be built. The programs are the other checkout's examples, so that both compile the same text.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const [other, runs = "5", pattern = ""] = process.argv.slice(2);
if (!other) throw new Error("usage: node bench/compile-time.js OTHER_CHECKOUT [RUNS] [PATTERN]");
const checkouts = [resolve(other), fileURLToPath(new URL("..", import.meta.url))];
const scratch = mkdtempSync(join(tmpdir(), "dotfuse-"));

const median = (times) => times.toSorted((a, b) => a - b)[times.length >> 1];
const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);

function milliseconds(action) {
  const start = performance.now();
  action();
  return performance.now() - start;
}

// Settings such as NODE_EXTRA_CA_CERTS can double Node's own start, which would flatter the ratios.
const env = { PATH: process.env.PATH };
const inNewProcess = (...args) => milliseconds(() => execFileSync(process.execPath, args, { stdio: "ignore", env }));
const compileCold = (checkout, file) =>
  inNewProcess(join(checkout, "bin/dotfuse.js"), "compile", file, "-o", join(scratch, "out.mjs"));

/** An example may be a script that only `run` takes. */
function compiles(checkout, file) {
  try {
    compileCold(checkout, file);
    return true;
  } catch {
    return false;
  }
}

/** Each kernel differs from the last, so that no cache of whole results could answer. */
async function compileWarm(checkout) {
  const { compile } = await import(pathToFileURL(join(checkout, "dist/index.js")).href);
  const kernel = (k) => `smooth(x::Vector{Float64}) = [0.25*x[i-1] + ${k}.5*x[i] + 0.25*x[i+1] for i = 2:length(x)-1]`;
  return median(Array.from({ length: 60 }, (_, k) => milliseconds(() => compile(kernel(k)))).slice(20));
}

const examples = join(checkouts[0], "examples");
const names = readdirSync(examples).filter((name) => name.endsWith(".jl") && name.match(pattern));
// The first run of an installation writes V8's code cache.
for (const checkout of checkouts) compileCold(checkout, join(examples, names[0]));

row("cold compile", "other, ms", "this, ms", "speed-up");
console.log("|---|---|---|---|");
const ratios = [];
for (const name of names) {
  if (!compiles(checkouts[0], join(examples, name))) {
    row(name, "does not compile", "", "");
    continue;
  }
  const pairs = Array.from({ length: Number(runs) }, () =>
    checkouts.map((checkout) => compileCold(checkout, join(examples, name))),
  );
  const [theirs, ours] = checkouts.map((_, k) => median(pairs.map((pair) => pair[k])));
  ratios.push(theirs / ours);
  row(name, theirs.toFixed(0), ours.toFixed(0), (theirs / ours).toFixed(2));
}
row("geometric mean", "", "", (ratios.reduce((a, b) => a * b) ** (1 / ratios.length)).toFixed(2));
rmSync(scratch, { recursive: true });

const bare = median(Array.from({ length: 9 }, () => inNewProcess("-e", "0")));
const [theirs, ours] = [await compileWarm(checkouts[0]), await compileWarm(checkouts[1])];
console.log(
  `\nWarm recompile: other ${theirs.toFixed(1)} ms, this ${ours.toFixed(1)} ms; node -e 0: ${bare.toFixed(1)} ms`,
);
