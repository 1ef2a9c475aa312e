import type { Atom, Block, IrFunction, Statement, Var } from "./nodes.ts";

function atom(value: Atom): string {
  if (value.kind === "var") return `${value.name ?? ""}%${value.id}`;
  return typeof value.value === "string"
    ? JSON.stringify(value.value)
    : Object.is(value.value, -0)
      ? "-0"
      : String(value.value);
}

const atoms = (values: readonly Atom[]): string => values.map(atom).join(", ");
const declared = (variables: readonly Var[]): string => variables.map((v) => `${atom(v)}: ${v.type}`).join(", ");

function block({ statements, exit }: Block, indent: string): string {
  const inner = `${indent}  `;
  const last = `${exit.kind}${exit.kind === "break" ? ` ${exit.label.name}` : ""} ${atoms(exit.values)}`.trim();
  const lines = statements.map((s) => `${s.outs.length > 0 ? `${declared(s.outs)} = ` : ""}${statement(s, inner)}`);
  return `{\n${[...lines, last].map((line) => `${inner}${line}\n`).join("")}${indent}}`;
}

function statement(s: Statement, indent: string): string {
  switch (s.kind) {
    case "op":
      return `${s.op}${s.attributes?.name ? ` ${s.attributes.name}` : ""}(${atoms(s.args)})`;
    case "call":
      return `call ${s.callee.name}(${atoms(s.args)})`;
    case "if":
      return `if ${atom(s.test)} ${block(s.consequent, indent)} else ${block(s.alternate, indent)}`;
    case "block":
      return `${s.label.name}: ${block(s.body, indent)}`;
    case "for":
    case "loop": {
      const head = s.kind === "for" ? `for ${atom(s.index)} = ${atom(s.from)}:${s.step}:${atom(s.to)}` : "loop";
      const carried = s.carried.map((variable, k) => `, ${atom(variable)} = ${atom(s.initial[k])}`).join("");
      return `${head}${carried} ${block(s.body, indent)}`;
    }
    case "generate":
      return `generate (${atoms(s.indices)}) in (${atoms(s.dims)}) ${block(s.body, indent)}`;
    case "try":
      return `try ${block(s.body, indent)} catch ${atom(s.error)} ${block(s.handler, indent)}`;
  }
}

export function printFunction(fn: IrFunction): string {
  return `function ${fn.name}(${declared(fn.parameters)}) ${block(fn.body, "")}`;
}
