// The thread that `executeOnDeepStack` starts.
import { workerData } from "node:worker_threads";
import { execute } from "./execute.ts";
import { report } from "./report.ts";
import { flush } from "./terminal.ts";

execute(workerData)
  .catch((error) => {
    process.exitCode = report(error);
  })
  .finally(flush);
