// Results as Markdown.

export const LABELS = { plain: "plain loop", js: "dotfuse js", default: "dotfuse", heap: "dotfuse, heap" };
export const labelOf = (contender) => LABELS[contender] ?? contender;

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

export function meanSpeedup(rows, of, over) {
  return Math.exp(rows.reduce((sum, row) => sum + Math.log(speedup(row, of, over)), 0) / rows.length);
}

export function speedTable(rows, contenders) {
  const cell = (row, contender) => {
    const result = row.results[contender];
    if (result?.nanoseconds === undefined) return result?.note ?? "";
    const ratio = speedup(row, contender);
    return contender === "plain" || Number.isNaN(ratio) ? formatTime(result.nanoseconds) : formatRatio(ratio);
  };
  const lines = rows.map((row) => [
    `\`${row.kernel.name}\``,
    row.size.toLocaleString("en"),
    ...contenders.map((c) => cell(row, c)),
  ]);
  const averaged = rows.filter(({ kernel }) => !kernel.outsideMean);
  if (averaged.length > 1) {
    const means = contenders.map((c) => (c === "plain" ? Number.NaN : meanSpeedup(averaged, c)));
    const count = new Set(averaged.map(({ kernel }) => kernel)).size;
    lines.push([
      `geometric mean of ${count}`,
      "",
      ...means.map((mean) => (Number.isNaN(mean) ? "" : formatRatio(mean))),
    ]);
  }
  return table(["kernel", "size", ...contenders.map(labelOf)], lines);
}

/** A target is on one `kernel`, on the `worst` kernel, or else on the geometric mean. */
export function targetTable(rows, targets) {
  const lines = targets.flatMap(({ of, over = "plain", goal, kernel, worst }) => {
    let chosen = rows.filter((row) => (kernel ? row.kernel.name === kernel : worst || !row.kernel.outsideMean));
    if (chosen.length === 0 || Number.isNaN(meanSpeedup(chosen, of, over))) return [];
    if (worst) chosen = chosen.sort((a, b) => speedup(a, of, over) - speedup(b, of, over)).slice(0, 1);
    const scope = worst
      ? `worst: \`${chosen[0].kernel.name}\` at ${chosen[0].size}`
      : kernel
        ? `\`${kernel}\``
        : "mean";
    const ratio = meanSpeedup(chosen, of, over);
    return [
      [`${labelOf(of)} over ${labelOf(over)}, ${scope}`, formatRatio(ratio), formatRatio(goal), verdict(ratio >= goal)],
    ];
  });
  return lines.length === 0 ? "" : table(["target", "measured", "goal", ""], lines);
}
