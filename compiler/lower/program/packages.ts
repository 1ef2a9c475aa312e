/** What a program's `using` and `import` lines bring in. */
import { fail } from "../../diagnostics/fail.ts";
import type { Span } from "../../diagnostics/source.ts";
import type { ImportPath, NodeOf } from "../../syntax/tree.ts";
import type { Modules } from "../context.ts";
import type { Imports } from "../core/tree.ts";

/** A folder of compiler/library/packages. */
export interface Package {
  /** The packages that its own code uses. */
  readonly uses: readonly string[];
  /** Its public names, less those that it shares with the rest of the library: they are global. */
  readonly names: readonly string[];
  /** The names that `using` brings in. The others are written `Package.name`. */
  readonly exports: readonly string[];
  readonly submodules: readonly string[];
}

export type Packages = ReadonlyMap<string, Package>;

/** Julia's `Base` exports this module, so `Threads.nthreads()` needs no `using`. */
const ALWAYS_LOADED = "Threads";

export class Importer {
  readonly imports: { loaded: Set<string>; names: Set<string>; missing: Imports["missing"][number][] };

  /** `earlier` is what a session's earlier inputs imported. */
  constructor(
    private readonly packages: Packages,
    private readonly modules: Modules,
    earlier?: Imports,
  ) {
    this.imports = {
      loaded: new Set(earlier?.loaded),
      names: new Set(earlier?.names),
      missing: [...(earlier?.missing ?? [])],
    };
    if (!modules.has(ALWAYS_LOADED)) modules.set(ALWAYS_LOADED, "library");
    this.load(ALWAYS_LOADED);
  }

  /** One path of a `using` or `import` line. */
  add({ keyword, from, span }: NodeOf<"import">, path: ImportPath): void {
    const written = [...(from?.names ?? []), ...path.names];
    const [root, ...rest] = written[0] === "Base" && written[1] === ALWAYS_LOADED ? written.slice(1) : written;
    const isOwn = this.modules.get(root) === "program";
    if (span.source.isLibrary) this.imports.loaded.add(root);
    else if (!isOwn && this.packages.has(root)) this.addPackage(root, rest.at(-1), keyword === "using" && !from);
    else if ((this.modules.get(root) ?? "missing") === "missing") this.addMissing(root, rest.at(-1), from ?? path);
  }

  private addPackage(name: string, member: string | undefined, isWhole: boolean): void {
    const { names, exports, submodules } = this.packages.get(name) as Package;
    this.load(name);
    for (const module of [name, ...submodules]) if (!this.modules.has(module)) this.modules.set(module, "library");
    if (member && !isWhole) this.imports.names.add(member);
    // Submodules are flattened, so `using Plots.PlotMeasures` brings in all that the package has.
    else if (isWhole) for (const each of member ? names : exports) this.imports.names.add(each);
  }

  private load(name: string): void {
    if (this.imports.loaded.has(name)) return;
    this.imports.loaded.add(name);
    for (const used of this.packages.get(name)?.uses ?? []) this.load(used);
  }

  private addMissing(name: string, member: string | undefined, { relative, span }: ImportPath): void {
    if (relative) refuseRelative(name, span);
    this.modules.set(name, "missing");
    this.imports.missing.push({ name, member, span });
  }
}

function refuseRelative(name: string, span: Span): never {
  fail("unknown-package", span, [name], {
    hint: `Define \`module ${name}\` before this line, or \`include\` its file.`,
  });
}
