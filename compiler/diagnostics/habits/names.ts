/** Names that are defined in JavaScript or Python, and forms of theirs that read here as a use of some name. */
import { ARROW, COMMENT, construction, LOGIC, LONG_COMMENT, OBJECT } from "./grammar.ts";
import { entryOf, type Place } from "./place.ts";
import { ELEMENTWISE, FUNCTIONS, NUMPY, QUALIFIED, typeFor, VALUES } from "./vocabulary.ts";

const write = (ours: string, theirs: string): string => `Write \`${ours}\` for \`${theirs}\`.`;

export function typeHint(name: string): string | undefined {
  const type = typeFor(name);
  return type && write(type, name);
}

/** `np.linalg.solve`, `math.pi`, `console.log`. */
export function qualifiedHint(path: string): string | undefined {
  const [module, ...rest] = path.split(".");
  const member = rest.join(".");
  const known = entryOf(QUALIFIED, path);
  if (known) return write(known, path);
  if (module === "console") return write("println(x)", path);
  if (!/^(np|numpy|scipy|math)$/.test(module) || !member) return undefined;
  const elementwise = ELEMENTWISE.has(member) ? `${member}${module === "math" ? "" : "."}(x)` : undefined;
  const ours = entryOf(NUMPY, member) ?? elementwise ?? typeFor(member);
  const advice = ours ? write(ours, path) : "The function reference lists them.";
  return `Functions need no \`${module}.\` before them. ${advice}`;
}

/** Whether the name is a parameter of `x => …` or `(a, b) => …`, or is used in its body. */
function isArrowParameter({ before, marked, after }: Place, name: string): boolean {
  const heads = (before + marked + after).matchAll(/(?:\(([^()]*)\)|(?<![:\w])(\w+))\s*=>/g);
  return [...heads].some(([, list, only]) =>
    (list ?? only).split(",").some((part) => part.split(":")[0].trim() === name),
  );
}

/** `isVariable`: the program has a variable of this name, which only lacks a value here. */
export function nameHint(place: Place, name: string, isVariable = false): string | undefined {
  const { before, marked, after } = place;
  if (/(^|[\s;])\/\/\s*$/.test(before) && /^\s*$|^\s+\w/.test(after)) return COMMENT;
  if (/\/\*/.test(before)) return LONG_COMMENT;
  // In `Dict(key => 1)` the arrow is meant as it stands.
  if (isArrowParameter(place, name) && !/\b(Dict|Pair|replace)\b/.test(before)) return ARROW;
  if (/\{\s*(\w+\s*:[^{}]*,\s*)?$/.test(before) && /^\s*:/.test(after)) return OBJECT;
  if (isVariable) return undefined;
  if (/\d$/.test(before) && name === "j") return "Write an imaginary number with `im`, as in `2im`.";
  if (/\d$/.test(before) && name === "f") return "Write a `Float32` with `f0`, as in `0.5f0`.";
  if (Object.hasOwn(LOGIC, name)) return `Write \`${LOGIC[name]}\`.`;
  if (name === "this" || name === "self") return "There are no methods on values: pass the value as a parameter.";
  if (name === "require") return 'The library needs no import. To read another file, write `include("file.jl")`.';
  const path = marked + (/^(\.\w+)*/.exec(after)?.[0] ?? "");
  // `list`, `random` or `unknown` may just as well be a variable that was forgotten.
  const ours = after.startsWith("(") ? (entryOf(FUNCTIONS, name) ?? entryOf(VALUES, name)) : entryOf(VALUES, name);
  const isType = /(::|\{)\s*$/.test(before) || /^[a-z]{3,}\d+$/i.test(name);
  return (
    qualifiedHint(path) ??
    (ours && write(ours, name)) ??
    (/^[A-Z]/.test(name) ? construction(name) : undefined) ??
    (isType ? typeHint(name) : undefined)
  );
}
