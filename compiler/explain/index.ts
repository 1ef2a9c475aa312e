/** The report of `dotfuse explain`: for each function of the source, what became of it. */
import { holds, lineAt, positionOf, type Span } from "../diagnostics/source.ts";
import { type IrProgram, rootsOf, type Typing } from "../ir/program.ts";
import { reachableFunctions } from "../ir/walk.ts";
import type { Program } from "../lower/core/tree.ts";
import type { Remarks } from "../optimize/index.ts";
import type { Backend } from "../options.ts";
import { describeCrossing } from "./crossing.ts";
import { type Finding, findingsIn, type Topic } from "./findings.ts";
import { wayOutOf } from "./ways-out.ts";

/** Those that are worth a line even when there is nothing to list. */
const ALWAYS: readonly Topic[] = ["loops", "allocations", "checks left in loops"];
const TOPICS: readonly Topic[] = [
  "loops",
  "not fused",
  "allocations",
  "storage",
  "arithmetic",
  "checks left in loops",
  "WebAssembly",
  "SIMD",
  "threads",
  "library calls",
];

function place({ source, start }: Span): string {
  const { line, column } = positionOf(source, start);
  return `${line}:${column}`;
}

/** What stands in the way of speed comes with its line of the source, and a way out if there is one. */
function describeFinding({ topic, span, text }: Finding): string {
  const isObstacle =
    topic === "not fused" || topic === "checks left in loops" || /^(no SIMD|in JavaScript|on one thread)/.test(text);
  const quoted = isObstacle && span ? [`| ${lineAt(span.source, span.start).text.trim()}`] : [];
  return [`    ${span ? place(span) : ""}  ${text}`, ...quoted, ...[wayOutOf(text) ?? []].flat()].join("\n        ");
}

function describeFindings(findings: readonly Finding[], backend: Backend): string[] {
  const ordered = [...findings].sort((a, b) => (a.span?.start ?? 0) - (b.span?.start ?? 0));
  return TOPICS.flatMap((topic) => {
    const lines = ordered.filter((finding) => finding.topic === topic).map(describeFinding);
    if (topic === "SIMD" && backend === "js" && findings.some((finding) => finding.topic === "loops"))
      return ["  SIMD: none, as the back end is js"];
    return lines.length > 0 ? [`  ${topic}:`, ...new Set(lines)] : ALWAYS.includes(topic) ? [`  ${topic}: none`] : [];
  });
}

function describeTypes({ span, signature, result, variables }: Typing): string {
  const head = `${signature} → ${result}  (${span.source.name}:${place(span)})`;
  return variables.length > 0 ? `${head}\n  variables: ${variables.join(", ")}` : head;
}

export function report(
  { ir, program, remarks }: { ir: IrProgram; program: Program; remarks: Remarks },
  backend: Backend,
): string {
  const functions = reachableFunctions(rootsOf(ir)).filter(({ span, owner }) => span && !owner);
  const findings = functions.flatMap((fn): Finding[] => [...findingsIn(fn), ...(remarks.get(fn)?.values() ?? [])]);
  const typings = ir.typings();
  const sections = program.methods.map((method) => {
    const { name, span } = method;
    const own = typings.filter((typing) => typing.span === span);
    if (own.length === 0)
      return `${name}  (${span.source.name}:${place(span)})\n  not compiled: nothing calls it, and it is not exported`;
    return [
      ...new Set(own.map(describeTypes)),
      ...describeFindings(
        findings.filter((finding) => holds(span, finding.span) || holds(span, finding.loop)),
        backend,
      ),
      ...describeCrossing(ir, method),
    ].join("\n");
  });
  const rest = findings.filter(({ span }) => !program.methods.some((method) => holds(method.span, span)));
  const top =
    rest.length > 0 || sections.length === 0 ? [["the top level", ...describeFindings(rest, backend)].join("\n")] : [];
  return `${[...sections, ...top].join("\n\n")}\n`;
}
