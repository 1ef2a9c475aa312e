// `dotfuse lsp`. This thread speaks the protocol and resolves names, which is quick. Whatever needs types is compiled
// in other threads (pool.ts), and each version of a document collects its results (snapshot.ts).
import { fileURLToPath } from "node:url";
import {
  createConnection,
  type InitializeResult,
  type TextDocumentPositionParams,
  TextDocumentSyncKind,
  TextDocuments,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { CompileOptions } from "../../compiler/options.ts";
import manifest from "../../package.json" with { type: "json" };
import { CHOICES } from "../api/options.ts";
import { completions, withDocumentation } from "./completion.ts";
import { diagnosticsOf } from "./diagnostics.ts";
import { isProgram, kernelsIn } from "./kernels.ts";
import { definitions, hover, inlayHints } from "./lookups.ts";
import { Pool } from "./pool.ts";
import { type Cursor, Snapshot } from "./snapshot.ts";

const DESCRIPTION: InitializeResult = {
  serverInfo: { name: "dotfuse", version: manifest.version },
  capabilities: {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
    hoverProvider: true,
    definitionProvider: true,
    completionProvider: { triggerCharacters: [".", "@"], resolveProvider: true },
    inlayHintProvider: true,
  },
};

function pathOf(uri: string): string {
  try {
    return fileURLToPath(uri);
  } catch {
    // A buffer that was never saved has no path.
    return uri;
  }
}

/** The compiler's options among what a client sends at the start. A value that is no choice is ignored. */
function optionsIn(settings: Record<string, unknown>): CompileOptions {
  const valid = Object.entries(CHOICES).filter(([name, choices]) => choices.some((each) => each === settings[name]));
  return Object.fromEntries(valid.map(([name]) => [name, settings[name]]));
}

/** Serves until the client says to exit or goes away, and then ends the process. */
export function serve({ dialect, backend, int64 }: CompileOptions): Promise<never> {
  const connection = createConnection(process.stdin, process.stdout);
  const documents = new TextDocuments(TextDocument);
  const pool = new Pool(new URL("lsp-worker.js", import.meta.url));
  const snapshots = new Map<string, Promise<Snapshot>>();
  let options: CompileOptions = { dialect, backend, int64 };

  async function snapshotOf(live: TextDocument): Promise<Snapshot> {
    // The library changes its document in place at the next edit.
    const document = TextDocument.create(live.uri, live.languageId, live.version, live.getText());
    const filename = pathOf(document.uri);
    const others = includes(document) ? documents.all().filter(isProgram) : [];
    const unsaved = new Map(others.map((other) => [pathOf(other.uri), other.getText()]));
    const kernels = await kernelsIn(document, filename).catch(() => []);
    return new Snapshot(document, { kernels, options: { ...options, filename }, unsaved }, pool);
  }

  function forget(uri: string): void {
    void snapshots.get(uri)?.then((old) => old.drop());
    snapshots.delete(uri);
  }

  async function refresh(document: TextDocument): Promise<void> {
    const { uri, version } = document;
    forget(uri);
    const pending = snapshotOf(document);
    snapshots.set(uri, pending);
    const diagnostics = await diagnosticsOf(await pending);
    if (snapshots.get(uri) === pending) await connection.sendDiagnostics({ uri, version, diagnostics });
  }

  const includes = (document: TextDocument): boolean => document.getText().includes("include(");
  const logged = (work: Promise<void>): void => void work.catch((error) => connection.console.error(String(error)));

  /** A program may include the file that has changed. */
  function refreshIncluders(changed?: TextDocument): void {
    if (changed && !isProgram(changed)) return;
    for (const other of documents.all()) if (other !== changed && includes(other)) logged(refresh(other));
  }

  const atCursor =
    <T>(answer: (cursor: Cursor) => T | Promise<T>) =>
    async ({ textDocument, position }: TextDocumentPositionParams): Promise<T | null> => {
      const cursor = (await snapshots.get(textDocument.uri))?.cursorAt(position);
      return cursor ? answer(cursor) : null;
    };

  connection.onInitialize(({ initializationOptions }) => {
    const settings: Record<string, unknown> = { ...initializationOptions };
    options = { ...options, ...optionsIn(settings) };
    if (typeof settings.timeLimit === "number" && settings.timeLimit > 0)
      pool.timeLimit = Math.min(settings.timeLimit, 3600);
    return DESCRIPTION;
  });
  documents.onDidChangeContent(({ document }) => {
    logged(refresh(document));
    refreshIncluders(document);
  });
  documents.onDidClose(({ document }) => {
    forget(document.uri);
    logged(connection.sendDiagnostics({ uri: document.uri, diagnostics: [] }));
    refreshIncluders(document);
  });
  connection.onDidChangeWatchedFiles(() => refreshIncluders());
  connection.onHover(atCursor(hover));
  connection.onDefinition(atCursor(definitions));
  connection.onCompletion(atCursor(completions));
  connection.onCompletionResolve(withDocumentation);
  connection.languages.inlayHint.on(async ({ textDocument, range }) => {
    const snapshot = await snapshots.get(textDocument.uri);
    return snapshot ? inlayHints(snapshot, range) : null;
  });
  documents.listen(connection);
  connection.listen();
  return new Promise(() => {});
}
