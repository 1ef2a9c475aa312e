/**
 * Decides when short jobs are not worth offering to the workers. Where those have no core of their own, an offer only
 * costs a wake-up and a switch of threads, which can halve the speed. That shows in jobs that one side did alone, and once
 * those have added up, the caller rests the workers for a while.
 *
 * Each reading of the clock leaves a little garbage, so it is read only around a rest.
 */

const MAX_UNSHARED = 64;
/** What a shared job leaves of that count. One may come about by chance, as the threads swap on a single core. */
const KEPT = 0.75;
/** In milliseconds: the length of a rest, and the time after which a job is offered even then. */
const REST = 20;
const LONG_JOB = 0.2;

export class Pacing {
  private unshared = 0;
  private restEnd = 0;

  constructor(private readonly now: () => number) {}

  get isResting(): boolean {
    return this.restEnd !== 0;
  }

  /** During a rest: runs as many of a job's first chunks as the caller should do alone, and returns their number. */
  runAlone(chunks: number, run: (chunk: number) => void): number {
    const start = this.now();
    if (start > this.restEnd) {
      this.restEnd = 0;
      return 0;
    }
    let done = 0;
    do for (const end = Math.min(2 * done + 1, chunks); done < end; done++) run(done);
    while (done < chunks && this.now() - start < LONG_JOB);
    return done;
  }

  /** Takes note of a job that was offered. */
  record(wasShared: boolean): void {
    this.unshared = wasShared ? Math.floor(this.unshared * KEPT) : this.unshared + 1;
    if (this.unshared < MAX_UNSHARED) return;
    this.unshared = 0;
    this.restEnd = this.now() + REST;
  }
}
