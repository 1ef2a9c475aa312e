// The library is resolved on demand, so a misspelt type in a rare method would otherwise wait for a user to find it.
import { expect, test } from "vitest";
import { libraryFor } from "../../compiler/infer/dispatch/library.ts";
import { bodyOf } from "../../compiler/infer/types/types.ts";
import { library as embedded } from "../../compiler/library/embedded.ts";
import {
  EAGER,
  ELEMENTWISE,
  ELEMENTWISE_WITH_A_SCALAR,
  KNOWN,
  SUBSCRIPTS_FROM,
} from "../../compiler/library/known-names.ts";
import { decodeEntries } from "../../compiler/lower/packing/entries.ts";

test.each(["safe", "wide"] as const)("every signature, alias and field resolves with int64: %s", (int64) => {
  const library = libraryFor(int64);
  const faults: string[] = [];
  for (const [name, json] of Object.entries(embedded)) {
    const kinds = decodeEntries(json).map(({ kind }) => kind);
    try {
      const signatures = library.methods(name).map((method) => method.signature());
      expect(signatures).toHaveLength(kinds.filter((kind) => kind.endsWith("method")).length);
      const type = library.type(name);
      if (kinds.includes("type") || kinds.includes("alias")) expect(type ?? library.synonym(name)).toBeDefined();
      const body = type && bodyOf(type);
      if (body?.kind === "named") body.def.fields();
    } catch (error) {
      faults.push(`${name}: ${(error as Error).message}`);
    }
  }
  expect(faults).toEqual([]);
});

test("the library defines the names that the compiler knows", () => {
  const known = [
    ...Object.values(KNOWN),
    ...EAGER,
    ...ELEMENTWISE,
    ...ELEMENTWISE_WITH_A_SCALAR,
    ...SUBSCRIPTS_FROM.keys(),
  ];
  expect(known.filter((name = "") => !name.startsWith("__") && !(name in embedded))).toEqual([]);
});
