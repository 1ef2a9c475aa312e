import { execFileSync } from "node:child_process";
import { join } from "node:path";

/**
 * Runs a module's code and then `setup`, which defines `calls`, an object of functions. Gives the names of those that
 * start the garbage collector once they are warm. The young generation is as small as it goes, so that even 16 bytes a
 * call would fill it several times over.
 */
export function callsThatCollect(code: string, setup: string): string[] {
  const input = `${code}
    import { GCProfiler } from "node:v8";
    const calls = (() => { ${setup}; return calls; })();
    const repeat = (call, times) => { for (let k = 0; k < times; k++) call(); };
    console.log(JSON.stringify(Object.entries(calls).flatMap(([name, call]) => {
      repeat(call, 30000);
      gc();
      const profiler = new GCProfiler();
      profiler.start();
      repeat(call, 200000);
      return profiler.stop().statistics.length > 0 ? [name] : [];
    })));`;
  const flags = ["--input-type=module", "--expose-gc", "--max-semi-space-size=1", "--no-concurrent-recompilation"];
  return JSON.parse(String(execFileSync(process.execPath, flags, { input, cwd: join(import.meta.dirname, "../..") })));
}
