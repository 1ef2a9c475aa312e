// Starts the language server of the dotfuse that the project has installed, so that editor and build always agree.
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { type ExtensionContext, type TextDocument, workspace } from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";

const LANGUAGES = ["julia", "javascript", "javascriptreact", "typescript", "typescriptreact", "vue", "svelte"];

let client: LanguageClient | undefined;

/** Undefined in a project without dotfuse, whose .jl files are then left to Julia's own tools. */
function executableFor({ fileName }: TextDocument): string | undefined {
  try {
    return join(dirname(createRequire(fileName).resolve("dotfuse/package.json")), "bin/dotfuse.js");
  } catch {
    return undefined;
  }
}

export function activate({ subscriptions }: ExtensionContext): void {
  const start = (document: TextDocument): void => {
    const module = !client && LANGUAGES.includes(document.languageId) && executableFor(document);
    if (!module) return;
    const fileEvents = workspace.createFileSystemWatcher("**/*.jl");
    subscriptions.push(fileEvents);
    client = new LanguageClient(
      "dotfuse",
      { module, args: ["lsp"], transport: TransportKind.stdio },
      {
        documentSelector: LANGUAGES.map((language) => ({ scheme: "file", language })),
        initializationOptions: () => ({ ...workspace.getConfiguration("dotfuse") }),
        synchronize: { fileEvents },
      },
    );
    void client.start();
  };
  workspace.textDocuments.forEach(start);
  subscriptions.push(
    workspace.onDidOpenTextDocument(start),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("dotfuse") && client?.restart()),
  );
}

export function deactivate(): Promise<void> | undefined {
  return client?.stop();
}
