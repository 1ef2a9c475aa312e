// A method's body is checked only when a program reaches it, so one that no test reaches may not even compile.
import { expect, test } from "vitest";
import { libraryMethods, methodsReachedBy } from "../../support/coverage.ts";
import { compileUnoptimized, testedPrograms } from "../../support/tested-programs.ts";

test("the tests reach more than 97% of the library's methods", () => {
  const all = libraryMethods();
  const reached = methodsReachedBy(() => testedPrograms().forEach(compileUnoptimized));
  const missed = [...all].filter(([place]) => !reached.has(place)).map(([place, name]) => `${place} ${name}`);
  console.log(`No test reaches ${missed.length} of the library's ${all.size} methods.`);
  expect(missed.length / all.size, missed.sort().join("\n")).toBeLessThan(0.03);
});
