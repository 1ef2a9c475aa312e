import type { Reader } from "./call.ts";
import { holdsBooleans, holdsIntegers } from "./canonical.ts";
import type { Numbers } from "./layout.ts";
import { integerReader, readNumber, refuseInexact, wideReader } from "./scalars.ts";

type NumbersConstructor = new (length: number) => Numbers;

/** An element type, and the data that can hold it. */
export interface Elements {
  Store: NumbersConstructor;
  /** Converts an element of other data. */
  read: Reader;
  /** A second kind of typed array that holds these elements as `Store` does. */
  twin?: string;
  /** The kinds of typed array that are converted, as plain arrays always are. */
  convertible?: RegExp;
  /** For a `Store` that can hold other values too. */
  holds?: (data: Numbers) => boolean;
}

export function floatElements(Store: NumbersConstructor): Elements {
  return { Store, read: readNumber };
}

export function integerElements(Store: NumbersConstructor, min: number, max: number): Elements {
  return { Store, read: integerReader(min, max), twin: max === 255 ? "Uint8ClampedArray" : undefined };
}

export function booleanElements(): Elements {
  const readBit = integerReader(0, 1);
  return {
    Store: Uint8Array,
    read: (value, call) => readBit(typeof value === "boolean" ? +value : value, call),
    holds: holdsBooleans,
  };
}

export function narrowElements(): Elements {
  const readInteger = integerReader(Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
  return {
    Store: Float64Array,
    read: (value, call) => readInteger(typeof value === "bigint" ? Number(value) : value, call),
    convertible: /int/i,
    holds: holdsIntegers,
  };
}

export function wideElements(signed: boolean): Elements {
  const readWide = wideReader(signed);
  return {
    Store: signed ? BigInt64Array : BigUint64Array,
    read(value, call) {
      if (typeof value !== "number") return readWide(value, call);
      return Number.isInteger(value) ? readWide(BigInt(value), call) : refuseInexact(call, value);
    },
    convertible: signed ? /int|Float64/i : undefined,
  };
}
