import { CompileError } from "../../../compiler/diagnostics/index.ts";
import { type CompiledScript, compileModule, compileScript, explain } from "../../../compiler/index.ts";
import { InternalError } from "../../../src/api/faults.ts";
import { type CompilerMessage, FILENAME } from "./messages.ts";

const options = { filename: FILENAME };
const send = (message: CompilerMessage): void => postMessage(message);

/** A module also compiles the exported functions that nothing calls, so it can fail where the script runs. */
function listings(source: string, script: CompiledScript): CompilerMessage {
  try {
    const { code, exports, warnings } = compileModule(source, options);
    const [javascript, diagnostics] = exports.length > 0 ? [code, warnings] : [script.code, script.warnings];
    return { kind: "listings", javascript, report: explain(source, options), diagnostics };
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    const report = "There is no report until the errors are mended.";
    return { kind: "listings", javascript: script.code, report, diagnostics: error.diagnostics };
  }
}

addEventListener("message", ({ data }: MessageEvent<string>) => {
  try {
    const script = compileScript(data, options);
    send({ kind: "script", script });
    send(listings(data, script));
  } catch (error) {
    if (error instanceof CompileError) send({ kind: "rejected", diagnostics: error.diagnostics });
    else send({ kind: "crashed", message: new InternalError(FILENAME, error).message });
  }
});
