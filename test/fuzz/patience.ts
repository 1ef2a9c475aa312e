import { createContext, Script } from "node:vm";

const script = new Script("work()");
const context = createContext();

/** Turns an endless loop into an error, which is then a fault like any other. */
export function within<T>(seconds: number, work: () => T): T {
  context.work = work;
  return script.runInContext(context, { timeout: seconds * 1000, displayErrors: false });
}
