// Plots as files, from the command line, and the examples of docs/plots.md.
import { readFileSync, rmSync } from "node:fs";
import { dirname } from "node:path";
import { PNG } from "pngjs";
import { expect, test } from "vitest";
import { Project, success } from "../support/project.ts";

const page = readFileSync(new URL("../../docs/plots.md", import.meta.url), "utf8");
const example = (language: string): string => page.split(`\`\`\`${language}\n`)[1].split("```")[0];
const run = (project: Project, source: string, ...flags: string[]) =>
  project.dotfuse("run", "--dialect", "modern", "-e", `using Plots; ${source}`, ...flags);
const picture = (project: Project, name: string) => PNG.sync.read(readFileSync(project.path(name)));

test("the examples of the manual run", () => {
  const project = new Project({ "waves.jl": example("julia"), "host.js": example("js") });
  expect(project.dotfuse("run", "waves.jl")).toEqual(success('"waves.png"\n'));
  expect(picture(project, "waves.png")).toMatchObject({ width: 600, height: 400 });
  expect(project.node("host.js")).toEqual(success("<svg\nline.svg\n"));
});

test("savefig writes each format, and a PNG has its text", () => {
  const project = new Project();
  const source = `plot(; framestyle = :none, size = (200, 100), dpi = 200); savefig("blank")
    title!("Ωμέγα"); for name in ("a.png", "a.svg", "a.pdf"); savefig(name); end
    @gif for k in 1:3; plot(1:k); end every 2; savefig("a.eps")`;
  expect(run(project, source).stderr).toMatch(/ArgumentError: a plot can be saved as .* not as .eps at <eval>:3/);
  const inked = (name: string): number => picture(project, name).data.filter((byte) => byte < 128).length;
  expect([picture(project, "a.png").width, inked("blank.png"), inked("a.png") > 300]).toEqual([400, 0, true]);
  expect(project.read("a.svg")).toContain(">Ωμέγα</text>");
  const pdf = readFileSync(project.path("a.pdf"), "latin1");
  expect(pdf.slice(Number(/startxref\n(\d+)/.exec(pdf)?.[1]))).toMatch(/^xref/);
  // A graphic control block opens each frame.
  expect(readFileSync(project.path("tmp.gif"), "latin1").split("\x21\xf9\x04").length - 1).toBe(2);
});

test("--output takes a plot or an array, and a plot that is shown goes to a temporary file", () => {
  const project = new Project();
  expect(run(project, 'plot(1:3; title = "mine")', "--output", "a.svg")).toEqual(success(""));
  expect(run(project, "(time = [1, 2], up = [1, 2], down = [2, 1])", "--output", "b.svg")).toEqual(success(""));
  expect(project.read("a.svg") + project.read("b.svg")).toMatch(/>mine<.*>time<.*>up<.*>down</s);

  const titles = ({ stderr }: { stderr: string }): (string | undefined)[] => {
    const paths = Array.from(stderr.matchAll(/^Plot written to (.*)$/gm), ([, path]) => path);
    const found = paths.map((path) => />#(\w+)</.exec(readFileSync(path, "utf8"))?.[1]);
    rmSync(dirname(paths[0]), { recursive: true });
    return found;
  };
  const many = run(project, 'for k in 1:50; display(plot(title = "#$k")); end');
  expect(titles(many)).toEqual([...Array.from({ length: 20 }, (_, k) => String(k + 1)), "50"]);
  const session = 'using Plots\np = plot(title = "#p");\nplot(title = "#q")\np\ntitle!("#r")\n';
  expect(titles(project.pipe(session, "repl"))).toEqual(["q", "p", "r"]);
});

test("a million markers make a small file", () => {
  const project = new Project();
  expect(run(project, "scatter(randn(10^6), randn(10^6); ms = 1)", "--output", "a.svg")).toEqual(success(""));
  expect(project.read("a.svg").length).toBeLessThan(1_000_000);
});
