import type { Source } from "../diagnostics/source.ts";
import { library, packages } from "../library/embedded.ts";
import type { GlobalVariable, Program } from "./core/tree.ts";
import { Lowering, type LowerOptions } from "./lowering.ts";
import { earlierSnapshots } from "./program/redefinitions.ts";

export type { LowerOptions };

/** Throws CompileError. */
export function lowerProgram(source: Source, options: LowerOptions = {}): Program {
  const { session = false, knownGlobals = new Set() } = options;
  const lowering = new Lowering(source, { ...options, packages });
  const { exports, dialect, modernForm, quiet } = lowering.topLevel;
  const exported = new Set(exports?.map(({ name }) => name));
  const isHidden = (name: string): boolean =>
    !lowering.unit.imports.names.has(name) && [...packages.values()].some(({ names }) => names.includes(name));
  const canCopy = (name: string): boolean =>
    !session && (!(name in library) || isHidden(name)) && !lowering.unit.typeNames.has(name);
  const snapshots = earlierSnapshots(lowering.items, canCopy);
  const definitions = lowering.definitions(snapshots);
  const main = lowering.main(source, snapshots, (name) => session || knownGlobals.has(name) || exported.has(name));
  lowering.check();
  const { globalWrites } = lowering.analysis;
  const globals: GlobalVariable[] = [];
  for (const [name, { span, local, declared }] of lowering.unit.variables) {
    const isKnown = knownGlobals.has(name);
    if (local || (isKnown && !globalWrites.has(name))) continue;
    globals.push({
      name,
      span,
      ...(declared && { declared }),
      assignedOnce: !isKnown && globalWrites.get(name) === true,
    });
  }
  const { modules, integers, imports, defined } = lowering.unit;
  return {
    ...definitions,
    globals,
    main,
    remembered: { modules, integers },
    imports,
    defined,
    quiet,
    exports,
    dialect,
    modernForm,
  };
}
