/** The `.d.ts` text of a module. It imports nothing, so it serves a standalone module too. */
import reservedIdentifiers, { typeScriptReservedTypes } from "reserved-identifiers";
import type { ForeignFunction, ForeignType, ForeignValue, NumberName, Overload } from "../ir/foreign.ts";
import {
  type EntryPoint,
  entryPoints,
  type ForeignKind,
  fieldsOf,
  isImage,
  isOptions,
  isVector,
  mayReturnArgument,
  NUMBER_FORMS,
  reachableTypes,
} from "./convention.ts";
import { isPlainName, quote } from "./js/build.ts";

/**
 * An `exact` argument is passed by reference; a `convertible` one may hold elements of another type. A `new` result holds
 * no array of the caller's, and so none that lies on a `SharedArrayBuffer`.
 */
type Role = "result" | "new" | "exact" | "convertible";

const isResult = (role: Role): boolean => role === "result" || role === "new";

const RESERVED_WORDS = [...reservedIdentifiers(), "undefined"].join(" ");
const RESERVED_TYPES = `${[...typeScriptReservedTypes()].join(" ")} as asserts infer intrinsic is keyof readonly unique
  Array ReadonlyArray Out ArrayBuffer ArrayLike StridedArray StridedInput TensorInput ImageInput IntegerArray`;
const INTEGER_ARRAYS = [
  "Int8",
  "Int16",
  "Int32",
  "BigInt64",
  "Uint8",
  "Uint8Clamped",
  "Uint16",
  "Uint32",
  "BigUint64",
].map((name) => `${name}Array`);

const STRIDED_INPUT = `/** Column-major, unless \`stride\` says otherwise. A scijs ndarray fits. */
interface StridedInput<Data> {
  readonly data: Data;
  readonly shape: readonly number[];
  readonly stride?: readonly number[];
  readonly offset?: number;
}`;

const TENSOR_INPUT = `/** Row-major. An ONNX Runtime tensor fits. */
interface TensorInput<Data> {
  readonly data: Data;
  readonly dims: readonly number[];
}`;

const IMAGE_INPUT = `/** 4 × width × height bytes. An \`ImageData\` fits. */
interface ImageInput {
  readonly data: Uint8Array | Uint8ClampedArray;
  readonly width: number;
  readonly height: number;
}`;

const INTEGER_ARRAY = `type IntegerArray = ${INTEGER_ARRAYS.join(" | ")};`;

const STRIDED_ARRAY = `/** Element (i, j), counted from 0, is at \`offset + i * stride[0] + j * stride[1]\`. */
interface StridedArray<Data, Sizes> {
  data: Data;
  shape: Sizes;
  stride: Sizes;
  offset: number;
}`;

function isIdentifier(name: string): boolean {
  return /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name);
}

/** Hands out identifiers, each once. */
function namer(reserved: string): (hint: string) => string {
  const taken = new Set(reserved.split(/\s+/));
  return (hint) => {
    const base = isIdentifier(hint) ? hint : hint.replace(/\W+/g, "_").replace(/^(?=\d|$)/, "_");
    let name = taken.has(base) ? `${base}_` : base;
    for (let k = 2; taken.has(name); k++) name = `${base}_${k}`;
    taken.add(name);
    return name;
  };
}

function union(members: readonly string[]): string {
  return [...new Set(members)].join(" | ") || "never";
}

function comment(text: string): string {
  const safe = text
    .replaceAll("*/", "*\\/")
    .replace(/<(?=\/script|!--)/gi, "<\\")
    .replace(/(?<=\/[/*])(?=[#@])/g, "\\");
  const lines = safe.replace(/^\s*\n|\s+$/g, "").split(/\r\n|[\n\r\u2028\u2029]/);
  return `/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join("\n")}\n */\n`;
}

/** What a plain array may hold in place of such elements. */
function plainElement(number: NumberName): string {
  if (number === "Bool") return "boolean | number";
  return NUMBER_FORMS[number].scalar === "number" ? "number" : "bigint | number";
}

function convertibleData(number: NumberName): string[] {
  const element = plainElement(number);
  return [
    ...(/Int/.test(number) ? ["IntegerArray"] : []),
    ...(number === "WideInt64" ? ["Float64Array"] : []),
    `readonly ${element.includes("|") ? `(${element})` : element}[]`,
  ];
}

/** Rows nested `depth` deep. */
const nested = (row: string, depth: number): string => `${"ReadonlyArray<".repeat(depth)}${row}${">".repeat(depth)}`;

class TypeWriter {
  readonly definitions = new Set<string>();
  /** The names of the interfaces and aliases so far. */
  readonly #known = new Map<string, string>();
  readonly #name = namer([RESERVED_WORDS, RESERVED_TYPES, ...INTEGER_ARRAYS, "Float32Array Float64Array"].join(" "));
  readonly #shared: ReadonlySet<string>;

  /** `shared`: the results that may hold a caller's array. A struct has one interface for all results. */
  constructor(shared: readonly ForeignType[]) {
    this.#shared = new Set(reachableTypes(shared).map(({ name }) => name));
  }

  /** `bare` leaves out the strided forms of a vector. */
  write(type: ForeignType, role: Role, bare = false): string {
    switch (type.kind) {
      case "number":
        return NUMBER_FORMS[type.number].scalar;
      case "string":
        return "string";
      case "nothing":
        return "undefined";
      case "unknown":
        return isResult(role) ? "unknown" : "number | boolean | string | Float64Array | undefined";
      case "union":
        return union(type.members.map((member) => this.write(member, role)));
      case "array":
        return isResult(role) ? this.#arrayResult(type, role) : this.#arrayInput(type, role, bare);
      case "list":
        return this.#list(type, role);
      case "tuple":
        return `${isResult(role) ? "" : "readonly "}[${type.items.map((item) => this.write(item, role)).join(", ")}]`;
      case "complex":
        return `{ ${this.#fields(type, role).join("; ")} }`;
      case "struct":
      case "sparse":
        return isOptions(type) ? `{ ${this.#fields(type, role).join("; ")} }` : this.#interface(type, role);
    }
  }

  /** Gives `text`, which uses the definition. */
  #using(definition: string, text: string): string {
    this.definitions.add(definition);
    return text;
  }

  #stridedResult(data: string, rank: number): string {
    return this.#using(STRIDED_ARRAY, `StridedArray<${data}, [${Array(rank).fill("number").join(", ")}]>`);
  }

  #stridedInputs(data: string): string[] {
    return [this.#using(STRIDED_INPUT, `StridedInput<${data}>`), this.#using(TENSOR_INPUT, `TensorInput<${data}>`)];
  }

  #arrayResult(type: ForeignKind<"array">, role: Role): string {
    const data = `${NUMBER_FORMS[type.number].stores[0]}${role === "new" ? "<ArrayBuffer>" : ""}`;
    return isVector(type) ? data : this.#stridedResult(data, type.rank);
  }

  /** All that an array parameter takes is long to read in an editor's hover, so it goes by a name. */
  #arrayInput(type: ForeignKind<"array">, role: Role, bare: boolean): string {
    const { number, rank, complex } = type;
    const stores = [...NUMBER_FORMS[number].stores, ...(role === "exact" ? [] : convertibleData(number))];
    if (stores.includes("IntegerArray")) this.definitions.add(INTEGER_ARRAY);
    const data = union(stores);
    if (bare && isVector(type)) return data;
    const hint = `${complex ? "Complex" : ""}${number}${["Scalar", "Vector", "Matrix"][rank] ?? `Array${rank}`}`;
    return this.#named(`${role} ${hint} array`, hint, role, (name) => {
      const row = `ArrayLike<${complex ? "{ re: number; im: number }" : plainElement(number)}>`;
      const forms = [
        ...(isVector(type) ? [data] : []),
        ...this.#stridedInputs(data),
        ...(isImage(type) ? [this.#using(IMAGE_INPUT, "ImageInput")] : []),
        ...(rank > 1 && role === "convertible" ? [nested(row, rank - 1)] : []),
      ];
      return `export type ${name} = ${union(forms)};`;
    });
  }

  /** A list that is written may still be frozen, if only the arrays in it are. */
  #list({ element, rank }: ForeignKind<"list">, role: Role): string {
    const item = this.write(element, role);
    if (isResult(role)) return rank === 1 ? `Array<${item}>` : this.#stridedResult(`Array<${item}>`, rank);
    if (rank === 1) return nested(item, 1);
    const rows = rank > 1 && role === "convertible" ? [nested(item, rank)] : [];
    return union([...this.#stridedInputs(nested(item, 1)), ...rows]);
  }

  #fields(type: ForeignKind<"struct" | "sparse" | "complex">, role: Role): string[] {
    return fieldsOf(type).map(({ name, type, isOptional }) => {
      const key = isPlainName(name) ? name : quote(name);
      return isOptional ? `${key}?: ${this.write(type, role)} | undefined` : `${key}: ${this.write(type, role)}`;
    });
  }

  /** The name of a definition, which is made at its first use and may refer to itself. */
  #named(key: string, hint: string, role: Role, define: (name: string) => string): string {
    const known = this.#known.get(key);
    if (known) return known;
    const name = this.#name(hint + { result: "", new: "", exact: "Reference", convertible: "Input" }[role]);
    this.#known.set(key, name);
    this.definitions.add(define(name));
    return name;
  }

  #interface(type: ForeignKind<"struct" | "sparse">, wanted: Role): string {
    const role = wanted === "new" && this.#shared.has(type.name) ? "result" : wanted;
    return this.#named(`${role} ${type.name}`, type.name.replace(/^@|\{.*/gs, ""), role, (name) => {
      const fields = this.#fields(type, role).map((field) => `  ${field};\n`);
      return `export interface ${name} {\n${fields.join("")}}`;
    });
  }
}

function signature(entry: EntryPoint, overload: Overload, role: Role, bare: boolean, types: TypeWriter): string {
  const name = namer(RESERVED_WORDS);
  const parameters = overload.parameters.map(({ name: hint, type, written }, k) => {
    return `${name(hint)}: ${entry.into && k === 0 ? "Out" : types.write(type, written ? "exact" : role, bare)}`;
  });
  const { result } = overload;
  const list = `(${parameters.join(", ")})`;
  if (entry.into) return `<Out extends ${types.write(result, "exact")}>${list}: Out`;
  if (result.kind === "nothing") return `${list}: void`;
  const strided = !bare && result.kind === "array" && returnsVectorArgument(overload);
  const forms = strided ? [result, { ...result, view: true }] : [result];
  return `${list}: ${union(forms.map((form) => types.write(form, overload.sharesResult ? "result" : "new")))}`;
}

/** Such a function gives a strided vector back as it came. */
function returnsVectorArgument(overload: Overload): boolean {
  return (
    isVector(overload.result) &&
    overload.sharesResult &&
    mayReturnArgument(overload) &&
    overload.parameters.some(({ type }) => isVector(type))
  );
}

/** In the order in which the entry point tries them, since TypeScript too takes the first that fits. */
function signatures(entry: EntryPoint, types: TypeWriter): string[] {
  const counts = entry.overloads.map(({ parameters }) => parameters.length);
  const roles: Role[] = new Set(counts).size < counts.length ? ["exact", "convertible"] : ["convertible"];
  const all = roles.flatMap((role) =>
    entry.overloads.flatMap((overload) => {
      const forms = returnsVectorArgument(overload) ? [true, false] : [false];
      return forms.map((bare) => signature(entry, overload, role, bare, types));
    }),
  );
  return [...new Set(all)];
}

function documentation({ source, into }: EntryPoint): string {
  const note = `Like \`${source.exportName}\`, but fills its first argument with the result, and returns it.`;
  const text = [into ? note : "", source.doc ?? ""].filter((part) => part.trim()).join("\n\n");
  return text && comment(text);
}

export function emitDeclarations(functions: readonly ForeignFunction[], values: readonly ForeignValue[] = []): string {
  const sharing = functions.flatMap(({ overloads }) => overloads.filter(({ sharesResult }) => sharesResult));
  const types = new TypeWriter([...sharing.map(({ result }) => result), ...values.map(({ type }) => type)]);
  const name = namer(RESERVED_WORDS);
  const renamed: string[] = [];
  const declared = (kind: string, exported: string): string => {
    const local = name(exported);
    if (local === exported) return `export declare ${kind} ${local}`;
    renamed.push(` ${local} as ${isIdentifier(exported) ? exported : quote(exported)} `);
    return `declare ${kind} ${local}`;
  };
  const declarations = entryPoints(functions).map((entry) => {
    const head = documentation(entry) + declared("function", entry.name);
    return signatures(entry, types)
      .map((text) => `${head}${text};`)
      .join("\n");
  });
  declarations.push(
    ...values.map(({ exportName, type }) => `${declared("const", exportName)}: ${types.write(type, "result")};`),
  );
  // Without an export list, a declaration file exports everything in it.
  return `${[...types.definitions, ...declarations, `export {${renamed.join(",")}};`].join("\n\n")}\n`;
}
