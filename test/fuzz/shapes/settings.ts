/** What a template is set in: other templates, an outer loop or branch, and arrays that are not quite the parameters. */
import { LOOPS, type Template } from "./loops.ts";
import { NESTS } from "./nests.ts";
import type { Writer } from "./writer.ts";

/** The variables that templates name for themselves, and that may have another type in the next. */
const OWN_NAMES = /\b(u|d|h|g|o|work|now|next|one|other|R)\b/g;

function instance(w: Writer, write: Template): string {
  const [suffix, first] = [w.fresh("_"), w.results.length];
  const text = write(w);
  w.results.push(...w.results.splice(first).map((result) => result.replace(OWN_NAMES, `$1${suffix}`)));
  return text.replace(OWN_NAMES, `$1${suffix}`);
}

/** Whole-array operations whose results are exact, for the loops to merge and fuse with. */
const wholeArrays: Template = (w) => {
  const { dice } = w;
  const [total, start] = w.accumulator(w.T);
  const [p, q] = dice.shuffled(
    dice.pick([
      ["x", "y"],
      ["A", "B"],
    ]),
  );
  const statement = dice.pick([
    `${p} .= ${dice.word("max min +")}.(${p}, ${q})`.replace("+.", ".+"),
    `fill!(${p}, ${w.literal(w.T)})`,
    `copyto!(${p}, ${q})`,
    `${total.text} = ${dice.word("maximum minimum")}(${p})`,
    `${p}[2:end] .= ${dice.pick([p, q])}[1:end-1]`,
    `reverse!(x)`,
    `${p}, ${q} = ${q}, ${p}`,
  ]);
  return `${start}\n${statement}`;
};

/** Gives the name of a parameter to another array. */
function rebound(w: Writer, body: string): string {
  const { dice } = w;
  const arrays = w.parametersOf(body).filter(({ name, axes }) => axes.length > 0 && name !== "perm");
  if (arrays.length === 0) return body;
  const { name, type, axes } = dice.pick(arrays);
  const twin = arrays.find(
    (other) => other.name !== name && other.type === type && String(other.axes) === String(axes),
  );
  const colons = axes
    .slice(1)
    .map(() => ", :")
    .join("");
  // A view is of another type than an array, and the templates that swap arrays want just one.
  const mayView = !/now|= [xyAB], [xyAB]/.test(body);
  const value = dice.oneOf(
    [3, () => `copy(${name})`],
    [1, () => `zero(${name})`],
    [1, () => twin?.name],
    [2, () => twin && `k > 2 ? ${name} : ${twin.name}`],
    [1, () => `k > 2 ? ${name} : copy(${name})`],
    [3, () => mayView && `view(${name}, ${dice.pick([":", `size(${name}, 1):-1:1`, `1:size(${name}, 1)`])}${colons})`],
    [1, () => mayView && axes.length === 2 && `transpose(permutedims(${name}))`],
  );
  const own = `${name}_own`;
  if (!/^(view|transpose)/.test(value)) w.results.push(own);
  else w.results.push(`copy(${own})`);
  return `${own} = ${value}\n${body.replace(new RegExp(`\\b${name}\\b`, "g"), own)}`;
}

/** `mayMix` lets other templates join it, which only some element types allow. */
export function inSetting(w: Writer, write: Template, mayMix: boolean): string {
  const { dice } = w;
  const family = Object.values(Object.values(LOOPS).includes(write) ? LOOPS : NESTS);
  const others = mayMix && dice.chance(0.35) ? [dice.oneOf([2, () => dice.pick(family)], [1, () => wholeArrays])] : [];
  let body = dice
    .shuffled([write, ...others])
    .map((template) => instance(w, template))
    .join("\n");
  // Results must be defined on every path, so only templates that have none go inside a block.
  if (w.results.length === 0)
    body = dice.oneOf(
      [8, () => body],
      [2, () => `for pass in 1:${dice.word("2 k")}\n${body.replaceAll(/\bk\b/g, dice.word("k pass"))}\nend`],
      [1, () => `if k > 1\n${body}\n${w.maybe(0.5, "else\nx[1] = y[2]")}\nend`],
      [1, () => `k == 2 && return nothing\n${body}`],
      [0.5, () => !/\.=|\[:| for /.test(body) && `try\n${body}\ncatch\nx[1] += x[2]\nend`],
    );
  // Writes that a failed check must leave in place once, or not make at all.
  if (dice.chance(0.15)) body = `for i in 1:n\nx[i] ${dice.word("+= =")} y[i]\nend\n${body}`;
  if (dice.chance(0.1)) body += `\nfor i in 1:n\ny[i] ${dice.word("+= =")} x[${dice.word("i perm[i] i+k")}]\nend`;
  return dice.chance(0.3) ? rebound(w, body) : body;
}
