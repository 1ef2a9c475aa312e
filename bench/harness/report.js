// Results as Markdown.

const LABELS = {
  plain: "plain JS",
  js: "dotfuse js",
  default: "dotfuse",
  heap: "dotfuse, heap",
  threads: "two threads",
  wasm: "C, Wasm",
  C: "C, native",
};
export const labelOf = (contender) => LABELS[contender] ?? contender;

/** A table as the manual has them, without the padding that lines columns up in a terminal. */
export function compactTable(header, rows) {
  const line = (row) => `| ${row.join(" | ")} |`.replaceAll("  ", " ");
  return `${[line(header), `|---|${"--:|".repeat(header.length - 1)}`, ...rows.map(line)].join("\n")}\n`;
}

export function table(header, rows) {
  const widths = header.map((_, c) => Math.max(4, ...[header, ...rows].map((row) => row[c].length)));
  const line = (row) =>
    `| ${row.map((cell, c) => (c === 0 ? cell.padEnd(widths[c]) : cell.padStart(widths[c]))).join(" | ")} |`;
  const rule = widths.map((width, c) => (c === 0 ? "-".repeat(width) : `${"-".repeat(width - 1)}:`));
  return `${[header, rule, ...rows].map(line).join("\n")}\n`;
}

export function formatTime(nanoseconds) {
  const [unit, size] = Object.entries({ s: 1e9, ms: 1e6, µs: 1e3 }).find(([, size]) => nanoseconds >= size) ?? [
    "ns",
    1,
  ];
  return `${Number((nanoseconds / size).toPrecision(3))} ${unit}`;
}

export const formatRatio = (ratio) => `${ratio < 0.1 ? ratio.toPrecision(2) : ratio.toFixed(ratio < 10 ? 2 : 1)}×`;
export const verdict = (isMet) => (isMet ? "met" : "MISSED");

/** How many times faster `of` is than `over`; NaN if either has no time. */
export const speedup = ({ results }, of, over = "plain") => results[over]?.nanoseconds / results[of]?.nanoseconds;

const geometricMean = (numbers) => Math.exp(numbers.reduce((sum, x) => sum + Math.log(x), 0) / numbers.length);
export const meanSpeedup = (rows, of, over) => geometricMean(rows.map((row) => speedup(row, of, over)));
export const averagedRows = (rows) => rows.filter((row) => !row.outsideMean);
export const countKernels = (rows) => new Set(rows.map((row) => row.name)).size;
const formatBytes = (bytes) => (bytes > 0 ? `${(bytes / 1000).toFixed(1)} KB` : "");

export function speedTable({ rows, contenders }, layout = table) {
  const cell = (row, contender) => {
    const result = row.results[contender];
    if (result?.nanoseconds === undefined) return result?.note ?? "";
    const ratio = speedup(row, contender);
    return contender === "plain" || Number.isNaN(ratio) ? formatTime(result.nanoseconds) : formatRatio(ratio);
  };
  const mean = (contender) => {
    const ratio = contender === "plain" ? Number.NaN : meanSpeedup(averaged, contender);
    return Number.isNaN(ratio) ? "" : formatRatio(ratio);
  };
  const averaged = averagedRows(rows);
  const hasSizes = rows.some((row) => row.size !== undefined);
  const hasBytes = rows.some((row) => row.bytes !== undefined);
  const line = (name, size, cells, bytes) => [
    name,
    ...(hasSizes ? [size] : []),
    ...cells,
    ...(hasBytes ? [bytes] : []),
  ];
  const lines = rows.map((row) => {
    const cells = contenders.map((contender) => cell(row, contender));
    return line(`\`${row.name}\``, row.size?.toLocaleString("en"), cells, formatBytes(row.bytes));
  });
  if (averaged.length > 1) {
    const bytes = formatBytes(geometricMean(averaged.map((row) => row.bytes)));
    lines.push(line(`geometric mean of ${countKernels(averaged)}`, "", contenders.map(mean), bytes));
  }
  return layout(line(hasSizes ? "kernel" : "workload", "size", contenders.map(labelOf), "gzipped"), lines);
}

/** A target is on the geometric mean, or on the `worst` row; of one `kernel`, of those `among` a list, or else of all. */
export function targetTable(rows, targets) {
  const lines = targets.flatMap(({ of, over = "plain", goal, kernel, among = kernel && [kernel], worst }) => {
    let chosen = rows.filter((row) => (among ? among.includes(row.name) : worst || !row.outsideMean));
    if (chosen.length === 0 || Number.isNaN(meanSpeedup(chosen, of, over))) return [];
    if (worst) chosen = chosen.sort((a, b) => speedup(a, of, over) - speedup(b, of, over)).slice(0, 1);
    const scope = worst
      ? `worst: \`${chosen[0].name}\`${chosen[0].size ? ` at ${chosen[0].size}` : ""}`
      : kernel
        ? `\`${kernel}\``
        : `mean of ${countKernels(chosen)}`;
    const ratio = meanSpeedup(chosen, of, over);
    return [
      [`${labelOf(of)} over ${labelOf(over)}, ${scope}`, formatRatio(ratio), formatRatio(goal), verdict(ratio >= goal)],
    ];
  });
  return lines.length === 0 ? "" : table(["target", "measured", "goal", ""], lines);
}
