/** The types that the compiler defines, since it must know how they are stored. */
import type { IrType } from "../../ir/nodes.ts";
import { KNOWN } from "../../library/known-names.ts";
import {
  constantType,
  meta,
  type NamedType,
  named,
  repeating,
  type Type,
  type TypeDef,
  type TypeVariable,
  unapplied,
  variable,
  where,
} from "./types.ts";

function define(name: string, form: TypeDef["form"], supertype?: NamedType, more: Partial<TypeDef> = {}): TypeDef {
  return {
    name,
    key: name,
    form,
    isUser: false,
    parameters: [],
    supertype,
    fields: () => [],
    constructors: [],
    ...more,
  };
}

const abstract = (name: string, supertype?: NamedType): NamedType => named(define(name, "abstract", supertype));
const primitive = (name: string, scalar: IrType, supertype: NamedType): NamedType =>
  named(define(name, "primitive", supertype, { scalar }));

export const ANY = abstract("Any");
/**
 * `Any` under a key of its own, for the elements of one array literal. What the program stores there is then kept apart
 * from what it stores in other untyped arrays, until two of them meet in one field or element.
 */
export const anyAt = (site: number): NamedType =>
  named(define("Any", "abstract", undefined, { key: `Any@${site}`, alike: ANY.def }));
export const isAny = (type: Type): boolean => type === ANY || (type.kind === "named" && type.def.alike === ANY.def);
export const NUMBER = abstract("Number", ANY);
const REAL = abstract("Real", NUMBER);
const ABSTRACT_FLOAT = abstract("AbstractFloat", REAL);
const INTEGER = abstract("Integer", REAL);
export const SIGNED = abstract("Signed", INTEGER);
export const UNSIGNED = abstract("Unsigned", INTEGER);
export const ABSTRACT_STRING = abstract("AbstractString", ANY);
export const FUNCTION = abstract("Function", ANY);
export const NAMED_TUPLE = abstract("NamedTuple", ANY);

export const BOOL = primitive("Bool", "bool", INTEGER);
export const INT64 = primitive("Int64", "int", SIGNED);
export const WIDE = named(define("Int64", "primitive", SIGNED, { key: "_Wide", scalar: "i64", alike: INT64.def }));
export const FLOAT64 = primitive("Float64", "f64", ABSTRACT_FLOAT);
export const STRING = primitive("String", "string", ABSTRACT_STRING);
export const JS = primitive("_JS", "ref", ANY);
export const NOTHING = named(define("Nothing", "struct", ANY));
/** What a variable holds before it is assigned. */
export const UNASSIGNED = named(define("#undef", "struct", ANY));

/** In the order in which they claim a JavaScript type. */
export const NUMBERS: readonly NamedType[] = [
  FLOAT64,
  primitive("Float32", "f32", ABSTRACT_FLOAT),
  INT64,
  primitive("Int32", "i32", SIGNED),
  primitive("UInt8", "u8", UNSIGNED),
  primitive("Int16", "i16", SIGNED),
  primitive("Int8", "i8", SIGNED),
  primitive("UInt16", "u16", UNSIGNED),
  primitive("UInt32", "u32", UNSIGNED),
  WIDE,
  primitive("UInt64", "u64", UNSIGNED),
  BOOL,
];

function arrayLike(name: string, form: TypeDef["form"], supertype?: TypeDef): TypeDef {
  const parameters: TypeVariable[] = [variable("T"), variable("N")];
  return define(name, form, supertype ? named(supertype, parameters) : ANY, { parameters });
}

export const ABSTRACT_ARRAY = arrayLike("AbstractArray", "abstract");
export const DENSE_ARRAY = arrayLike("DenseArray", "abstract", ABSTRACT_ARRAY);
export const ARRAY = arrayLike("Array", "array", DENSE_ARRAY);
export const VAL = define("Val", "struct", ANY, { parameters: [variable("C")] });

export const arrayOf = (element: Type, rank: number): NamedType => named(ARRAY, [element, constantType(rank)]);
export const isArray = (type: Type): type is NamedType & { def: { form: "array" } } =>
  type.kind === "named" && type.def === ARRAY;
/** The library defines it. */
export const isBigInt = (type: Type): boolean => type.key === "BigInt";
export const rankOf = ({ args: [, rank] }: NamedType): number => (rank.kind === "constant" ? Number(rank.value) : 0);
export const scalarOf = (type: Type): IrType | undefined => (type.kind === "named" ? type.def.scalar : undefined);

const [T, N] = [variable("T"), variable("N")];

export const builtinTypes: ReadonlyMap<string, Type> = new Map<string, Type>([
  ...[
    ANY,
    NUMBER,
    REAL,
    ABSTRACT_FLOAT,
    INTEGER,
    SIGNED,
    UNSIGNED,
    ABSTRACT_STRING,
    FUNCTION,
    NAMED_TUPLE,
    STRING,
    JS,
    NOTHING,
    ...NUMBERS,
  ].map((type): [string, Type] => [type.key, type]),
  ...[ABSTRACT_ARRAY, DENSE_ARRAY, ARRAY, VAL].map((def): [string, Type] => [def.name, unapplied(def)]),
  ["Type", where([T], meta(T))],
  ["Tuple", repeating([], { type: ANY })],
  ["NTuple", where([N, T], repeating([], { type: T, count: N }))],
]);

/** See flow/stand-ins.ts. Its first parameter is the type that it stands for. */
export const isStandIn = (type: Type): boolean =>
  type.kind === "named" && type.def.supertype?.def.key === KNOWN.standIn;
