import { type Call, type Reader, refuse } from "./call.ts";

export function readNumber(value: unknown, call: Call): unknown {
  return typeof value === "number" ? value : refuse(call, value);
}

export function readBigInt(value: unknown, call: Call): unknown {
  return typeof value === "bigint" ? value : refuse(call, value);
}

export function readBoolean(value: unknown, call: Call): unknown {
  return typeof value === "boolean" ? value : refuse(call, value);
}

export function readString(value: unknown, call: Call): unknown {
  return typeof value === "string" ? value : refuse(call, value);
}

export function readNothing(value: unknown, call: Call): unknown {
  return value === undefined ? value : refuse(call, value);
}

export function refuseInexact(call: Call, value: unknown): undefined {
  return refuse(call, value, "", "InexactError");
}

export function integerReader(min: number, max: number): Reader {
  return (value, call) => {
    if (typeof value !== "number") return refuse(call, value);
    // Adding 0 turns -0 into 0.
    return Number.isInteger(value) && value >= min && value <= max ? value + 0 : refuseInexact(call, value);
  };
}

export function wideReader(signed: boolean): Reader {
  return (value, call) => {
    if (typeof value !== "bigint") return refuse(call, value);
    return (signed ? BigInt.asIntN(64, value) : BigInt.asUintN(64, value)) === value
      ? value
      : refuseInexact(call, value);
  };
}
