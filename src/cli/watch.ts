// Polling sees what events miss: editors that save by renaming, folders that do not exist yet, and network mounts.
import { statSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import type { Job } from "./destinations.ts";
import { report } from "./report.ts";
import { flush, print } from "./terminal.ts";

const INTERVAL_MS = 100;
/** Saving may empty a file before it fills it. */
const SETTLE_MS = 30;

type Perform = (job: Job, onInclude: (path: string) => void) => Promise<void>;

/** The files that a job read, each with its stamp from just before the reading. */
type Stamps = Map<string, string>;

function stampOf(path: string): string {
  try {
    const { ino, size, mtimeNs, ctimeNs } = statSync(path, { bigint: true });
    return `${ino} ${size} ${mtimeNs} ${ctimeNs}`;
  } catch {
    return "missing";
  }
}

async function attempt(job: Job, perform: Perform): Promise<Stamps> {
  const stamps: Stamps = new Map([[job.source, stampOf(job.source)]]);
  try {
    await perform(job, (path) => stamps.set(path, stamps.get(path) ?? stampOf(path)));
    print(`compiled ${job.source} to ${job.destination}\n`);
    flush();
  } catch (error) {
    report(error);
  }
  return stamps;
}

/** Does each job now, and again whenever a file that it read has changed. Never returns. */
export async function watch(jobs: Job[], perform: Perform): Promise<never> {
  const watched = new Map<Job, Stamps>();
  for (const job of jobs) watched.set(job, await attempt(job, perform));
  print("watching for changes\n");
  flush();
  for (;;) {
    await sleep(INTERVAL_MS);
    for (const [job, stamps] of watched) {
      if ([...stamps].every(([path, stamp]) => stampOf(path) === stamp)) continue;
      await sleep(SETTLE_MS);
      watched.set(job, await attempt(job, perform));
    }
  }
}
