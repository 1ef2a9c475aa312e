// Each parser returns undefined for text that is not a number of its kind.

export function parseFloatText(text: string): number | undefined {
  const trimmed = text.trim();
  if (/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(trimmed)) {
    const value = Number(trimmed);
    return Number.isFinite(value) ? value : undefined;
  }
  if (/^[+-]?inf(inity)?$/i.test(trimmed)) return trimmed.startsWith("-") ? -Infinity : Infinity;
  return /^[+-]?nan$/i.test(trimmed) ? Number.NaN : undefined;
}

const PREFIX_BASES: Record<string, number> = { "0x": 16, "0o": 8, "0b": 2 };

/** `base` 0 means ten, unless the text has a prefix such as `0x`. */
export function parseIntegerText(text: string, base: number): bigint | undefined {
  const match = /^([+-]?)\s*([\da-z]+)$/i.exec(text.trim());
  if (!match) return undefined;
  const prefixBase = base === 0 && match[2].length > 2 ? PREFIX_BASES[match[2].slice(0, 2)] : undefined;
  const radix = prefixBase ?? (base || 10);
  let value = 0n;
  for (const character of match[2].slice(prefixBase ? 2 : 0)) {
    const digit = Number.parseInt(character, radix);
    if (Number.isNaN(digit)) return undefined;
    value = value * BigInt(radix) + BigInt(digit);
  }
  return match[1] === "-" ? -value : value;
}

export function isParsed(value: unknown): boolean {
  return value !== undefined;
}

export function fitsInteger(value: bigint, bits: number, signed: boolean): boolean {
  return value === (signed ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value));
}

export function parsedNumber(value: bigint): number {
  return Number(value);
}
