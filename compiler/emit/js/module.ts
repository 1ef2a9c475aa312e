/** A whole program as a JavaScript module, or as the body of a script's function. */
import type * as es from "estree";
import type { IrFunction } from "../../ir/nodes.ts";
import { type IrProgram, rootsOf } from "../../ir/program.ts";
import { reachableFunctions } from "../../ir/walk.ts";
import type { HostOptions } from "../../options.ts";
import { entryPoints } from "../convention.ts";
import { emitExports } from "../entry/exports.ts";
import { modulesOf } from "../wasm/module.ts";
import * as b from "./build.ts";
import { FunctionEmitter } from "./function.ts";
import { ModuleScope } from "./scope.ts";

type Item = es.Program["body"][number];
type Binding = { local: string; exported: string };

export function emitProgram(program: IrProgram, options: HostOptions): { tree: es.Program; exports: string[] } {
  const isScript = program.form !== "module";
  const runsMain = isScript || program.main.body.statements.length > 0;
  const functions = reachableFunctions(rootsOf(program).slice(runsMain ? 0 : 1));
  const scope = new ModuleScope(modulesOf(functions), isScript);

  // The exports and the kernels' parameters get the plain names.
  const reserved = new Map(entryPoints(program.exports).map(({ name }) => [name, scope.fresh(name)]));
  for (const fn of program.kernels.values()) scope.function(fn, `${fn.name.replaceAll("!", "")}Kernel`);
  const definitions = functions.map((fn) => new FunctionEmitter(fn, scope).emit());
  const { statements: entries, exports } = emitExports(program.exports, {
    runtime: (name) => scope.runtime(name),
    kernel: (name) => scope.function(program.kernels.get(name) as IrFunction),
    fresh(hint) {
      const name = reserved.get(hint) ?? scope.fresh(hint);
      reserved.delete(hint);
      return name;
    },
  });
  const seeding =
    options.seed === undefined ? [] : [b.statement(b.call(scope.runtime("seedRandom"), b.literal(options.seed)))];
  const inputs = program.main.parameters.map((_, k) => b.index(b.id("inputs"), b.literal(k)));
  const run = runsMain ? b.call(scope.function(program.main), ...inputs) : undefined;
  const start = isScript ? [b.returns(run)] : run ? [b.statement(run)] : [];
  const values = program.values.map(({ exportName, kernel }) => {
    const local = scope.fresh(exportName);
    exports.push({ local, exported: exportName });
    return b.declare("const", local, b.pure(b.call(scope.function(program.kernels.get(kernel) as IrFunction))));
  });
  const body = [
    ...scope.declarations,
    ...definitions,
    ...entries,
    ...scope.attachments,
    ...seeding,
    ...start,
    ...values,
  ];

  const from = options.runtime ?? "dotfuse/runtime";
  const items = isScript
    ? [...strictWith(scope, b.id("runtime")), ...body]
    : options.format === "cjs"
      ? [...strictWith(scope, b.call(b.id("require"), b.literal(from))), ...body, ...exports.map(assignedExport)]
      : [...imports(scope, from), ...body, exportList(exports)];
  return {
    tree: { type: "Program", sourceType: "module", body: items },
    exports: exports.map(({ exported }) => exported),
  };
}

function strictWith({ imports }: ModuleScope, runtime: es.Expression): Item[] {
  const properties = Array.from(imports, ([name, local]): es.AssignmentProperty => {
    return {
      type: "Property",
      kind: "init",
      key: b.id(name),
      value: b.id(local),
      shorthand: name === local,
      computed: false,
      method: false,
    };
  });
  const binding = imports.size > 0 ? [b.declare("const", { type: "ObjectPattern", properties }, runtime)] : [];
  return [b.statement(b.literal("use strict")), ...binding];
}

function assignedExport({ local, exported }: Binding): Item {
  if (exported !== "__proto__") return b.statement(b.assign(b.member(b.id("exports"), exported), b.id(local)));
  const descriptor = b.object([
    ["value", b.id(local)],
    ["enumerable", b.literal(true)],
  ]);
  return b.statement(
    b.call(b.member(b.id("Object"), "defineProperty"), b.id("exports"), b.literal(exported), descriptor),
  );
}

function imports(scope: ModuleScope, from: string): Item[] {
  const specifiers = Array.from(
    scope.imports,
    ([name, local]): es.ImportSpecifier => ({ type: "ImportSpecifier", imported: b.id(name), local: b.id(local) }),
  );
  return specifiers.length > 0
    ? [{ type: "ImportDeclaration", specifiers, source: b.literal(from) as es.Literal, attributes: [] }]
    : [];
}

function exportList(bindings: readonly Binding[]): Item {
  const specifiers = bindings.map(({ local, exported }): es.ExportSpecifier => {
    // The printer takes only identifiers here, and writes their names as they are.
    const name = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(exported) ? exported : b.quote(exported);
    return { type: "ExportSpecifier", local: b.id(local), exported: b.id(name) };
  });
  return { type: "ExportNamedDeclaration", specifiers, attributes: [] };
}
