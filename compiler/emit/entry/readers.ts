/** Describes parameter types to runtime/boundary, which checks and converts the arguments by them. */
import type { Expression, Identifier, Statement } from "estree";
import type { Field, ForeignType, NumberName } from "../../ir/foreign.ts";
import { type ForeignKind, fieldsOf, isImage, isOptions, isVector, NUMBER_FORMS, numberType } from "../convention.ts";
import * as b from "../js/build.ts";

export interface ReaderScope {
  /** What runtime/index.ts exports under this name. */
  runtime(name: string): Identifier;
  /** An unused identifier, made from any text. It hides no global of ECMAScript. */
  fresh(hint: string): string;
}

/** How the type is written in JavaScript, for error messages. */
function foreignForm(type: ForeignType, written: boolean): string {
  switch (type.kind) {
    case "number": {
      const { scalar, range } = NUMBER_FORMS[type.number];
      if (!range) return `a ${scalar}`;
      return type.number === "Int64" ? "a safe integer" : `an integer from ${range[0]} to ${range[1]}`;
    }
    case "string":
      return "a string";
    case "nothing":
      return "undefined";
    case "array": {
      const [store] = NUMBER_FORMS[type.number].stores;
      const form = isVector(type) ? store : `{ data: ${store}, shape }`;
      return written ? `${form}, written in place` : form;
    }
    case "list":
      return type.rank === 1 ? "an array" : "{ data: Array, shape }";
    case "tuple":
      return `an array of ${type.items.length}`;
    case "complex":
    case "struct":
    case "sparse":
      return `{ ${fieldsOf(type)
        .map(({ name, isOptional }) => (isOptional ? `${name}?` : name))
        .join(", ")} }`;
    case "unknown":
    case "union":
      return "a number, boolean, string, Float64Array or undefined";
  }
}

function expectation(type: ForeignType, written = false): Expression {
  if (isOptions(type)) return b.literal(`an object of keywords, ${foreignForm(type, false)}`);
  return b.literal(`${type.name} (${foreignForm(type, written)})`);
}

export class Readers {
  /** A function for each kind of object, so that a recursive type can refer to itself. */
  readonly declarations: Statement[] = [];
  readonly #objects = new Map<ForeignType, string>();
  readonly #scope: ReaderScope;

  constructor(scope: ReaderScope) {
    this.#scope = scope;
  }

  slot(name: string, type: ForeignType, written = false): Expression {
    const slot = [b.literal(name), expectation(type, written), this.#reader(type, written)];
    return b.array(written ? [...slot, b.literal(true)] : slot);
  }

  destination(name: string, type: ForeignKind<"array">): Expression {
    return b.array([b.literal(name), expectation(type), this.#array("destinationReader", type)]);
  }

  #make(factory: string, ...args: Expression[]): Expression {
    return b.pure(b.call(this.#scope.runtime(factory), ...args));
  }

  #reader(type: ForeignType, written = false): Expression {
    switch (type.kind) {
      case "number":
        return this.#number(type.number);
      case "string":
        return this.#scope.runtime("readString");
      case "nothing":
        return this.#scope.runtime("readNothing");
      case "array":
      case "list": {
        const read =
          type.kind === "array"
            ? this.#array("arrayReader", type)
            : this.#make("listReader", this.slot(type.element.name, type.element), this.#layout(type.rank, false));
        return type.rank > 1 && !written ? this.#orRows(type, read) : read;
      }
      case "tuple":
        return this.#make("tupleReader", b.array(type.items.map((item, k) => this.slot(`[${k}]`, item))));
      case "complex":
      case "struct":
      case "sparse":
        return b.id(this.#objects.get(type) ?? this.#declareObject(type));
      case "unknown":
      case "union":
        return this.#scope.runtime("readUnknown");
    }
  }

  #number(number: NumberName): Expression {
    const { scalar, range } = NUMBER_FORMS[number];
    if (range) return this.#make("integerReader", ...range.map(b.literal));
    if (number === "BigInt") return this.#scope.runtime("readBigInt");
    if (scalar === "bigint") return this.#make("wideReader", b.literal(number !== "UInt64"));
    return this.#scope.runtime(scalar === "boolean" ? "readBoolean" : "readNumber");
  }

  #elements(number: NumberName): Expression {
    const { scalar, range, stores } = NUMBER_FORMS[number];
    if (number === "Int64") return this.#make("narrowElements");
    if (range) return this.#make("integerElements", b.id(stores[0]), ...range.map(b.literal));
    if (scalar === "bigint") return this.#make("wideElements", b.literal(number !== "UInt64"));
    return scalar === "boolean" ? this.#make("booleanElements") : this.#make("floatElements", b.id(stores[0]));
  }

  #array(factory: string, type: ForeignKind<"array">): Expression {
    const { number, rank, complex, isRowMajor } = type;
    const special = isRowMajor
      ? this.#make("rowMajorLayout", b.literal(rank))
      : isImage(type) && this.#make("imageLayout");
    return this.#make(factory, this.#elements(number), special || this.#layout(rank, complex));
  }

  /** Nested rows are copied anyway, so they go to the column-major kernel. */
  #orRows(type: ForeignKind<"array" | "list">, read: Expression): Expression {
    if (type.kind === "list") return this.#make("rowsReader", b.literal(type.rank), expectation(type.element), read);
    if (type.isRowMajor) return read;
    const element = type.complex ? b.literal("{ re, im }") : expectation(numberType(type.number));
    return this.#make("rowsReader", b.literal(type.rank), element, read, ...(type.complex ? [b.literal(true)] : []));
  }

  #field({ name, type, isOptional }: Field): Expression {
    if (!isOptional) return this.slot(name, type);
    return b.array([b.literal(name), expectation(type), this.#make("optionalReader", this.#reader(type))]);
  }

  #layout(rank: number, complex: boolean): Expression {
    if (complex) return this.#make("stridedLayout", b.literal(rank), b.literal(true));
    return rank === 1 ? this.#scope.runtime("readVector") : this.#make("stridedLayout", b.literal(rank));
  }

  #declareObject(type: ForeignKind<"complex" | "struct" | "sparse">): string {
    const name = this.#scope.fresh(`read${isOptions(type) ? "Keywords" : type.name.replace(/\{.*/s, "")}`);
    const table = this.#scope.fresh(`${name}Fields`);
    this.#objects.set(type, name);
    const fields = b.array(fieldsOf(type).map((field) => this.#field(field)));
    const parameters = [this.#scope.fresh("value"), this.#scope.fresh("call")];
    const read = this.#scope.runtime(
      type.kind === "sparse" ? "readSparse" : isOptions(type) ? "readOptions" : "readStruct",
    );
    const body = b.returns(b.call(read, ...parameters.map(b.id), b.literal(type.name), b.id(table)));
    this.declarations.push(b.declare("const", table, fields), b.func(name, parameters, body));
    return name;
  }
}
