import type { Dice } from "../dice.ts";
import { type Element, isFloat, type Mode, type Node, type Program, scalarType, type Type } from "../tree.ts";
import { array } from "./arrays.ts";
import { globalCell } from "./holders.ts";
import { scalar } from "./scalars.ts";
import { blockOf, Scope } from "./scope.ts";
import { block } from "./statements.ts";

const ELEMENTS =
  "Float64 Float64 Float64 Float64 Float64 Float32 Float32 Float32 Int Int Int Int32 Int32 UInt8 " +
  "Float64 Float32 Int Int8 Int16 UInt16 UInt32 UInt64 Bool ComplexF64";

const ELEMENTARY = "exp log sin cos tanh tan asin acos atan sinh cosh expm1 log2 log10 log1p";

/** Complex values stay inside the program. */
function real(node: Node): Node {
  if (node.type?.element !== "ComplexF64") return node;
  const { shape } = node.type;
  return { op: shape.length > 0 ? "dot" : "apply", callee: "imag", args: [node], type: { element: "Float64", shape } };
}

/** Something of each variable that nothing else reads. */
function leftovers(scope: Scope): Node[] {
  const { dice } = scope;
  const unread = scope.locals.filter(({ name }) => !scope.shared.reads.has(name)).slice(-3);
  if (unread.length === 0 && dice.chance(0.6)) return [];
  const types = unread.length > 0 ? unread.map(({ type }) => type) : [scope.arrayType()];
  return types.map(({ element, shape }, k) => {
    const isAsItIs = unread[k] && (shape.length === 0 || dice.chance(0.4));
    return real(isAsItIs ? scope.read(unread[k]) : scope.value({ element, shape }, 1));
  });
}

/** An elementary function is not exact, so nothing may depend on its value. */
function approximated(dice: Dice, node: Node): Node {
  if (!node.type || !isFloat(node.type.element) || !dice.chance(0.12)) return node;
  const op = node.type.shape.length > 0 ? "dot" : "apply";
  return { op, callee: dice.word(ELEMENTARY), args: [node], type: { ...node.type, isLazy: false } };
}

const widened = (type: Type): Type => (type.element === "Int" ? { ...type, element: "Int64" } : type);
const wideNode = (node: Node): Node => ({
  ...node,
  type: node.type && widened(node.type),
  args: node.args.map(wideNode),
});

export function generateProgram(dice: Dice): Program {
  const elements = Array.from({ length: dice.between(1, 2) }, () => dice.word(ELEMENTS) as Element);
  if (elements.includes("ComplexF64")) elements.push("Float64");
  if (/^Int(8|16|32)/.test(elements[0]) && dice.chance(0.3)) elements.push(`U${elements[0]}` as Element);
  const rank = dice.pick([1, 1, 1, 1, 1, 1, 2, 2, 3, 3]);
  const mode = dice.word(
    "modern modern modern modern modern modern modern modern modern classic wide wide script",
  ) as Mode;
  if (mode === "wide" && dice.chance(0.6)) elements.unshift("Int");
  const sizes = dice.chance(mode === "script" ? 0.5 : 0.12)
    ? { n: dice.between(1, dice.pick([4, 9, 40])), m: dice.between(1, 5), p: dice.between(1, 3) }
    : undefined;
  if (dice.chance(0.5)) dice.lean(150);
  const scope = new Scope({
    dice,
    mode,
    sizes,
    grammar: { scalar, array, block },
    elements,
    parameters: [],
    globals: [],
    variety: dice.pick([1, 2, 2, 9]),
    reads: new Map(),
    slips: dice.pick([0, 0, 0.03, 0.15]),
    hasMatrices: rank > 1,
    hasCubes: rank > 2,
    names: 0,
  });
  const globals = dice.chance(0.08) ? [globalCell(scope)] : [];
  const planned: Type = dice.chance(0.5) ? scalarType(scope.element()) : scope.arrayType();
  const results = mode !== "script" && dice.chance(0.2) && planned.element !== "ComplexF64" ? [planned] : undefined;
  const { args } = block(scope, { depth: 3, isInLoop: false, results }, dice.pick([1, 1, 1, 1, 2, 2, 2, 3, 4]), true);
  const returned = results ? [scope.value(planned, 2)] : leftovers(scope).map((node) => approximated(dice, node));
  const { parameters } = scope.shared;
  const body = blockOf(...globals, ...args, { op: "return", args: returned });
  if (mode !== "wide") return { mode, sizes, parameters, body };
  return { mode, sizes, parameters: parameters.map((p) => ({ ...p, type: widened(p.type) })), body: wideNode(body) };
}
