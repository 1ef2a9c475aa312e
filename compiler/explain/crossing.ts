/** What it costs to pass each parameter of an exported method from JavaScript, and how to make that less. */
import { reachableTypes } from "../emit/convention.ts";
import type { ForeignParameter, ForeignType, Overload } from "../ir/foreign.ts";
import type { IrProgram } from "../ir/program.ts";
import type { Method } from "../lower/core/tree.ts";

type Numbers = Extract<ForeignType, { kind: "array" }>;

const needsCheck = (type: ForeignType): type is Numbers =>
  type.kind === "array" && (type.number === "Int64" || type.number === "Bool");

function describeScan({ number }: Numbers): string {
  const [values, other] = number === "Bool" ? ["Bool", "UInt8"] : ["Int", "Int32"];
  return `its ${values} elements are read through at each call, to check them; ${other} ones need no check`;
}

function describeLayouts({ name, rank, complex }: Numbers, k: number, { parameters, rowMajor }: Overload): string {
  if (rank < 2) return "in place";
  const forms = rowMajor.kernels.filter(({ turned }) => turned.includes(k));
  if (forms.some(({ turned }) => turned.length === 1)) return "in place, column-major or row-major";
  const copied = parameters[k].written ? "copied in and back" : "copied";
  if (forms.length > 0) {
    const others = forms[forms.length - 1].turned.filter((j) => j !== k).map((j) => parameters[j].name);
    return `in place if column-major, or row-major along with ${others.join(" and ")}; otherwise ${copied}`;
  }
  const cost = `in place if column-major; a row-major one is ${copied} at each call`;
  if (complex) return cost;
  const obstacle = rowMajor.obstacles[k];
  return obstacle ? `${cost}, since the function ${obstacle}` : `${cost}, unless you declare it Abstract${name}`;
}

function describeObjects({ type, written }: ForeignParameter, { keepsArguments }: Overload): string[] {
  const parts = reachableTypes([type]);
  const has = (test: (part: ForeignType) => boolean): boolean => parts.some(test);
  const isMirrored = has(
    (part) => part.kind === "list" || part.kind === "sparse" || (part.kind === "struct" && part.mutable),
  );
  const garbage = has((part) => part.kind === "list" && part.rank !== 1)
    ? "allocates at each call, as a list of rank 2 or more does"
    : isMirrored && keepsArguments
      ? "allocates at each call, since the function may keep it in a global"
      : "no allocation";
  return [
    `${has((part) => part.kind === "list") ? "each item and field is" : "its parts are"} checked and read at each call`,
    ...(isMirrored && written ? ["changes are written back"] : []),
    ...(has((part) => part.kind === "array") ? ["typed arrays in place"] : []),
    garbage,
    ...parts.filter(needsCheck).map(describeScan),
    ...(has((part) => part.kind === "sparse")
      ? ["a sparse matrix's indices are read through, in part if it is large"]
      : []),
  ];
}

function describeParameter(parameter: ForeignParameter, k: number, overload: Overload): string {
  const { name, type, isCheckedWhereUsed } = parameter;
  if (type.kind === "number" || type.kind === "string" || type.kind === "nothing") return `${name}: as it is`;
  if (type.kind !== "array") return `${name}: ${[...new Set(describeObjects(parameter, overload))].join("; ")}`;
  const checks = isCheckedWhereUsed ? "a large one's elements are checked where they are read" : describeScan(type);
  return `${name}: ${describeLayouts(type, k, overload)}${needsCheck(type) ? `; ${checks}` : ""}`;
}

/** No lines for a method that JavaScript cannot call. */
export function describeCrossing({ exports, kernels }: IrProgram, { span, keywords }: Method): string[] {
  const overloads = exports
    .flatMap(({ overloads }) => overloads)
    .filter(({ kernel }) => kernels.get(kernel)?.span === span);
  const lines = overloads.flatMap((overload) =>
    overload.parameters.map((parameter, k) => ({ k, text: describeParameter(parameter, k, overload) })),
  );
  const untyped = keywords.filter(({ type, rest }) => !type && !rest && overloads.length > 0);
  const texts = [
    ...lines.sort((a, b) => a.k - b.k).map(({ text }) => text),
    ...untyped.map(({ variable }) => `${variable.name}: JavaScript cannot pass this keyword until it has a type`),
  ];
  return texts.length > 0 ? ["  crossing from JavaScript:", ...new Set(texts.map((text) => `    ${text}`))] : [];
}
