// What the packages Test and BenchmarkTools need from outside the language: library code has no variables.
import { juliaError } from "./errors.ts";
import { currentHost, type Host, hostTime, hostWrite, setHost } from "./host.ts";

/** The ways that a test can end, in the order of the summary's columns. */
const COLUMNS = ["Pass", "Fail", "Error", "Broken"];
const [FAIL, ERROR] = [1, 2];

interface TestSet {
  readonly title: string;
  readonly isVerbose: boolean;
  /** For each of `COLUMNS`, with the tests of the sets inside. */
  readonly counts: number[];
  readonly children: TestSet[];
  readonly start: number;
  seconds: number;
}

/** The sets that have begun and not ended, outermost first. */
const open: TestSet[] = [];

const hasFailed = ({ counts }: TestSet): boolean => counts[FAIL] + counts[ERROR] > 0;

export function enterTestSet(title: string, isVerbose: boolean): void {
  const set = { title, isVerbose, counts: COLUMNS.map(() => 0), children: [], start: hostTime(), seconds: 0 };
  open.at(-1)?.children.push(set);
  open.push(set);
}

/** `column` is a place in `COLUMNS`. A failure is reported at once, and outside any set it also ends the program. */
export function recordTest(column: number, report: string): void {
  for (const { counts } of open) counts[column]++;
  if (column !== FAIL && column !== ERROR) return;
  const set = open.at(-1);
  hostWrite(`${set ? `${set.title}: ` : ""}${report}\n\n`);
  if (!set) throw juliaError("", "FallbackTestSetException", "There was an error during testing");
}

/** The end of the outermost set prints the summary, and throws if anything in it has failed. */
export function leaveTestSet(): void {
  const set = open.pop() as TestSet;
  set.seconds = hostTime() - set.start;
  if (open.length > 0) return;
  hostWrite(summary(set));
  if (!hasFailed(set)) return;
  const [passed, failed, errored, broken] = set.counts;
  const counts = `${passed} passed, ${failed} failed, ${errored} errored, ${broken} broken.`;
  throw juliaError("", "TestSetException", `Some tests did not pass: ${counts}`);
}

/** A set, and those inside it if it has failed or is verbose: each as its indented title and its cells. */
function rowsOf(set: TestSet, indent: string): string[][] {
  const total = set.counts.reduce((sum, count) => sum + count);
  const cells = [...set.counts.map((count) => String(count || "")), String(total), `${set.seconds.toFixed(1)}s`];
  const inner = set.isVerbose || hasFailed(set) ? set.children : [];
  return [[indent + set.title, ...cells], ...inner.flatMap((child) => rowsOf(child, `${indent}  `))];
}

function summary(set: TestSet): string {
  const rows = [["Test Summary:", ...COLUMNS, "Total", "Time"], ...rowsOf(set, "")].map((row) =>
    row.filter((_, k) => set.counts[k - 1] !== 0),
  );
  const widths = rows[0].map((_, k) => rows.reduce((widest, row) => Math.max(widest, row[k].length), 0));
  const line = ([title, ...cells]: string[]): string =>
    `${title.padEnd(widths[0])} | ${cells.map((cell, k) => cell.padStart(widths[k + 1])).join("  ")}\n`;
  return rows.map(line).join("");
}

/** The hosts that `beginErrorCapture` has replaced, each with what has been written to standard error since. */
const captures: { host: Host; text: string }[] = [];

/** For `@test_logs` and its kind: keeps back what the program writes to standard error. */
export function beginErrorCapture(): void {
  const capture = { host: currentHost(), text: "" };
  const writeError = (text: string): void => {
    capture.text += text;
  };
  captures.push(capture);
  setHost(Object.assign(Object.create(capture.host), { writeError }));
}

export function endErrorCapture(): string {
  const { host, text } = captures.pop() as (typeof captures)[number];
  setHost(host);
  return text;
}

/** Does nothing, but the compiler must assume that it reads, changes and keeps all that it is given. */
export function hideFromOptimizer(): void {}
