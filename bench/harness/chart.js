// The README's bar chart.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { OURS } from "./contenders.js";
import { root } from "./paths.js";
import { formatRatio, labelOf, meanSpeedup } from "./report.js";

const [WIDTH, LEFT, LONGEST, TOP, PITCH] = [720, 240, 400, 66, 28];
const NAMES = {
  plain: "hand-written JavaScript loop",
  js: "dotfuse, JavaScript only",
  default: "dotfuse, ordinary arrays",
  heap: "dotfuse, heap arrays",
  C: "C, -O3 -march=native",
};
const STYLE = `text { font: 14px system-ui, sans-serif; fill: #1f2328 } .page { fill: #fff } .strong { font-weight: 600 }
  .small { font-size: 12px; fill: #59636e } .ours { fill: #1e64c8 } .other { fill: #aab2bd }
  @media (prefers-color-scheme: dark) {
    text { fill: #e6edf3 } .page { fill: #0d1117 } .small { fill: #9198a1 } .ours { fill: #4c94f5 } .other { fill: #59636e }
  }`;

export function drawChart(rows, contenders, machine) {
  const averaged = rows.filter(({ kernel }) => !kernel.outsideMean);
  const bars = contenders
    .map((name) => ({ name, speed: meanSpeedup(averaged, name) }))
    .filter(({ speed }) => !Number.isNaN(speed))
    .sort((a, b) => b.speed - a.speed);
  const unit = LONGEST / bars[0].speed;
  const bottom = TOP + bars.length * PITCH;
  const marks = bars.map(({ name, speed }, i) => {
    const [y, length] = [TOP + i * PITCH, Math.max(1, Math.round(speed * unit))];
    const [bar, text] = name in OURS ? ["ours", ' class="strong"'] : ["other", ""];
    return `<text x="${LEFT - 10}" y="${y + 15}" text-anchor="end"${text}>${NAMES[name] ?? labelOf(name)}</text>
  <rect x="${LEFT}" y="${y}" width="${length}" height="20" rx="2" class="${bar}"/>
  <text x="${LEFT + length + 6}" y="${y + 15}"${text}>${formatRatio(speed)}</text>`;
  });
  const title = "Speed relative to a hand-written loop (longer is faster)";
  const count = new Set(averaged.map(({ kernel }) => kernel)).size;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${bottom + 12}" width="${WIDTH}" role="img">
  <title>${title}</title>
  <style>${STYLE}</style>
  <rect width="100%" height="100%" class="page"/>
  <text x="16" y="26" class="strong">${title}</text>
  <text x="16" y="46" class="small">Geometric mean of ${count} kernels at two sizes. ${machine.replace(/[<&]/g, " ")}.</text>
  ${marks.join("\n  ")}
</svg>
`;
  writeFileSync(join(root, "docs/speed.svg"), svg);
}
