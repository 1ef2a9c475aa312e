/** The `.d.ts` text of a module. It imports nothing, so it serves a standalone module too. */
import type { ForeignFunction, ForeignType, ForeignValue, NumberName, Overload } from "../ir/foreign.ts";
import {
  type EntryPoint,
  entryPoints,
  type ForeignKind,
  fieldsOf,
  isVector,
  mayReturnArgument,
  NUMBER_FORMS,
} from "./convention.ts";
import { isPlainName, quote } from "./js/build.ts";

/** An `exact` argument is passed by reference; a `convertible` one may hold elements of another type. */
type Role = "result" | "exact" | "convertible";

const RESERVED_WORDS = `arguments await break case catch class const continue debugger default delete do else enum eval
  export extends false finally for function if implements import in instanceof interface let new null package private
  protected public return static super switch this throw true try typeof undefined var void while with yield`;
const RESERVED_TYPES = `any as asserts bigint boolean infer intrinsic is keyof never number object readonly string symbol
  unique unknown Array ReadonlyArray Out StridedArray StridedInput`;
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

function convertibleData(number: NumberName): string[] {
  if (number === "Bool") return ["readonly (boolean | number)[]"];
  if (number === "Int64") return [...INTEGER_ARRAYS, "readonly number[]"];
  if (NUMBER_FORMS[number].scalar === "number") return ["readonly number[]"];
  return [...(number === "WideInt64" ? [...INTEGER_ARRAYS, "Float64Array"] : []), "readonly (bigint | number)[]"];
}

class TypeWriter {
  readonly definitions = new Set<string>();
  readonly #interfaces = new Map<string, string>();
  readonly #name = namer([RESERVED_WORDS, RESERVED_TYPES, ...INTEGER_ARRAYS, "Float32Array Float64Array"].join(" "));

  /** `bare` leaves out the strided form of a vector. */
  write(type: ForeignType, role: Role, bare = false): string {
    switch (type.kind) {
      case "number":
        return NUMBER_FORMS[type.number].scalar;
      case "string":
        return "string";
      case "nothing":
        return "undefined";
      case "unknown":
        return role === "result" ? "unknown" : "number | boolean | string | Float64Array | undefined";
      case "union":
        return union(type.members.map((member) => this.write(member, role)));
      case "array":
        return this.#array(type, role, bare);
      case "list": {
        const data = `${role === "convertible" ? "ReadonlyArray" : "Array"}<${this.write(type.element, role)}>`;
        return type.rank === 1 ? data : this.#strided(data, type.rank, role);
      }
      case "tuple":
        return `${role === "result" ? "" : "readonly "}[${type.items.map((item) => this.write(item, role)).join(", ")}]`;
      case "complex":
        return `{ ${this.#fields(type, role).join("; ")} }`;
      case "struct":
      case "sparse":
        return this.#interface(type, role);
    }
  }

  #array(type: ForeignKind<"array">, role: Role, bare: boolean): string {
    const { stores } = NUMBER_FORMS[type.number];
    const data =
      role === "result" ? stores[0] : union([...stores, ...(role === "exact" ? [] : convertibleData(type.number))]);
    if (!isVector(type)) return this.#strided(data, type.rank, role);
    return role === "result" || bare ? data : union([data, this.#strided(data, 1, role)]);
  }

  #strided(data: string, rank: number, role: Role): string {
    this.definitions.add(role === "result" ? STRIDED_ARRAY : STRIDED_INPUT);
    return role === "result"
      ? `StridedArray<${data}, [${Array(rank).fill("number").join(", ")}]>`
      : `StridedInput<${data}>`;
  }

  #fields(type: ForeignKind<"struct" | "sparse" | "complex">, role: Role): string[] {
    return fieldsOf(type).map(
      ({ name, type }) => `${isPlainName(name) ? name : quote(name)}: ${this.write(type, role)}`,
    );
  }

  #interface(type: ForeignKind<"struct" | "sparse">, role: Role): string {
    const key = `${role} ${type.name}`;
    const known = this.#interfaces.get(key);
    if (known) return known;
    const suffix = { result: "", exact: "Reference", convertible: "Input" }[role];
    const name = this.#name(type.name.replace(/^@|\{.*/gs, "") + suffix);
    this.#interfaces.set(key, name);
    const fields = this.#fields(type, role).map((field) => `  ${field};\n`);
    this.definitions.add(`export interface ${name} {\n${fields.join("")}}`);
    return name;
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
  return `${list}: ${union(forms.map((form) => types.write(form, "result")))}`;
}

/** Such a function gives a strided vector back as it came. */
function returnsVectorArgument(overload: Overload): boolean {
  return (
    isVector(overload.result) && mayReturnArgument(overload) && overload.parameters.some(({ type }) => isVector(type))
  );
}

/** In the order in which the entry point tries them, since TypeScript too takes the first that fits. */
function signatures(entry: EntryPoint, types: TypeWriter): string[] {
  const roles: Role[] = entry.overloads.length > 1 ? ["exact", "convertible"] : ["convertible"];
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
  const types = new TypeWriter();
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
