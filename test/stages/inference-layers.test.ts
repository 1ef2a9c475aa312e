// docs/inference.md describes the layers. Imports of types count too: they tie files together for a reader all the same.
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";

const ROOT = new URL("../../compiler/infer/", import.meta.url);
const LAYERS = `limits.ts types facts.ts dispatch layout state flow memory intrinsics advice retries evaluate exports
  rounds.ts index.ts`.split(/\s+/);

const layerOf = (path: string): number => LAYERS.indexOf(path.split("/")[0]);
const files = readdirSync(ROOT, { recursive: true, encoding: "utf8" })
  .map((path) => path.replaceAll("\\", "/"))
  .filter((path) => path.endsWith(".ts"));

test("every file of inference is in a layer", () => {
  expect(files).toContain("state/round.ts");
  expect(files.filter((file) => layerOf(file) < 0)).toEqual([]);
});

test("no file imports from a later layer", () => {
  const upward = files.flatMap((file) =>
    [...readFileSync(new URL(file, ROOT), "utf8").matchAll(/from "(\.[^"]*)"/g)]
      .map(([, path]) => posix.join(posix.dirname(file), path))
      .filter((target) => layerOf(target) > layerOf(file))
      .map((target) => `${file} imports ${target}`),
  );
  expect(upward).toEqual([]);
});
