import { CompileError } from "../../../compiler/diagnostics/index.ts";
import { type CompiledScript, compileModule, compileScript, explain } from "../../../compiler/index.ts";
import { InternalError } from "../../../src/api/faults.ts";
import { type CompilerMessage, type CompilerRequest, FILENAME } from "./messages.ts";

const options = { filename: FILENAME };
const send = (message: CompilerMessage): void => postMessage(message);

/** A module also compiles the exported functions that nothing calls, so it can fail where the script runs. */
function listings(source: string, script: CompiledScript): CompilerMessage {
  try {
    const { code, exports, warnings } = compileModule(source, options);
    const [javascript, diagnostics] = exports.length > 0 ? [code, warnings] : [script.code, script.warnings];
    return { kind: "listings", javascript, exports, report: explain(source, options), diagnostics };
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    const report = "There is no report until the errors are mended.";
    return { kind: "listings", javascript: script.code, exports: [], report, diagnostics: error.diagnostics };
  }
}

addEventListener("message", ({ data: { source, purpose } }: MessageEvent<CompilerRequest>) => {
  try {
    if (purpose === "race") {
      const { code, exports } = compileModule(source, { ...options, format: "cjs" });
      return send({ kind: "module", code, exports });
    }
    const script = compileScript(source, options);
    send({ kind: "script", script });
    send(listings(source, script));
  } catch (error) {
    if (error instanceof CompileError) send({ kind: "rejected", diagnostics: error.diagnostics });
    else send({ kind: "crashed", message: new InternalError(FILENAME, error).message });
  }
});
