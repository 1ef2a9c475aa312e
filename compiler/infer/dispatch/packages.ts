/** Which of the packages' names a program sees, and what to tell it about those that it does not. */
import { type Diagnostic, diagnostic } from "../../diagnostics/index.ts";
import { packages } from "../../library/embedded.ts";
import type { Imports, Program } from "../../lower/core/tree.ts";
import { STANDARD_PACKAGES } from "../../lower/scopes/names.ts";

const owners = new Map<string, string[]>();
for (const [owner, { names }] of packages)
  for (const name of names) owners.set(name, [...(owners.get(name) ?? []), owner]);

/** The packages that define a name. None, for a name that every program sees. */
export const packagesOf = (name: string): readonly string[] => owners.get(name) ?? [];

/** `qualified`: the name is written `Package.name`. */
export function isInSight(name: string, { loaded, names }: Imports, qualified = false): boolean {
  const homes = owners.get(name);
  return !homes || ((qualified || names.has(name)) && homes.some((home) => loaded.has(home)));
}

const COPY = "Copy the functions you need into the program.";

/** The way out when an undefined name is certain to belong to a package. */
export function packageHint(name: string, { missing, loaded }: Imports): string | undefined {
  const lacking = missing.find((each) => each.member === name || name.split(".")[0] === each.name);
  if (lacking) return `It comes from the package ${lacking.name}, which dotfuse does not have. ${COPY}`;
  if (packages.has(name)) return loaded.has(name) ? undefined : `Add \`using ${name}\` before this line.`;
  const [home] = packagesOf(name);
  if (!home) return undefined;
  return packages.get(home)?.exports.includes(name)
    ? `Add \`using ${home === "Threads" ? "Base.Threads" : home}\` at the top of the program.`
    : `Write \`${home}.${name}\`, after \`using ${home}\`.`;
}

/** The way out when an undefined name may belong to a package: one that we lack, or the part of one that we lack. */
export function possiblePackageHint({ missing, names }: Imports): string | undefined {
  const lacking = [...new Set(missing.filter(({ member }) => !member).map(({ name }) => name))];
  if (lacking.length > 0) return `It may come from ${lacking.join(" or ")}, which dotfuse does not have. ${COPY}`;
  const used = [...packages].filter(([, { exports }]) => exports.some((name) => names.has(name)));
  if (used.length === 0) return undefined;
  const list = used.map(([name]) => name).join(" and ");
  return `Define it, or check the spelling. dotfuse has only a part of ${list}: the function reference lists it.`;
}

/** A warning for each package that this text names and dotfuse lacks. `earlier` is a session's last input. */
export function missingPackageWarnings({ imports }: Program, earlier?: Program): Diagnostic[] {
  const known = [...STANDARD_PACKAGES, ...packages.keys()].join(", ");
  const places = new Map(imports.missing.slice(earlier?.imports.missing.length).map(({ name, span }) => [span, name]));
  return Array.from(places, ([span, name]) =>
    diagnostic("unknown-package", span, [name, known], { severity: "warning" }),
  );
}
