/** Names that are defined in JavaScript or Python, and forms of theirs that read here as a use of some name. */
import { ARROW, COMMENT, construction, FLOAT32, LOGIC, LONG_COMMENT, OBJECT, RANGE } from "./grammar.ts";
import { entryOf, type Place } from "./place.ts";
import { ELEMENTWISE, FUNCTIONS, IN_PACKAGES, NUMPY, QUALIFIED, typeFor, VALUES } from "./vocabulary.ts";

const write = (ours: string, theirs: string): string => `Write \`${ours}\` for \`${theirs}\`.`;

const NEW_AXIS = "A vector is already a column, and `x'` is a row. For other new dimensions, use `reshape`.";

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
  if (!member) return undefined;
  if (module === "plt") return 'Add `using Plots`, and write `plot(x, y)`, `heatmap(A)` or `savefig("a.png")`.';
  const element = /^Vector\{(.*)\}$/.exec(typeFor(module) ?? "")?.[1];
  if (element) return write(member === "of" ? `${element}[1, 2]` : `${element}.(x)`, path);
  if (!/^(np|numpy|jnp|torch|scipy|math)$/.test(module)) return undefined;
  if (member === "dot") return "Write `dot(a, b)` for two vectors, and `A * B` where there is a matrix.";
  if (member === "newaxis") return NEW_AXIS;
  const [owner, call] = entryOf(IN_PACKAGES, member)?.split(/ (.*)/) ?? [];
  if (owner) return `Add \`using ${owner}\`. ${write(call, path)}`;
  const elementwise = ELEMENTWISE.has(member) ? `${member}${module === "math" ? "" : "."}(x)` : undefined;
  const ours = entryOf(NUMPY, member) ?? elementwise ?? typeFor(member);
  const advice = ours ? write(ours, path) : `Look for its counterpart in the function reference.`;
  return `Functions need no \`${module}.\` before them. ${advice}`;
}

/** Whether the name is a parameter of `x => …` or `(a, b) => …`, or is used in its body. */
export function isArrowParameter({ before, marked, after }: Place, name: string): boolean {
  // In `Dict(key => 1)` the arrow is meant as it stands.
  if (/\b(Dict|Pair|replace)\b/.test(before)) return false;
  const heads = (before + marked + after).matchAll(/(?:\(([^()]*)\)|(?<![:\w])(\w+))\s*=>/g);
  return [...heads].some(([, list, only]) =>
    (list ?? only).split(",").some((part) => part.split(":")[0].trim() === name),
  );
}

/** `isVariable`: the program has a variable of this name, which only lacks a value here. */
export function nameHint(place: Place, name: string, isVariable = false): string | undefined {
  const { before, marked, after } = place;
  if (/^\s*\/\//.test(before) || (/[\s;]\/\/\s*$/.test(before) && /^\s*$|^\s+\w/.test(after))) return COMMENT;
  if (before.trim() === "" && /^\([^()]*\)\s*=>/.test(after))
    return `Define a function with \`=\`: \`${name}(x) = …\`.`;
  if (/\/\*/.test(before)) return LONG_COMMENT;
  if (isArrowParameter(place, name)) return ARROW;
  if (/\{\s*(\w+\s*:[^{}]*,\s*)?$/.test(before) && /^\s*:/.test(after)) return OBJECT;
  if (isVariable) return undefined;
  if (/\d$/.test(before) && name === "j") return "Write an imaginary number with `im`, as in `2im`.";
  if (/\d$/.test(before) && name === "f") return FLOAT32;
  if (name === "..") return RANGE;
  if (/(^|;)\s*(const\s*)?\{[\w\s,]*$/.test(before) && /^[\w\s,]*\}\s*=/.test(after))
    return "Take fields out with `(; a, b) = value`.";
  if (name === "None" && /\w\[[^\]]*$/.test(before)) return NEW_AXIS;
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
