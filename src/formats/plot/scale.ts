export interface Scale {
  /** From 0 at the least value to 1 at the greatest. */
  fraction(x: number): number;
  ticks: { fraction: number; label: string }[];
  /** The pixels that the widest label takes. */
  labelWidth: number;
}

/** Spans the finite values, with at most about `count` round ticks. */
export function scaleOf(series: ArrayLike<number>[], count: number, characterWidth: number, smallestStep = 0): Scale {
  const [low, high] = extent(series);
  // Halves, because the difference of two finite numbers can overflow.
  const halfSpan = high / 2 - low / 2;
  const fraction = (x: number): number => (x / 2 - low / 2) / halfSpan;
  const rough = halfSpan / (count / 2);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = Math.max(smallestStep, power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10));
  const first = Math.ceil(low / step);
  const ticks = Array.from({ length: count + 2 }, (_, k) => Number(((first + k) * step).toPrecision(15)))
    .filter((x) => x >= low && x <= high)
    .map((x) => ({ fraction: fraction(x), label: formatTick(x) }));
  return { fraction, ticks, labelWidth: characterWidth * Math.max(0, ...ticks.map(({ label }) => label.length)) };
}

function extent(series: ArrayLike<number>[]): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const values of series) {
    for (let i = 0; i < values.length; i++) {
      if (!Number.isFinite(values[i])) continue;
      low = Math.min(low, values[i]);
      high = Math.max(high, values[i]);
    }
  }
  if (low > high) return [0, 1];
  const size = Math.max(Math.abs(low), Math.abs(high));
  if (high - low > Math.max(size * 1e-13, 1e-300)) return [low, high];
  const margin = Math.max(1, size / 10);
  return [Math.max(low - margin, -Number.MAX_VALUE), Math.min(high + margin, Number.MAX_VALUE)];
}

function formatTick(x: number): string {
  const [plain, scientific] = [String(x), x.toExponential()].map((text) => text.replace("+", ""));
  return plain.length > 6 && scientific.length < plain.length ? scientific : plain;
}
