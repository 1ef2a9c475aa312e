import type { Atom, Block, For, IrFunction, Op, Statement, Var } from "../nodes.ts";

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

function details({ attributes = {} }: Op): string[] {
  const { name, width = 1, part, placement, region } = attributes;
  return [name, width > 1 && part !== undefined && `part ${part}`, placement, region?.fn.name].filter(
    (detail) => typeof detail === "string",
  );
}

function loopHead({ index, from, step, to, hints }: For): string {
  const flags = (["cold", "regroup", "independent", "forks"] as const).filter((flag) => hints[flag]);
  const marks = [...flags, ...(hints.lanes ? [`${hints.lanes} lanes`] : [])].join(", ");
  return `${hints.reduces ? "reduce" : "for"}${marks && ` [${marks}]`} ${atom(index)} = ${atom(from)}:${step}:${atom(to)}`;
}

function statement(s: Statement, indent: string): string {
  switch (s.kind) {
    case "op":
      return `${[s.op, ...details(s)].join(" ")}(${atoms(s.args)})`;
    case "call":
      return `call ${s.callee.name}(${atoms(s.args)})`;
    case "if":
      return `if ${atom(s.test)} ${block(s.consequent, indent)} else ${block(s.alternate, indent)}`;
    case "block":
      return `${s.label.name}: ${block(s.body, indent)}`;
    case "for":
    case "loop": {
      const head = s.kind === "for" ? loopHead(s) : "loop";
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
