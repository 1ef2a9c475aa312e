import { once } from "node:events";
import { describe, expect, test } from "vitest";
import { ReplSession } from "../../src/cli/repl-session.ts";
import { Project, success } from "../support/project.ts";

const STACK_FRAME = /^\s+at /m;

describe("dotfuse run", () => {
  test.each([
    ['print("a"); 1 + 2', "a\n3\n"],
    ["1 + 2;", ""],
    ['println("only")', "only\n"],
  ])("shows the output, then the value: %s", (code, stdout) => {
    expect(new Project().dotfuse("run", "-e", code)).toEqual(success(stdout));
  });

  test("takes UTF-16 from standard input, and arguments after --", () => {
    const source = Buffer.from('\ufeffprintln(join(ARGS, "é"))\r\n', "utf16le");
    expect(new Project().pipe(source, "run", "-", "--", "-x", "y")).toEqual(success("-xéy\n"));
  });

  test("reads --input and writes --output", () => {
    const project = new Project({ "in.csv": "a;b\n1,5;2\n3;4\n", "twice.jl": "2A" });
    expect(project.dotfuse("run", "twice.jl", "--input", "A=in.csv", "--output", "out/twice.csv")).toEqual(success(""));
    expect(project.read("out/twice.csv").trim().split(/[,\n]/).map(Number)).toEqual([3, 4, 6, 8]);
  });

  test("lets the program write files, even those it leaves open", () => {
    const project = new Project();
    expect(project.dotfuse("run", "-e", 'io = open("log.txt", "w"); println(io, 12)')).toEqual(success(""));
    expect(project.read("log.txt")).toBe("12\n");
  });

  test("a runtime error keeps the output so far, and an earlier --output", () => {
    const project = new Project({ "p.jl": 'println("before")\n[1, 2][3]', "out.csv": "old" });
    const { status, stdout, stderr } = project.dotfuse("run", "p.jl", "--output", "out.csv");
    expect([status, stdout, project.read("out.csv")]).toEqual([1, "before\n", "old"]);
    expect(stderr).toMatch(/^ERROR: BoundsError: .*p\.jl:2/);
    expect(stderr).not.toMatch(STACK_FRAME);
  });

  test("ends quietly when its reader leaves", async () => {
    const child = new Project().start("run", "-e", "for i = 1:10^12; println(i); end");
    child.stdout?.once("data", () => child.stdout?.destroy());
    expect(await once(child, "close")).toEqual([0, null]);
    expect(child.seen.stderr).toBe("");
  });
});

test.each([
  [2, "", "Usage"],
  [2, "rnu", "Did you mean run"],
  [2, "run", "give a file"],
  [2, "run a.jl --backend wasm", "auto, js, simd"],
  [2, "run a.jl --seed x", "integer"],
  [2, "run a.jl --input a.csv", "x=data.csv"],
  [2, "run a.jl --output a.doc", ".csv"],
  [2, "compile a.jl b.jl -o c.js", "--out-dir"],
  [2, "compile a.jl -o a.jl", "place of a source"],
  [2, "compile a.jl sub/a.jl --out-dir out", "both be written"],
  [2, "compile - --watch", "standard input"],
  [1, "run nowhere.jl", "cannot read nowhere.jl: there is no such file"],
  [1, "run a.jl --input x=nowhere.csv", "nowhere.csv"],
  [1, "check .", "it is a folder"],
])("exits with %i on: dotfuse %s", (code, line, message) => {
  const { status, stdout, stderr } = new Project({ "a.jl": "1" }).dotfuse(...line.split(" ").filter(Boolean));
  expect([status, stdout]).toEqual([code, ""]);
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(STACK_FRAME);
});

describe("dotfuse repl", () => {
  test("takes input over several lines, and loses nothing to an error", () => {
    const lines = ["x = 20;", "function f(a)", "  a + 1", "end;", "x[2]", "1 +* 2", "f(x)", "f(a) = 2a;", "f(x)"];
    const { status, stdout, stderr } = new Project().pipe([...lines, "exit()", "x"].join("\n"), "repl");
    expect([status, stdout]).toEqual([0, "21\n40\n"]);
    expect(stderr).toMatch(/BoundsError[\s\S]*<repl>:1:\d+: error/);
  });

  test("keeps a docstring with the definition below it", () => {
    const lines = ['"""', "Halves.", '"""', "half(x) = x / 2;", "?half"];
    expect(new Project().pipe(lines.join("\n"), "repl")).toEqual(success("Halves.\n"));
  });

  test("takes the dialect from a first line, gives help, and reports input that is cut short", () => {
    const lines = ["# dialect: modern", "size([1 2; 3 4][1, :])", "?cumsum", "?cumsun", "if true"];
    const { status, stdout, stderr } = new Project().pipe(lines.join("\r\n"), "repl");
    expect(stdout).toMatch(/^\(2,\)\n\s*cumsum\([\s\S]*Did you mean cumsum\?\n$/);
    expect([status, stderr]).toEqual([1, expect.stringContaining("never closed")]);
  });
});

test("the REPL completes the library's names and the session's", () => {
  const session = new ReplSession({});
  session.accept("cumulus = 1;");
  expect(session.complete("y = 2 * cumu")).toEqual([["cumulus"], "cumu"]);
  expect(session.complete("cum")[0]).toEqual(expect.arrayContaining(["cumsum", "cumulus"]));
});
