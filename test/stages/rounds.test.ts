import { expect, test } from "vitest";
import { libraryFor } from "../../compiler/infer/dispatch/library.ts";
import { Identities, Namespace } from "../../compiler/infer/dispatch/namespace.ts";
import { compileFunction } from "../../compiler/infer/evaluate/specialize.ts";
import { MAIN } from "../../compiler/infer/evaluate/variables.ts";
import { entryFunction } from "../../compiler/infer/exports/kernel.ts";
import { Facts } from "../../compiler/infer/facts.ts";
import { inRounds } from "../../compiler/infer/rounds.ts";
import { NEVER } from "../../compiler/infer/types/types.ts";
import type { IrFunction } from "../../compiler/ir/nodes.ts";
import { lowerProgram } from "../../compiler/lower/index.ts";

/** The program's functions that the last round kept from the first. */
function keptFunctions(text: string): string[] {
  const program = lowerProgram({ name: "a.jl", text, isLibrary: false });
  const namespace = new Namespace(libraryFor(), new Identities(), [program]);
  const settings = { isClassic: false, isSession: false };
  const rounds: IrFunction[][] = [];
  inRounds({ namespace, settings, facts: new Facts(), ids: { next: 0 } }, (round) => {
    const { frame, fn } = entryFunction(round, MAIN, "main", "", program.main.span);
    compileFunction(frame, fn, NEVER, () => frame.evaluate(program.main));
    rounds.push([...round.specializations.values()].map(({ fn }) => fn).filter(({ span }) => span));
    return { problems: frame.problems };
  });
  expect(rounds).toHaveLength(2);
  return rounds[1].filter((fn) => rounds[0].includes(fn)).map(({ name }) => name);
}

test("push! outdates only the code that handles vectors of that type, and its callers", () => {
  const text = `floats(n) = sum(zeros(n)); integers(n) = length(zeros(Int, n)); caller(n) = integers(n) + 1
    floats(3); caller(3); push!([1], 2)`;
  expect(keptFunctions(text)).toEqual(["floats"]);
});

test("a store under an abstract type outdates the code that reads from there", () => {
  const text = `struct Box; item::Real; end; open_box(b) = b.item; double(x) = 2x
    double(open_box(Box(1))); Box(1.5)`;
  // The two constructors only write to the field.
  expect(keptFunctions(text)).toEqual(["Box", "double", "Box"]);
});
