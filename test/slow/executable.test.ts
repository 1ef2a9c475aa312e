import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";

// An installation of its own, since the other tests share the project's code cache.
const ROOT = join(import.meta.dirname, "../..");
const home = mkdtempSync(join(tmpdir(), "dotfuse-"));
for (const part of ["bin", "dist", "package.json"])
  cpSync(join(ROOT, part), join(home, part), { recursive: true, filter: (path) => path !== join(ROOT, "dist/cache") });
symlinkSync(join(ROOT, "node_modules"), join(home, "node_modules"), "junction");
afterAll(() => rmSync(home, { recursive: true }));

const run = (code: string, ...flags: string[]) =>
  spawnSync(process.execPath, [join(home, "bin/dotfuse.js"), "run", "-e", code, ...flags], { encoding: "utf8" });

test.each<[string, (bytes: Buffer) => Uint8Array]>([
  ["scrambled", (bytes) => bytes.map((byte, k) => (k > 4096 && k % 97 === 0 ? ~byte : byte))],
  ["cut short", (bytes) => bytes.subarray(0, 5000)],
  ["empty", () => new Uint8Array()],
])("a code cache that is %s is replaced", (_, damage) => {
  run("1");
  const cache = join(home, "dist/cache", readdirSync(join(home, "dist/cache"))[0]);
  const damaged = damage(readFileSync(cache));
  writeFileSync(cache, damaged);
  expect(run("1 + 2")).toMatchObject({ status: 0, stdout: "3\n" });
  expect(readFileSync(cache).equals(damaged)).toBe(false);
});

const DEPTH = "depth(n) = n == 0 ? 0 : 1 + depth(n - 1)";

test("a recursion 100,000 deep has stack, with output, arguments and files as ever", () => {
  expect(run(`${DEPTH}; print(ARGS[1]); depth(100_000)`, "--", "a")).toMatchObject({
    status: 0,
    stdout: "a\n100000\n",
  });
  expect(run("f(n) = n == 0 ? 0 : sum(f(k) + 1 for k in n-1:n-1); f(100_000)").stdout).toBe("100000\n");
  const output = join(home, "depth.json");
  expect(run(`${DEPTH}; [depth(100_000)]`, "--output", output).status).toBe(0);
  expect(JSON.parse(readFileSync(output, "utf8"))).toEqual([100000]);
});

test("a recursion without an end is still an error", () => {
  expect(run(`${DEPTH}; println(1); depth(-1)`)).toMatchObject({
    status: 1,
    stdout: "1\n",
    stderr: expect.stringMatching(/^ERROR: StackOverflowError/),
  });
});
