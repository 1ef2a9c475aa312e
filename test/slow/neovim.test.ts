// The language server under a real client, set up as the manual says.
import { expect, test } from "vitest";
import { filesIn } from "../support/documents.ts";
import { Project, ROOT } from "../support/project.ts";

const MAIN = `# dialect: modern
include("square.jl")

function energy(x::Vector{Float64})
    s = 0.0 // the total
    for v in x
        s += sqaure(v)
    end
    s
end
`;
const TAGGED = "const π = '😀', { f } = jl`f(x::Vector{Float32}) = sum(x) / x.length`;";

test("Neovim shows diagnostics, types, definitions, completions and inlay hints", () => {
  const project = new Project({
    ...filesIn("editors.md"),
    "main.jl": MAIN,
    "square.jl": '"Multiplies a number by itself."\nsquare(v) = v * v\n',
    "app.js": `import { jl } from "dotfuse";\n${TAGGED}\n`,
  });
  const script = `lua dofile(${JSON.stringify(`${ROOT}/test/slow/neovim.lua`)})`;
  project.run("nvim", ["--headless", "-n", "-i", "NONE", "-u", "init.lua", "-c", script]);
  const seen = JSON.parse(project.read("seen.json"));
  expect(seen.fault, JSON.stringify(seen)).toBeUndefined();

  expect(seen.broken).toMatchObject([
    { line: 5, message: expect.stringContaining("A comment starts with `#`") },
    { line: 7, byte: 13, message: expect.stringContaining("Did you mean square?") },
  ]);
  expect(seen.variable.contents.value).toContain("v::Float64");
  expect(seen.call.contents.value).toMatch(/square\(::Float64\)::Float64.*Multiplies a number/s);
  expect(seen.definition).toMatchObject([
    { uri: expect.stringMatching(/square\.jl$/), range: { start: { line: 1, character: 0 }, end: { character: 6 } } },
  ]);
  expect(seen.completion).toContainEqual(expect.objectContaining({ label: "cumsum" }));
  expect(seen.hints).toContainEqual(
    expect.objectContaining({ position: { line: 5, character: 14 }, label: expect.stringContaining("loop") }),
  );
  expect(seen.included).toMatchObject([{ line: 2, message: expect.stringContaining("square.jl:2: w is not defined") }]);

  const byte = Buffer.byteLength(TAGGED.slice(0, TAGGED.indexOf("x.length")));
  expect(seen.template).toMatchObject([{ line: 2, byte, message: expect.stringContaining("length(x)") }]);
  expect(seen.templateHints[0].position.line).toBe(1);
  expect(seen.inTemplate.contents.value).toContain("x::Vector{Float32}");
  expect(seen.outsideTemplate).toBeNull();
});
