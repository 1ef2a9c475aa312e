/** Trees as source text. */
import { descendants, isGlobal, type Node, type Program, type Type, usedParameters } from "./tree.ts";

const INFIX = new Set("+ - * / & | ⊻ << >> >>> < <= > >= == != ^".split(" "));
type Spelling = (args: string[], type?: Type) => string;

/** A function of a vector needs no `dims`, unless it is a reduction. */
const along =
  (name: string): Spelling =>
  ([a, dim], type) =>
    type?.shape.length === 1 && /^(cumsum|reverse|diff|sort)$/.test(name)
      ? `${name}(${a})`
      : `${name}(${a}; dims=${dim})`;

/** Library functions whose spelling is not a plain call. */
const SPELLINGS: Record<string, Spelling> = {
  zeros: (args, type) => `zeros(${[type?.element, ...args].join(", ")})`,
  empty: (_, type) => `${type?.element}[]`,
  plus: ([a, b]) => `(${a} + ${b})`,
  minus: ([a, b]) => `(${a} - ${b})`,
  scale: ([a, b]) => `(${a} * ${b})`,
  product: ([a, b]) => `(${a} * ${b})`,
  equal: ([a, b]) => `(${a} == ${b})`,
  refill: ([a, length, value]) => `fill!(resize!(${a}, ${length}), ${value})`,
  truncate: ([a, length]) => `resize!(${a}, min(length(${a}), ${length}))`,
  sumAlong: along("sum"),
  maximumAlong: along("maximum"),
  minimumAlong: along("minimum"),
  dropdims: along("dropdims"),
  cumsum: along("cumsum"),
  reverse: along("reverse"),
  diff: along("diff"),
  sort: along("sort"),
  cat: ([a, b, dim]) => (dim === "3" ? `cat(${a}, ${b}; dims=3)` : `${dim === "1" ? "vcat" : "hcat"}(${a}, ${b})`),
  circshift: ([a, ...shifts]) => `circshift(${a}, (${shifts.join(", ")}))`,
  permutedims: ([a, ...order]) =>
    order.length === 2 ? `permutedims(${a})` : `permutedims(${a}, (${order.join(", ")}))`,
};

function literalText({ value, type }: Node): string {
  if (Array.isArray(value)) return `complex(${value.map((part) => floatText(part, false)).join(", ")})`;
  const text = typeof value === "number" ? floatText(value, type?.element === "Float32") : String(value);
  if (type?.element === "UInt64") return `0x${value?.toString(16).padStart(16, "0")}`;
  if (typeof value === "bigint" && type && type.element !== "Int") return `${type?.element}(${text})`;
  return text.startsWith("-") ? `(${text})` : text;
}

function floatText(value: number, isSingle: boolean): string {
  if (!Number.isFinite(value)) return String(value).replace("Infinity", "Inf") + (isSingle ? "32" : "");
  const [digits, exponent] = (Object.is(value, -0) ? "-0" : String(value)).replace("+", "").split("e");
  const decimal = digits.includes(".") ? digits : `${digits}.0`;
  return isSingle ? `${decimal}f${exponent ?? 0}` : exponent ? `${decimal}e${exponent}` : decimal;
}

function operationText({ op, callee = "", type }: Node, args: string[]): string {
  const dot = op === "dot" ? "." : "";
  if (callee === "convert") return `${type?.element}${dot}(${args[0]})`;
  if (callee === "wrap") return `(${args[0]} ${dot}% ${type?.element})`;
  if (callee.endsWith("To")) return `${callee.slice(0, -2)}${dot}(${type?.element}, ${args[0]})`;
  if (callee === "negate") return `(${dot}-${args[0]})`;
  if (callee === "!" || callee === "~") return `(${dot}${callee}${args[0]})`;
  return INFIX.has(callee) ? `(${args[0]} ${dot}${callee} ${args[1]})` : `${callee}${dot}(${args.join(", ")})`;
}

const indented = (lines: string): string => (lines ? `${lines.replace(/^/gm, "    ")}\n` : "");

const clauses = (names: readonly string[], sources: string[]): string =>
  names.map((name, k) => `${name} in ${sources[k]}`).join(", ");

function nestHead(form: string, names: readonly string[], sources: string[]): string {
  if (form === "commas") return clauses(names, sources);
  if (form !== "CartesianIndices") return `(${names.join(", ")}) in ${form}(${sources.join(", ")})`;
  const index = names.join("");
  return `${index} in CartesianIndices((${sources.join(", ")}))\n    ${names.join(", ")} = Tuple(${index})`;
}

/** `prefix` keeps the helpers of the programs in one module apart. */
function text(node: Node, prefix: string): string {
  const { callee = "", binds = [] } = node;
  const uses = (node.uses ?? []).map((name) => (isGlobal(name) ? prefix + name : name));
  const args = node.args.map((arg) => text(arg, prefix));
  const [a, b, c] = args;
  switch (node.op) {
    case "literal":
      return literalText(node);
    case "name":
      return uses[0];
    case "field":
      return `${uses[0]}.value`;
    case "part":
      return callee
        ? `(${uses[0]}[${a ?? (node.value || "end")}]::${typeText(node.type as Type)})`
        : `${uses[0]}[${a ?? (node.value || "end")}]`;
    case "nothing":
      return "nothing";
    case "present":
      return `if ${uses[0]} !== nothing\n    ${binds[0]} = ${uses[0]}\n${indented(a)}end`;
    case "closure":
      return `function (${binds[0]})\n${indented(a)}end`;
    case "invoke":
      return `${uses[0]}(${a})`;
    case "sequence":
      return `begin\n${indented(args.join("\n"))}end`;
    case "rescue":
      return `(try ${a} catch; ${b} end)`;
    case "fold":
      return `foldl((${binds.join(", ")}) -> ${c}, ${a}; init=${b})`;
    case "search": {
      const found = `${callee}(${binds[0]} -> ${b}, ${a})`;
      return callee === "findfirst" || callee === "findlast" ? `something(${found}, 0)` : found;
    }
    case "exchange":
      return `${a}, ${b} = ${b}, ${a}`;
    case "setPart":
      return node.value ? `${uses[0]}[${node.value}] = ${a}` : `push!(${uses[0]}, ${a})`;
    case "list":
      return b ? `${callee}[${a}, ${b}]` : `${callee}[${a} for ${binds[0]} in 1:3]`;
    case "apply":
    case "dot":
      return operationText(node, args);
    case "library":
      return SPELLINGS[callee]?.(args, node.type) ?? `${callee}(${args.join(", ")})`;
    case "choose":
      return `(${a} ? ${b} : ${c})`;
    case "and":
      return `(${a} && ${b})`;
    case "or":
      return `(${a} || ${b})`;
    case "helper":
      return `${prefix}${callee}(${[...args.slice(0, -1), ...(node.value ? [node.value] : [])].join(", ")})`;
    case "recur":
      return `(depth > 0 ? ${prefix}${callee}(${args.slice(0, -1).join(", ")}, depth - 1) : ${args.at(-1)})`;
    case "global":
      return `${prefix}${binds[0]}.value = ${a}`;
    case "sumOver":
      return `sum((${args.at(-1)} for ${clauses(binds, args)}); init=zero(${node.type?.element}))`;
    case "filtered": {
      const [test, item] = node.args[1].args.map((arg) => text(arg, prefix));
      return `[${item} for ${binds[0]} in ${a} if ${test}]`;
    }
    case "index":
      return `${a}[${args.slice(1).join(", ")}]`;
    case "view":
      return `view(${args.join(", ")})`;
    case "range":
      return `(${args.join(":")})`;
    case "colon":
      return ":";
    case "end":
      return node.value ? `end - ${node.value}` : "end";
    case "vector":
      return `[${args.join(", ")}]`;
    case "comprehension":
      return `[${args.at(-1)} for ${clauses(binds, args)}]`;
    case "map":
      return callee ? `[${b} for ${binds[0]} in ${a}]` : `map(${binds[0]} -> ${b}, ${a})`;
    case "cell":
      return `Cell(${a})`;
    case "tuple":
      return `(${args.join(", ")},)`;
    case "block":
      return args.join("\n");
    case "declare":
      return `${binds[0]} = ${a}`;
    case "assign":
      return `${uses[0]} = ${a}`;
    case "swap":
      return `${uses.join(", ")} = ${[...uses.slice(1), uses[0]].join(", ")}`;
    case "setField":
      return `${uses[0]}.value = ${a}`;
    case "store":
      return `${a} ${callee}= ${b}`;
    case "dotStore":
      return `${a} .${callee}= ${b}`;
    case "simdSum":
      return `@simd for ${binds[0]} in ${a}\n    ${uses[0]} += ${b}\nend`;
    case "error":
      return 'error("stop")';
    case "if":
      return `if ${a}\n${indented(b)}${c ? `else\n${indented(c)}` : ""}end`;
    case "for":
      return `${callee ? `foreach(${a}) do ${binds[0]}` : `for ${binds[0]} in ${a}`}\n${indented(b)}end`;
    case "nest":
      return `for ${nestHead(callee, binds, args.slice(0, -1))}\n${indented(args[args.length - 1])}end`;
    case "while":
      return `while ${a}\n${indented(b)}end`;
    case "countUp":
      return `${binds[0]} = 0\nwhile ${binds[0]} < ${a}\n    ${binds[0]} += 1\n${indented(b)}end`;
    case "try":
      return `try\n${indented(a)}catch\n${indented(b)}${c ? `finally\n${indented(c)}` : ""}end`;
    case "break":
    case "continue":
      return node.op;
    case "return":
      return `return ${args.join(", ") || "nothing"}`;
  }
}

const typeText = ({ element, shape }: Type): string =>
  [element, `Vector{${element}}`, `Matrix{${element}}`, `Array{${element},3}`][shape.length];

/** What a node needs at the top level. */
function definitionText({ op, callee, binds = [], args, value }: Node, prefix: string): string {
  if (op === "global") {
    const { element, shape } = args[0].type as Type;
    const start = shape.length > 0 ? `zeros(${[element, ...shape.map(() => 0)].join(", ")})` : `zero(${element})`;
    return `const ${prefix}${binds[0]} = Cell(${start})\n`;
  }
  if (op !== "helper") return "";
  const parameters = [...binds, ...(value ? ["depth"] : [])].join(", ");
  const hint = callee?.startsWith("apart") ? "@noinline " : "";
  return `${hint}function ${prefix}${callee}(${parameters})\n${indented(text(args[binds.length], prefix))}end\n`;
}

function programText(program: Program, name: string): string {
  const helpers = descendants(program.body).map((node) => definitionText(node, name));
  const parameters = usedParameters(program).map(({ name, type }) => `${name}::${typeText(type)}`);
  return `${helpers.join("")}function ${name}(${parameters.join(", ")})\n${indented(text(program.body, name))}end\n`;
}

/** A module that exports the programs as `f0`, `f1`, … */
export function moduleText(programs: readonly Program[]): string {
  const functions = programs.map((program, k) => programText(program, `f${k}`)).join("");
  return [
    "# dialect: modern\n",
    /dot\(|mul!/.test(functions) ? "using LinearAlgebra\n" : "",
    `export ${programs.map((_, k) => `f${k}`).join(", ")}\n`,
    functions.includes("Cell(") ? "mutable struct Cell{T}\n    value::T\nend\n" : "",
    functions,
  ].join("");
}
