// Exact decimal digits of floats. `toFixed` and `toExponential` round ties up, where C and Julia round them to even.

/** The value is `0.digits × 10^point`. */
export interface Decimal {
  digits: string;
  point: number;
}

/** `|x| × 10^places` rounded to the nearest integer, ties to even. */
export function scaled(x: number, places: number): bigint {
  const bytes = new DataView(new ArrayBuffer(8));
  bytes.setFloat64(0, Math.abs(x));
  const bits = bytes.getBigUint64(0);
  const biased = Number(bits >> 52n);
  let numerator = BigInt.asUintN(52, bits) + (biased ? 1n << 52n : 0n);
  let denominator = 1n;
  const exponent = Math.max(biased, 1) - 1075;
  if (exponent >= 0) numerator <<= BigInt(exponent);
  else denominator <<= BigInt(-exponent);
  if (places >= 0) numerator *= 10n ** BigInt(places);
  else denominator *= 10n ** BigInt(-places);
  const quotient = numerator / denominator;
  const excess = 2n * (numerator % denominator) - denominator;
  return excess > 0n || (excess === 0n && quotient % 2n === 1n) ? quotient + 1n : quotient;
}

function fromExponential(text: string): Decimal {
  const [mantissa, exponent] = text.split("e");
  return { digits: mantissa.replace(".", ""), point: Number(exponent) + 1 };
}

/** `|x|` rounded to exactly `count` significant digits. */
export function significant(x: number, count: number): Decimal {
  if (x === 0) return { digits: "0".repeat(count), point: 1 };
  // Thirty digits never round up to the next power of ten, as the shortest form of 1e23 does.
  const { point } = fromExponential(Math.abs(x).toExponential(30));
  const digits = String(scaled(x, count - point));
  return { digits: digits.slice(0, count), point: point + digits.length - count };
}

/** The fewest digits that read back as `|x|`. */
export function shortest(x: number, single: boolean): Decimal {
  const size = Math.abs(x);
  if (!single || x === 0) return fromExponential(size.toExponential());
  for (let count = 1; count < 9; count++) {
    const { digits, point } = significant(x, count);
    // At a power of two there is more room above than below, so the next decimal up may fit where the nearest fails.
    for (const candidate of [digits, String(Number(digits) + 1)]) {
      if (Math.fround(Number(`${candidate}e${point - count}`)) === size) {
        return { digits: candidate, point: point + candidate.length - count };
      }
    }
  }
  return significant(x, 9);
}
