// A contender's process: it answers each line "command number" with a line of JSON.
import { createInterface } from "node:readline";
import v8 from "node:v8";
import { createSubject } from "./subject.js";

const subject = await createSubject(JSON.parse(process.argv[2]));

function collections(calls) {
  globalThis.gc();
  const profiler = new v8.GCProfiler();
  profiler.start();
  subject.time(calls);
  return profiler.stop().statistics.length;
}

const commands = { ...subject, collections };
for await (const line of createInterface({ input: process.stdin })) {
  const [command, number] = line.split(" ");
  console.log(JSON.stringify(commands[command](Number(number))));
}
