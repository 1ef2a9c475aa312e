// What is hard to bring about through an editor: odd documents, settings, and a compilation that is given up.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, onTestFinished, test, vi } from "vitest";
import { createMessageConnection, type Diagnostic } from "vscode-languageserver/node";
import { EXECUTABLE, PATIENTLY } from "../support/project.ts";

async function connect(initializationOptions?: object) {
  const child = spawn(process.execPath, [EXECUTABLE, "lsp", "--stdio", `--clientProcessId=${process.pid}`]);
  onTestFinished(() => void child.kill());
  const connection = createMessageConnection(child.stdout, child.stdin);
  const published = new Map<string, Diagnostic[]>();
  connection.onNotification(
    "textDocument/publishDiagnostics",
    ({ uri, diagnostics }) => void published.set(uri, diagnostics),
  );
  connection.listen();
  await connection.sendRequest("initialize", { processId: null, capabilities: {}, initializationOptions });
  return {
    child,
    connection,
    published,
    async open(uri: string, text: string, languageId = "julia") {
      await connection.sendNotification("textDocument/didOpen", {
        textDocument: { uri, languageId, version: 1, text },
      });
      await vi.waitUntil(() => published.has(uri), PATIENTLY);
      return published.get(uri);
    },
    ask: (method: string, uri: string, line: number, character: number) =>
      connection.sendRequest(`textDocument/${method}`, { textDocument: { uri }, position: { line, character } }),
  };
}

test("a compilation that is given up leaves a warning, and names are still resolved", async () => {
  const { open, ask } = await connect({ timeLimit: 0.001 });
  expect(await open("untitled:1", "f(x::Int) = x")).toMatchObject([{ code: "not-checked", severity: 2 }]);
  expect(await ask("definition", "untitled:1", 0, 12)).toMatchObject([{ range: { start: { character: 2 } } }]);
});

test("it follows its settings, survives odd documents, and exits when told", async () => {
  const { open, ask, connection, published, child } = await connect({ dialect: "modern", backend: "none" });
  expect(await open("untitled:1", "f(x::Vector{Float64}) = sin(x)")).toMatchObject([{ code: "needs-dots" }]);
  expect(await open("untitled:2", "(".repeat(100_000))).toMatchObject([{ code: "nesting-too-deep" }]);
  expect(await ask("hover", "untitled:2", 0, 5)).toBeNull();
  expect(await open("untitled:3", "")).toEqual([]);
  expect(await ask("hover", "untitled:3", 9, 9)).toBeNull();
  expect(await ask("hover", "untitled:never-opened", 0, 0)).toBeNull();

  const component = '<script>\nimport { jl } from "dotfuse";\nconst k = jl`f(n::Int) = n \\di`;\n</script>';
  expect(await open("file:///app/A.vue", component, "vue")).toMatchObject([{ range: { start: { line: 2 } } }]);
  expect(await ask("completion", "file:///app/A.vue", 2, 30)).toContainEqual(
    expect.objectContaining({ label: "\\div", textEdit: expect.objectContaining({ newText: "÷" }) }),
  );
  expect(await connection.sendRequest("completionItem/resolve", { label: "cumsum", data: "library" })).toMatchObject({
    documentation: { value: expect.stringContaining("cumsum(") },
  });
  const aliased = `import { jl as julia } from "dotfuse";\n// jl\`no code\`\njulia\`f(n::Int) = \${n}\`;`;
  expect(await open("file:///app/b.js", aliased, "javascript")).toMatchObject([{ code: "inline-interpolation" }]);

  await connection.sendNotification("textDocument/didClose", { textDocument: { uri: "untitled:1" } });
  await connection.sendRequest("shutdown");
  expect(published.get("untitled:1")).toEqual([]);
  await connection.sendNotification("exit");
  expect(await once(child, "exit")).toEqual([0, null]);
});
