// Data files and pipes, through the executable.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { PNG } from "pngjs";
import { expect, test, vi } from "vitest";
import { fixture } from "../formats/support.ts";
import { EXECUTABLE, PATIENTLY, Project, success } from "../support/project.ts";

const run = (project: Project, code: string, flags: string) =>
  project.dotfuse("run", "--dialect", "modern", "-e", code, ...flags.split(" "));

test("sound comes with its rate, and leaves with that or with --rate", () => {
  const project = new Project({ "in.wav": fixture("media/s16.wav") });
  const header = (name: string) => {
    const bytes = readFileSync(project.path(name));
    return [bytes.readUInt16LE(20), bytes.readUInt16LE(22), bytes.readUInt32LE(24), bytes.readUInt16LE(34)];
  };
  expect(run(project, "println(x_rate); 2x", "--input x=in.wav --output loud.wav")).toEqual(success("8000\n"));
  expect(header("loud.wav")).toEqual([3, 2, 8000, 32]);
  expect([...readFileSync(project.path("loud.wav")).subarray(-24)]).toEqual([
    ...new Uint8Array(Float32Array.of(0, 1, -1, 0.5, -2, 1.5).buffer),
  ]);
  expect(run(project, "Int16[1, -1]", "--rate 22050 --output pcm.wav")).toEqual(success(""));
  expect(header("pcm.wav")).toEqual([1, 1, 22050, 16]);
  expect(run(project, "zeros(2, 1000)", "--rate 8000 --output wide.wav").stderr).toContain("transpose");
});

test("an array of pixels is written as that picture", () => {
  const project = new Project({ "in.png": fixture("media/rgba.png") });
  expect(run(project, "view(p, :, 3:-1:2, 1:1)", "--input p=in.png --output out.png")).toEqual(success(""));
  const { width, height, data } = PNG.sync.read(readFileSync(project.path("out.png")));
  expect([width, height, ...data]).toEqual([2, 1, 170, 85, 34, 9, 85, 170, 17, 0]);
});

test.each(["safe", "wide"])("JSON and .npz are typed values with int64: %s", (int64) => {
  const json = '{"n": 2, "points": [{"x": 1.5, "tag": null}, {"x": 2, "tag": "b"}], "sizes": {"a b": [1, 2]}}';
  const project = new Project({ "c.json": json, "z.npz": fixture("arrays.npz") });
  const code =
    'println(zeros(c.n), sum(p.x for p in c.points), [p.tag === nothing for p in c.points] == [1, 0], c.sizes["a b"], z.x .+ 1)';
  expect(run(project, code, `--int64 ${int64} --input c=c.json --input z=z.npz`).stdout).toBe(
    "[0.0, 0.0]3.5true[1.0, 2.0][1 2 3; 4 5 6]\n",
  );
});

test.each([["[1.0]", "--output", "x.csv"], ['write("x.csv", "1\\n");']])(
  "a file is written although the reader of the output leaves: %s",
  async (code, ...flags) => {
    const project = new Project();
    const child = project.start("run", "-e", `for i = 1:10^6; println(i); end; ${code}`, ...flags);
    child.stdout?.once("data", () => child.stdout?.destroy());
    expect(await once(child, "close")).toEqual([0, null]);
    expect(project.read("x.csv")).toBe("1\n");
  },
);

test.each([2, 300_000])("%i lines reach a pipe while the program goes on computing", async (count) => {
  const child = new Project().start(
    "run",
    "-e",
    `for i = 1:${count}; println(i); end; x = 0.0; while x >= 0; global x += 1; end`,
  );
  const expected = Array.from({ length: count }, (_, k) => `${k + 1}\n`).join("");
  await vi.waitFor(() => expect(child.seen.stdout === expected).toBe(true), PATIENTLY);
});

test.runIf(process.platform === "linux")("reading a large file shows progress on a terminal, and nowhere else", () => {
  const project = new Project({ "large.csv": "1.5,2.5\n".repeat(1_250_000) });
  const args = ["run", "-e", "sum(A)", "--input", "A=large.csv"];
  expect(project.dotfuse(...args)).toEqual(success("5.0e6\n"));
  // util-linux's `script` runs a command in a terminal.
  const command = [process.execPath, EXECUTABLE, ...args].map((word) => `'${word}'`).join(" ");
  const inTerminal = project.run("script", ["-qec", command, "/dev/null"]);
  expect(inTerminal.stdout).toMatch(/\rreading large\.csv: \d+% of 10 MB.*\r +\r5\.0e6/s);
});

test("a table takes the memory of its numbers, and little more", () => {
  const project = new Project({
    "column.csv": "1.25\n".repeat(20_000_000),
    "peak.cjs": 'process.on("exit", () => console.error(process.resourceUsage().maxRSS));',
  });
  const { stdout, stderr } = project.node(
    "-r",
    "./peak.cjs",
    EXECUTABLE,
    "run",
    "-e",
    "length(x)",
    "--input",
    "x=column.csv",
  );
  expect(stdout).toBe("20000000\n");
  expect(1024 * Number(stderr)).toBeLessThan(5 * 100e6);
});
