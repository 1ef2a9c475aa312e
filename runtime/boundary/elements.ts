import type { Call, Reader } from "./call.ts";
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
  converts?: (kind: string, call: Call) => boolean;
  /** For a `Store` that can hold other values too. */
  holds?: (data: Numbers) => boolean;
}

export function floatElements(Store: NumbersConstructor): Elements {
  return { Store, read: readNumber };
}

const isIntegerKind = (kind: string): boolean => /int/i.test(kind);

/** An overload for `Int` holds every value of such an array, and so goes first. */
function convertsIntegers(kind: string, call: Call): boolean {
  call.isLastResort = true;
  return isIntegerKind(kind);
}

function integerElementReader(min: number, max: number): Reader {
  const readInteger = integerReader(min, max);
  return (value, call) => readInteger(typeof value === "bigint" ? Number(value) : value, call);
}

export function integerElements(Store: NumbersConstructor, min: number, max: number): Elements {
  const twin = max === 255 ? "Uint8ClampedArray" : undefined;
  return { Store, read: integerElementReader(min, max), twin, converts: convertsIntegers };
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
  return {
    Store: Float64Array,
    read: integerElementReader(Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER),
    converts: isIntegerKind,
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
    converts: signed ? (kind) => isIntegerKind(kind) || kind === "Float64Array" : convertsIntegers,
  };
}
