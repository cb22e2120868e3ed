import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import type { Core } from "../core";
import { type AnyJobKind, attemptJob, type Claim, failJob } from "./attempt";
import {
  fetchFrom,
  hasNoTriesLeft,
  type Job,
  keepHolding,
  LAPSE_SECONDS,
  type Line,
  readLines,
  recoverLapsed,
  release,
} from "./claims";
import { MOST_TRIES } from "./queue";
import { Turns } from "./turns";

const HEARTBEAT_MS = 2000;
/** A gap this long between rounds means that the machine slept, or the database was away. */
const ABSENCE_MS = 3 * HEARTBEAT_MS;
/** Time to stop a solve and give its job back. */
const HAND_BACK_MS = 8000;

interface Holding {
  taken: AbortController;
  isSuspect: boolean;
  done: Promise<void>;
}

/** Takes jobs for one process, keeps hold of them, and takes back those of workers that have died. */
export class Worker {
  private readonly held = new Map<Job, Holding>();
  private readonly turns = new Turns();
  private readonly heartbeat: NodeJS.Timeout;
  private readonly stopListening: () => void;
  private round: Promise<void> | undefined;
  private isWanted = false;
  private isStopping = false;
  private lastBeat = 0;
  private lastRound = Date.now();
  private judgesFrom = 0;

  constructor(
    private readonly core: Core,
    private readonly kinds: readonly AnyJobKind[],
  ) {
    this.heartbeat = setInterval(() => this.wake(), HEARTBEAT_MS);
    this.stopListening = core.events.listen(({ kind }) => kind === "JOBS" && this.wake());
    this.wake();
  }

  /** Takes no more jobs, and gives those in hand some seconds to finish. The rest go back to the queue. */
  async drain(seconds: number): Promise<void> {
    this.isStopping = true;
    this.stopListening();
    const finished = async (): Promise<void> => {
      await this.round;
      await Promise.all([...this.held.values()].map(({ done }) => done));
    };
    await Promise.race([finished(), sleep(seconds * 1000, undefined, { ref: false })]);
    for (const { taken } of this.held.values()) taken.abort();
    await Promise.race([finished(), sleep(HAND_BACK_MS, undefined, { ref: false })]);
    clearInterval(this.heartbeat);
  }

  /** One round at a time, and one more if there was a call for it meanwhile. */
  private wake(): void {
    this.isWanted = this.round !== undefined;
    this.round ??= this.makeRound()
      .catch((error) => this.core.log.debug({ err: error }, "The queue was not reached"))
      .finally(() => {
        this.round = undefined;
        if (this.isWanted && !this.isStopping) this.wake();
      });
  }

  private async makeRound(): Promise<void> {
    const { db, log, monitor } = this.core;
    // PGlite answers without leaving the event loop's turn, in which no request would be served.
    await nextTurn();
    if (Date.now() - this.lastBeat >= HEARTBEAT_MS / 2) {
      this.letGo(await keepHolding(db, [...this.held.keys()]));
      this.lastBeat = Date.now();
    }
    if (this.isStopping) return;
    let lines = await readLines(db);
    // Other workers may have been away too, so they get time to show that they live.
    if (Date.now() - this.lastRound >= ABSENCE_MS) this.judgesFrom = Date.now() + LAPSE_SECONDS * 1000;
    this.lastRound = Date.now();
    if (Date.now() >= this.judgesFrom && lines.some(({ lapsed }) => lapsed > 0)) {
      const jobs = await recoverLapsed(db);
      monitor.emit("jobsLost", jobs);
      log.warn({ jobs }, "Jobs were taken back from a silent worker");
      lines = await readLines(db);
    }
    for (let line = this.choose(lines); line; line = this.choose(lines)) await this.take(line, lines);
  }

  private letGo(lost: Job[]): void {
    for (const job of lost) {
      this.held.get(job)?.taken.abort();
      this.held.delete(job);
    }
  }

  private choose(lines: Line[]): Line | undefined {
    if (this.isStopping || [...this.held.values()].some(({ isSuspect }) => isSuspect)) return undefined;
    const next = this.turns.inOrder(lines).find(({ queue, suspects }) => {
      const inHand = [...this.held.keys()].filter(({ name }) => name === queue).length;
      const kind = this.kindOf(queue);
      return kind && (suspects > 0 || inHand < kind.concurrency(this.core));
    });
    // When it is a suspect's turn, the worker lets its hands empty.
    return next?.suspects && this.held.size > 0 ? undefined : next;
  }

  private async take(line: Line, lines: Line[]): Promise<void> {
    const { db, queue: boss, log, monitor } = this.core;
    const [lost, job] = await db.transaction(
      async (tx) =>
        [await keepHolding(tx, [...this.held.keys()]), await fetchFrom(boss, tx, line, lines)] as const,
    );
    this.letGo(lost);
    const kind = this.kindOf(line.queue);
    line.waiting = job ? line.waiting - 1 : 0;
    if (!job || !kind) return;
    line.active++;
    this.turns.served(line);

    const taken = new AbortController();
    const claim: Claim = {
      kind,
      data: job.data,
      taken: taken.signal,
      release: (tx, again) => release(tx, job, again),
    };
    const began = performance.now();
    const attempt = hasNoTriesLeft(job)
      ? failJob(this.core, claim, `It was given up after its worker stopped ${MOST_TRIES} times.`).then(
          () => "failed" as const,
        )
      : attemptJob(this.core, claim);
    const done = attempt
      .then(
        (outcome) =>
          void monitor.emit("job", { queue: job.name, outcome, seconds: (performance.now() - began) / 1000 }),
      )
      .catch((error) => log.warn({ err: error, queue: job.name }, "A job was interrupted"))
      .finally(() => {
        this.held.delete(job);
        if (!this.isStopping) this.wake();
      });
    this.held.set(job, { taken, isSuspect: line.suspects > 0, done });
  }

  private kindOf(queue: string): AnyJobKind | undefined {
    return this.kinds.find((kind) => kind.queue === queue);
  }
}
