// The charts of the README and of docs/performance.md.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { OURS } from "./contenders.js";
import { root } from "./paths.js";
import { averagedRows, countKernels, formatRatio, labelOf, meanSpeedup, speedup } from "./report.js";

const WIDTH = 720;
const NAMES = {
  plain: "plain JavaScript loop",
  js: "dotfuse, JavaScript only",
  default: "dotfuse, ordinary arrays",
  heap: "dotfuse, heap arrays",
  wasm: "C for WebAssembly",
  C: "native C",
};
const STYLE = `text { font: 14px system-ui, sans-serif; fill: #1f2328 } .page { fill: #fff } .strong { font-weight: 600 }
  .small { font-size: 12px; fill: #59636e } .row { font-size: 12px } .ours { fill: #1e64c8 } .other { fill: #8c959f }
  .ring { fill: none; stroke: #1e64c8; stroke-width: 1.5 } .wasm { fill: #d97706 } .loss { fill: #cf222e }
  .slower { fill: #cf222e; opacity: 0.07 } .grid { stroke: #8c959f; opacity: 0.25 } .level { stroke: #59636e }
  @media (prefers-color-scheme: dark) {
    text { fill: #e6edf3 } .page { fill: #0d1117 } .small { fill: #9198a1 } .ours { fill: #4c94f5 }
    .ring { stroke: #4c94f5 } .loss { fill: #ff7b72 } .slower { opacity: 0.15 } .level { stroke: #9198a1 }
  }`;

const text = (x, y, content, style = "", anchor = "start") =>
  `<text x="${x}" y="${y}" class="${style}" text-anchor="${anchor}">${content.replace(/[<&]/g, " ")}</text>`;

function writeChart(file, title, subtitle, height, marks) {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" width="${WIDTH}" role="img">
  <title>${title}</title>
  <style>${STYLE}</style>
  <rect width="100%" height="100%" class="page"/>
  ${[text(16, 26, title, "strong"), text(16, 46, subtitle, "small"), ...marks].join("\n  ")}
</svg>
`;
  writeFileSync(join(root, "docs", file), svg);
  console.error(`Drew docs/${file}.`);
}

/** One bar for each contender's mean. */
function drawKernels({ rows, contenders }, machine) {
  const [left, longest, top, pitch] = [240, 400, 66, 28];
  const averaged = averagedRows(rows);
  const bars = contenders
    .map((name) => ({ name, speed: meanSpeedup(averaged, name) }))
    .filter(({ speed }) => !Number.isNaN(speed))
    .sort((a, b) => b.speed - a.speed);
  if (bars.length === 0) return;
  const marks = bars.flatMap(({ name, speed }, i) => {
    const [y, length] = [top + i * pitch, Math.max(1, Math.round((speed * longest) / bars[0].speed))];
    const [bar, style] = name in OURS ? ["ours", "strong"] : ["other", ""];
    return [
      text(left - 10, y + 15, NAMES[name] ?? labelOf(name), style, "end"),
      `<rect x="${left}" y="${y}" width="${length}" height="20" rx="2" class="${bar}"/>`,
      text(left + length + 6, y + 15, formatRatio(speed), style),
    ];
  });
  const subtitle = `Geometric mean of ${countKernels(averaged)} kernels at two sizes. ${machine}.`;
  writeChart(
    "speed.svg",
    "Speed relative to a plain loop (longer is faster)",
    subtitle,
    top + bars.length * pitch + 12,
    marks,
  );
}

/** The contenders in the chart of whole programs, each with a shape of its own and the heading of its column of figures. */
const SERIES = [
  { name: "default", heading: "ordinary", mark: (x, y) => `<circle cx="${x}" cy="${y}" r="5.5" class="ring"/>` },
  { name: "heap", heading: "heap", mark: (x, y) => `<circle cx="${x}" cy="${y}" r="3.5" class="ours"/>` },
  { name: "wasm", heading: "Wasm C", mark: (x, y) => `<path d="M${x} ${y - 5}l5 5l-5 5l-5 -5z" class="wasm"/>` },
  { name: "C", heading: "native", mark: (x, y) => `<path d="M${x} ${y}m-4 -4h8v8h-8z" class="other"/>` },
];

/** A group's mean, and then its programs from the fastest down. */
function linesOf({ rows }, suffix) {
  const line = (name, speedOf) => ({ name, speeds: SERIES.map((series) => speedOf(series.name)) });
  const programs = rows.map((row) => line(row.name, (of) => speedup(row, of)));
  const mean = line(`mean of ${rows.length}${suffix}`, (of) => meanSpeedup(rows, of));
  return [{ ...mean, isMean: true }, ...programs.sort((a, b) => b.speeds[0] - a.speeds[0])];
}

/** One line for each program, on a logarithmic axis, so that half the speed is as far from 1× as twice the speed. */
function drawWorkloads({ workloads, siblings }, machine) {
  const [left, right, top, pitch, gap, column] = [140, 468, 104, 16, 10, 56];
  const lines = [...linesOf(workloads, ""), ...(siblings ? linesOf(siblings, " more") : [])];
  const powers = lines.flatMap(({ speeds }) => speeds.filter((speed) => speed > 0).map(Math.log2));
  const [least, most] = [Math.min(-1, ...powers) - 0.2, Math.max(1, ...powers) + 0.2];
  const xOf = (speed) => Math.round(left + ((Math.log2(speed) - least) / (most - least)) * (right - left));
  const columnOf = (k) => WIDTH - 16 - column * (SERIES.length - 1 - k);

  let y = top - gap;
  const dots = lines.flatMap(({ name, speeds, isMean }) => {
    y += pitch + (isMean ? gap : 0);
    const style = isMean ? "row strong" : "row";
    const entries = SERIES.flatMap(({ mark }, k) => {
      if (!(speeds[k] > 0)) return [];
      const figure = formatRatio(speeds[k]);
      const figureStyle = Number.parseFloat(figure) < 1 ? `${style} loss` : style;
      return [mark(xOf(speeds[k]), y - 4), text(columnOf(k), y, figure, figureStyle, "end")];
    });
    // Reversed, so that our marks lie on top of C's.
    return [
      text(left - 8, y, name, style, "end"),
      `<path d="M${left} ${y - 4}H${right}" class="grid"/>`,
      ...entries.reverse(),
    ];
  });
  const bottom = y + 8;

  const axis = [`<rect x="${left}" y="${top}" width="${xOf(1) - left}" height="${bottom - top}" class="slower"/>`];
  for (let power = Math.ceil(least); power <= most; power++) {
    const x = xOf(2 ** power);
    axis.push(`<path d="M${x} ${top}V${bottom}" class="${power === 0 ? "level" : "grid"}"/>`);
    axis.push(text(x, top - 6, power < 0 ? `1/${2 ** -power}` : `${2 ** power}×`, "small", "middle"));
  }
  axis.push(
    text(xOf(1) - 6, bottom + 16, "← slower", "small", "end"),
    text(xOf(1) + 6, bottom + 16, "faster than plain JavaScript →", "small"),
  );
  const legend = SERIES.flatMap(({ name, heading, mark }, k) => [
    mark(22 + 180 * k, 66),
    text(34 + 180 * k, 70, NAMES[name], "row"),
    text(columnOf(k), top - 6, heading, "small", "end"),
  ]);
  const title = "Whole programs: speed relative to plain JavaScript";
  writeChart("workloads.svg", title, `One thread; geometric means. ${machine}.`, bottom + 28, [
    ...legend,
    ...axis,
    ...dots,
  ]);
}

/** Draws each chart whose suite is among the results. */
export function drawCharts({ suites, machine }) {
  if (suites.workloads) drawWorkloads(suites, machine);
  if (suites.kernels) drawKernels(suites.kernels, machine);
}
