// node bench/publish.js [RESULTS.json...]
// Prints the tables for docs/performance.md, and redraws the charts in docs/ from the results that were measured in Node.
import { readFileSync } from "node:fs";
import { drawCharts } from "./harness/chart.js";
import { inBench } from "./harness/paths.js";
import { compactTable, speedTable } from "./harness/report.js";

/** A long run may be made in parts. A row that was measured again replaces the earlier one whole, so a ratio never spans two runs. */
function mergeSuite(earlier, later) {
  if (!earlier) return later;
  const rows = new Map([...earlier.rows, ...later.rows].map((row) => [`${row.name} ${row.size}`, row]));
  return { contenders: [...new Set([...earlier.contenders, ...later.contenders])], rows: [...rows.values()] };
}

const files = process.argv.length > 2 ? process.argv.slice(2) : [inBench("generated/results.json")];
const suitesByMachine = new Map();
for (const file of files) {
  const { machine, suites } = JSON.parse(readFileSync(file, "utf8"));
  const merged = suitesByMachine.get(machine) ?? {};
  for (const [name, suite] of Object.entries(suites)) merged[name] = mergeSuite(merged[name], suite);
  suitesByMachine.set(machine, merged);
}

for (const [machine, suites] of suitesByMachine) {
  console.log(`## ${machine}\n`);
  for (const [name, suite] of Object.entries(suites)) console.log(`### ${name}\n\n${speedTable(suite, compactTable)}`);
  if (machine.startsWith("Node")) drawCharts({ machine, suites });
}
