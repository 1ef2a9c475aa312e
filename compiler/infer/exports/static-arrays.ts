/**
 * The arrays of the package StaticArrays cross as ordinary arrays of numbers. So does an array of them, whose numbers
 * lie in one typed array already: compiler/library/packages/StaticArrays/boundary.jl has the other half.
 */
import { constantType, type NamedType, type Type, type TypeVariable } from "../types/types.ts";

/** How many of each type's parameters are sizes. The element type comes next. */
const RANKS = new Map([
  ["SVector", 1],
  ["MVector", 1],
  ["SMatrix", 2],
  ["MMatrix", 2],
]);

/** The element type and the number of elements of a static array whose size is given. */
export function staticParts(type: Type): { element: Type; length: number; isMutable: boolean } | undefined {
  const rank = type.kind === "named" && !type.def.isUser ? RANKS.get(type.def.name) : undefined;
  if (!rank) return undefined;
  const { args, def } = type as NamedType;
  const sizes = args.slice(0, rank).map((size) => (size.kind === "constant" ? Number(size.value) : 0));
  const length = sizes.reduce((product, size) => product * size);
  return length > 0 ? { element: args[rank], length, isMutable: def.name.startsWith("M") } : undefined;
}

/** The `L` that `SMatrix{3,3,Float64}` leaves open. */
export function impliedLength(variable: TypeVariable, body: Type): Type | undefined {
  const parts = body.kind === "named" && body.args[3] === variable ? staticParts(body) : undefined;
  return parts && constantType(parts.length);
}
