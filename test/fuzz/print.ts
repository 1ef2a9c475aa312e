/** Trees as source text. */
import { libraryText, literalText, operationText, typeText } from "./spellings.ts";
import { descendants, isGlobal, type Node, type Program, type Type, usedParameters } from "./tree.ts";

const indented = (lines: string): string => (lines ? `${lines.replace(/^/gm, "    ")}\n` : "");

const clauses = (names: readonly string[], sources: string[]): string =>
  names.map((name, k) => `${name} in ${sources[k]}`).join(", ");

function nestHead(form: string, names: readonly string[], sources: string[]): string {
  if (form === "commas") return clauses(names, sources);
  if (form !== "CartesianIndices") return `(${names.join(", ")}) in ${form}(${sources.join(", ")})`;
  const index = names.join("");
  return `${index} in CartesianIndices((${sources.join(", ")}))\n    ${names.join(", ")} = Tuple(${index})`;
}

interface Setting {
  /** Keeps the helpers of the programs in one module apart. */
  readonly prefix: string;
  readonly isClassic: boolean;
  /** The variables of a script's top level. */
  readonly globals: ReadonlySet<string>;
}

/** The body of a closure, which must declare the globals that it assigns. */
function closureText(statements: string, node: Node, { globals }: Setting): string {
  const assigned = descendants(node).flatMap(({ op, uses = [] }) =>
    ["assign", "swap", "simdSum"].includes(op) ? uses : [],
  );
  const names = [...new Set(assigned)].filter((name) => globals.has(name));
  return indented(names.length > 0 ? `global ${names.join(", ")}\n${statements}` : statements);
}

const selectsMany = ({ op, type }: Node): boolean => op === "colon" || op === "range" || Boolean(type?.shape.length);

/** In the classic dialect a position before a range keeps its axis. */
const isRow = ({ args: [, ...subscripts] }: Node): boolean =>
  !selectsMany(subscripts[0]) && subscripts.some(selectsMany);

/** As the destination of an assignment, where a row takes a vector in either dialect. */
function placeText(node: Node, setting: Setting): string {
  if (node.op !== "index") return text(node, setting);
  const [array, ...subscripts] = node.args.map((arg) => text(arg, setting));
  return `${array}[${subscripts.join(", ")}]`;
}

function text(node: Node, setting: Setting): string {
  const { prefix, isClassic } = setting;
  const { callee = "", binds = [] } = node;
  const uses = (node.uses ?? []).map((name) => (isGlobal(name) ? prefix + name : name));
  const isStore = node.op === "store" || node.op === "dotStore";
  const args = node.args.map((arg, k) => (isStore && k === 0 ? placeText : text)(arg, setting));
  const flat = (selection: string): string => (isClassic && isRow(node) ? `vec(${selection})` : selection);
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
      return `function (${binds[0]})\n${closureText(a, node, setting)}end`;
    case "invoke":
      return `${uses[0]}(${a})`;
    case "sequence":
      return `begin\n${closureText(args.join("\n"), node, setting)}end`;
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
      return b
        ? `${callee || (isClassic ? typeText(node.args[0].type as Type) : "")}[${a}, ${b}]`
        : `${callee}[${a} for ${binds[0]} in 1:3]`;
    case "apply":
    case "dot":
    case "undotted":
      return operationText(node, args);
    case "library":
      return libraryText(node, args, isClassic);
    case "choose":
      return `(${a} ? ${b} : ${c})`;
    case "and":
      return `(${a} && ${b})`;
    case "or":
      return `(${a} || ${b})`;
    case "helper":
      return `${prefix}${callee}(${[...args.slice(0, -1), ...(node.value ? [node.value] : [])].join(", ")})`;
    case "recall":
      return `${prefix}${uses[0]}(${[...args, ...(node.value ? [node.value] : [])].join(", ")})`;
    case "recur":
      return `(depth > 0 ? ${prefix}${callee}(${args.slice(0, -1).join(", ")}, depth - 1) : ${args.at(-1)})`;
    case "global":
      return `${prefix}${binds[0]}.value = ${a}`;
    case "sumOver":
      return `sum((${args.at(-1)} for ${clauses(binds, args)}); init=zero(${node.type?.element}))`;
    case "filtered": {
      const [test, item] = node.args[1].args.map((arg) => text(arg, setting));
      return `[${item} for ${binds[0]} in ${a} if ${test}]`;
    }
    case "index":
      return flat(`${a}[${args.slice(1).join(", ")}]`);
    case "view":
      return flat(`${isClassic ? "sub" : "view"}(${args.join(", ")})`);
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
      return callee
        ? `foreach(${a}) do ${binds[0]}\n${closureText(b, node, setting)}end`
        : `for ${binds[0]} ${isClassic ? "=" : "in"} ${a}\n${indented(b)}end`;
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

/** What a node needs at the top level. */
function definitionText({ op, callee, binds = [], args, value }: Node, setting: Setting): string {
  const { prefix } = setting;
  if (op === "global") {
    const { element, shape } = args[0].type as Type;
    const start = shape.length > 0 ? `zeros(${[element, ...shape.map(() => 0)].join(", ")})` : `zero(${element})`;
    return `const ${prefix}${binds[0]} = Cell(${start})\n`;
  }
  if (op !== "helper") return "";
  const parameters = [...binds, ...(value ? ["depth"] : [])].join(", ");
  const hint = callee?.startsWith("apart") ? "@noinline " : "";
  return `${hint}function ${prefix}${callee}(${parameters})\n${indented(text(args[binds.length], setting))}end\n`;
}

/** Branches open no scope. */
function declaredIn({ op, args, binds = [] }: Node): string[] {
  return op === "declare"
    ? [...binds]
    : op === "block" || op === "if" || op === "present"
      ? args.flatMap(declaredIn)
      : [];
}

function scriptText({ body, parameters }: Program): string {
  const globals = new Set([...parameters.map(({ name }) => name), ...declaredIn(body)]);
  const setting = { prefix: "", isClassic: false, globals };
  const helpers = descendants(body).map((node) => definitionText(node, setting));
  const { args: results } = body.args[body.args.length - 1];
  const last: Node = { op: results.length > 0 ? "tuple" : "nothing", args: results };
  return `${helpers.join("")}${text({ ...body, args: body.args.with(-1, last) }, setting)}\n`;
}

function programText(program: Program, name: string): string {
  const setting = { prefix: name, isClassic: program.mode === "classic", globals: new Set<string>() };
  const helpers = descendants(program.body).map((node) => definitionText(node, setting));
  const parameters = usedParameters(program).map(({ name, type }) => `${name}::${typeText(type)}`);
  return `${helpers.join("")}function ${name}(${parameters.join(", ")})\n${indented(text(program.body, setting))}end\n`;
}

/** A module that exports the programs, which have one mode, as `f0`, `f1`, …; or one script. */
export function moduleText(programs: readonly Program[]): string {
  const isScript = programs[0].mode === "script";
  const functions = isScript
    ? scriptText(programs[0])
    : programs.map((program, k) => programText(program, `f${k}`)).join("");
  return [
    `# dialect: ${programs[0].mode === "classic" ? "classic" : "modern"}\n`,
    /dot\(|mul!/.test(functions) ? "using LinearAlgebra\n" : "",
    isScript ? "" : `export ${programs.map((_, k) => `f${k}`).join(", ")}\n`,
    functions.includes("Cell(") ? "mutable struct Cell{T}\n    value::T\nend\n" : "",
    functions,
  ].join("");
}
