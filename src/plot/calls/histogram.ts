// Counting into bins, by the rules of Plots: round edges, and each bin closed on the left.
import { bisectRight, quantile } from "d3-array";
import { isKind, type PlotValue } from "../../../runtime/plots/record.ts";
import { rangeOf } from "../draw/scales.ts";
import type { Keywords } from "./keywords.ts";
import { entryOf, fault, nameOf, numbersOf } from "./values.ts";

const MAX_AUTOMATIC_BINS = 2000;

/** The Freedman–Diaconis rule, unless another is named. More dimensions need wider bins to fill them. */
function binCount(values: Float64Array, span: number, rule: string | undefined, dimensions: number): number {
  const n = values.length;
  const counts = { sqrt: Math.sqrt(n), sturges: Math.log2(n) + 1, rice: 2 * Math.cbrt(n) };
  const spread = (quantile(values, 0.75) ?? 0) - (quantile(values, 0.25) ?? 0);
  const automatic = spread > 0 ? (span * n ** (1 / (2 + dimensions))) / (2 * spread) : counts.sturges;
  return Math.min(Math.ceil(entryOf(counts, rule) ?? automatic) || 1, MAX_AUTOMATIC_BINS / dimensions ** 3);
}

function edgesOf(values: Float64Array, bins: PlotValue, dimensions: number): Float64Array {
  const given = isKind(bins, "array") && numbersOf(bins);
  if (given) return given.length > 1 ? given.toSorted() : fault("`bins` needs a count, or at least two edges");
  const [low, high] = rangeOf([values]);
  if (low > high) return Float64Array.of(0, 1);
  if (low === high) return Float64Array.of(low, low + Math.max(1, Math.abs(low) / 1e6));
  const count = typeof bins === "number" ? bins : binCount(values, high - low, nameOf(bins), dimensions);
  if (!(count >= 1 && count ** dimensions <= 1e7)) fault(`a histogram cannot have ${count} bins`);
  const wanted = Math.max(high / count - low / count, Math.abs(low) * 1e-13, 1e-300);
  const power = 10 ** Math.floor(Math.log10(wanted));
  const step = power * ([1, 2, 5].find((digit) => wanted <= 1.1 * digit * power) ?? 10);
  const edge = (k: number): number => Number((k * step).toPrecision(15));
  let k = Math.floor(low / step) + 1;
  while (edge(k) > low) k--;
  const edges = [edge(k)];
  while (edges[edges.length - 1] <= high) edges.push(edge(++k));
  return Float64Array.from(edges);
}

/** `samples` has a vector for each dimension. In `heights` the last dimension runs fastest. */
export function histogram(
  samples: Float64Array[],
  keywords: Keywords,
): { edges: Float64Array[]; heights: Float64Array } {
  const bins = keywords.get("bins");
  const edges = samples.map((values, d) => edgesOf(values, Array.isArray(bins) ? bins[d] : bins, samples.length));
  const sizes = edges.map(({ length }) => length - 1);
  const heights = new Float64Array(sizes.reduce((a, b) => a * b));
  const weights = numbersOf(keywords.get("weights"));
  if (weights && weights.length !== samples[0].length)
    fault("`weights` needs a value for each point", "DimensionMismatch");
  let total = 0;
  for (let i = 0; i < samples[0].length; i++) {
    let cell = 0;
    for (let d = 0; d < samples.length; d++) {
      const bin = bisectRight(edges[d], samples[d][i]) - 1;
      cell = bin >= 0 && bin < sizes[d] ? cell * sizes[d] + bin : Number.NaN;
    }
    if (Number.isNaN(cell)) continue;
    heights[cell] += weights?.[i] ?? 1;
    total += weights?.[i] ?? 1;
  }

  const written = keywords.get("normalize");
  const mode = written === true ? "pdf" : (nameOf(written) ?? "none");
  if (!/^(none|pdf|density|probability)$/.test(mode))
    fault(`\`normalize\` is :pdf, :density, :probability or :none, not :${mode}`);
  const widthOf = (d: number, bin: number): number => edges[d][bin + 1] - edges[d][bin];
  const sizeOf = (cell: number): number =>
    sizes.length === 1 ? widthOf(0, cell) : widthOf(0, Math.floor(cell / sizes[1])) * widthOf(1, cell % sizes[1]);
  const [isPerSize, isShare] = [/pdf|density/.test(mode), /pdf|probability/.test(mode)];
  return { edges, heights: heights.map((h, cell) => h / (isPerSize ? sizeOf(cell) : 1) / (isShare ? total : 1)) };
}
