/** Warnings about what a program's names stand for. */
import { textOf } from "../../diagnostics/source.ts";
import type { Program } from "../../lower/core/tree.ts";
import { bodiesOf, eachExpression, expressionsOf, methodsOf, nameOf } from "../../lower/core/walk.ts";
import type { Namespace } from "../dispatch/namespace.ts";
import type { Problem } from "../state/frame.ts";

/** The names that the program uses. A function's mention of itself does not count. */
export function mentionedNames(program: Program): Set<string> {
  const names = new Set(program.aliases.flatMap(({ target }) => (target.kind === "name" ? [target.name] : [])));
  const bodies = methodsOf(program).flatMap((method) => expressionsOf(method).map((body) => ({ body, method })));
  for (const { body, method } of [...bodies, { body: program.main, method: undefined }]) {
    eachExpression(body, (expr) => {
      const name = nameOf(expr);
      if (name && name !== method?.name) names.add(name);
    });
  }
  return names;
}

/** In 2013 `e` was Euler's number. In Julia 1.x it is undefined, and here it would hide a slip such as `catch; e`. */
export function undefinedE(program: Program, namespace: Namespace): Problem[] {
  const problems: Problem[] = [];
  if (namespace.ownNames().includes("e")) return problems;
  for (const body of bodiesOf(program)) {
    eachExpression(body, (expr) => {
      const { span } = expr;
      if (nameOf(expr) !== "e" || textOf(span) !== "e") return;
      if (!/\b(using|import)\b.*\bMathConstants\b/.test(span.source.text))
        problems.push({ code: "undefined-e", args: [], span, notes: [] });
    });
  }
  return problems;
}

/** Without an `export` line, a function is exported if all its parameters have types. It is easy to miss one. */
export function partlyTypedFunctions(program: Program, namespace: Namespace, exported: readonly string[]): Problem[] {
  if (program.exports) return [];
  const mentioned = mentionedNames(program);
  return program.methods.flatMap(({ name, parameters, callee }): Problem[] => {
    const untyped = parameters.find(({ type }) => !type);
    if (!untyped || !parameters.some(({ type }) => type) || mentioned.has(name) || exported.includes(name)) return [];
    // The library may call its own functions' new methods, and a constructor is never exported.
    const extendsLibrary = namespace.library.has(name) && parameters.some(({ span }) => mentionsOwnType(textOf(span)));
    // A function that is defined anew leaves a copy under a name of the compiler's.
    if (extendsLibrary || callee || namespace.type(name) || name.includes("#")) return [];
    return [{ code: "not-exported", args: [name, untyped.variable.name], span: untyped.span, notes: [] }];
  });

  function mentionsOwnType(text: string): boolean {
    const words = text.split(/[^\p{ID_Continue}]+/u);
    return [...program.types, ...program.aliases].some(({ name }) => words.includes(name));
  }
}
