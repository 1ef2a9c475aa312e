/** How a module's exports look from JavaScript: all that the entry points and the declarations are made from. */

export type NumberName =
  | "Bool"
  | "Int8"
  | "Int16"
  | "Int32"
  | "Int64"
  | "WideInt64"
  | "UInt8"
  | "UInt16"
  | "UInt32"
  | "UInt64"
  /** Only by itself: an array of them is a list. */
  | "BigInt"
  | "Float32"
  | "Float64";

/** `name` is the type as the language writes it. A recursive struct makes the graph cyclic. */
export type ForeignType = { readonly name: string } & (
  | { readonly kind: "number"; readonly number: NumberName }
  | { readonly kind: "complex"; readonly number: NumberName }
  | { readonly kind: "string" | "nothing" | "unknown" }
  /** Numbers in a typed array. As a result, `view` marks a strided view, which is an object even at rank 1. */
  | {
      readonly kind: "array";
      readonly number: NumberName;
      readonly complex: boolean;
      readonly rank: number;
      readonly view?: boolean;
      /** A parameter of one of the overload's `rowMajor` kernels. */
      readonly isRowMajor?: boolean;
    }
  /** An array of anything else: a JS array at rank 1, else `{ data, shape }` over a JS array. */
  | { readonly kind: "list"; readonly element: ForeignType; readonly rank: number }
  | { readonly kind: "sparse"; readonly values: ForeignType; readonly indices: ForeignType }
  | { readonly kind: "tuple"; readonly items: readonly ForeignType[] }
  /** A struct or a named tuple; or with `isOptions`, the object that holds a call's keywords. */
  | { readonly kind: "struct"; readonly mutable: boolean; readonly isOptions?: boolean; readonly fields: Field[] }
  /** Only in results. */
  | { readonly kind: "union"; readonly members: readonly ForeignType[] }
);

export interface Field {
  readonly name: string;
  readonly type: ForeignType;
  /** A keyword with a default. */
  readonly isOptional?: boolean;
}

export interface ForeignParameter {
  readonly name: string;
  readonly type: ForeignType;
  /** The function may write to it, or to something in it. */
  readonly written: boolean;
  /** An `Int` or `Bool` array whose elements the kernel checks as it reads them. */
  readonly isCheckedWhereUsed?: boolean;
}

/**
 * One specialisation. Its kernel takes an argument for each parameter, in canonical form (docs/calling.md), and
 * returns the JavaScript result. With `into`, it takes one more: a canonical array of the result's type that overlaps
 * no other argument, or undefined; it checks that array's shape, fills it and returns it.
 */
export interface Overload {
  readonly kernel: string;
  readonly parameters: readonly ForeignParameter[];
  readonly result: ForeignType;
  readonly into: boolean;
  /** The result may hold an array that came from a caller. */
  readonly sharesResult: boolean;
  /** The kernel's copies of its lists and structs may outlive the call, so it makes new ones each time. */
  readonly keepsArguments: boolean;
  readonly rowMajor: {
    /** More kernels for the same call, in which the parameters at the positions `turned` are row-major. */
    readonly kernels: {
      readonly kernel: string;
      readonly turned: readonly number[];
      readonly parameters: readonly ForeignParameter[];
    }[];
    /** By position: why a kernel that was tried cannot be had. It completes "since the function". */
    readonly obstacles: (string | undefined)[];
  };
}

export interface ForeignFunction {
  /** As in the source: `scale!`. */
  readonly name: string;
  /** As exported: `scale_`. It may be a reserved word. */
  readonly exportName: string;
  readonly doc?: string;
  /** The first that fits wins. */
  readonly overloads: readonly Overload[];
}

/** An exported variable: its value once the top level has run, which its kernel returns. */
export interface ForeignValue {
  readonly exportName: string;
  readonly kernel: string;
  readonly type: ForeignType;
}
