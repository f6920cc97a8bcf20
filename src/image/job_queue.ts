import { after } from "../lout/timer.ts";
import { Decoder, Overrun, type TimeLimits } from "./decoder.ts";
import type { Job, Picture } from "./jobs.ts";

export interface Order {
  /** Those that are not, an animation's later frames, take the time that is left. */
  readonly isUrgent: boolean;
  /** Whether it takes so little memory that it may run beside another. */
  readonly isLight?: boolean;
  isWanted(): boolean;
  /** Makes the job when its turn has come. Its buffers are given away. Null withdraws it. */
  prepare(): Job | null | Promise<Job | null>;
}

interface Task extends Order, PromiseWithResolvers<Picture | null> {
  readonly since: number;
}

/** A page may hold any number of endless pictures, so after this many the rest are not tried. */
const MAX_OVERRUNS = 2;
/** Ending a worker costs the next job a new start, so an unwanted job is given this long. */
const GRACE_MILLISECONDS = 200;
/** A second worker costs time and memory, which only a job that has waited this long is worth. */
const PATIENCE_MILLISECONDS = 1000;

/** Decides which job is decoded next, and drops those that nobody waits for any more. */
export class JobQueue {
  private readonly first: Decoder;
  private readonly second: Decoder;
  private readonly running = new Map<Decoder, Task>();
  private readonly urgent = new Set<Task>();
  private readonly leisurely = new Set<Task>();
  /** How many jobs have run out of time since there was last nothing urgent to do. */
  private overruns = 0;

  constructor(limits?: TimeLimits) {
    this.first = new Decoder(limits);
    this.second = new Decoder(limits);
  }

  /** Whether another urgent job would have to wait for its like. */
  get isBusy(): boolean {
    return this.urgent.size > 0 || this.running.values().some(({ isUrgent }) => isUrgent);
  }

  /** Null if it was not wanted any more. */
  run(order: Order): Promise<Picture | null> {
    const task = { ...order, since: performance.now(), ...Promise.withResolvers<Picture | null>() };
    (task.isUrgent ? this.urgent : this.leisurely).add(task);
    // Jobs are asked for while a frame is drawn, which must not wait for a worker to start.
    queueMicrotask(() => this.dispatch());
    return task.promise;
  }

  /** A file that the confined process can decode is on its way. */
  expectStill(): void {
    this.first.confined.prepare();
  }

  dropUnwanted(): void {
    for (const queue of [this.urgent, this.leisurely]) {
      for (const task of queue) if (!task.isWanted() && queue.delete(task)) task.resolve(null);
    }
    for (const [decoder, task] of this.running) {
      if (task.isWanted()) continue;
      after(GRACE_MILLISECONDS, () => {
        if (this.running.get(decoder) === task && !task.isWanted()) decoder.abandon();
      });
    }
  }

  /** Ends the workers that have nothing to do, without the usual wait. */
  rest(): void {
    for (const decoder of [this.first, this.second]) {
      if (!this.running.has(decoder)) decoder.abandon();
    }
  }

  private dispatch(): void {
    const { first, second, running, urgent } = this;
    if (!this.isBusy) this.overruns = 0;
    if (!running.has(first)) this.start(first, urgent.size > 0 ? urgent : this.leisurely);
    const [next] = urgent;
    const isOverdue = next?.isLight && performance.now() - next.since > PATIENCE_MILLISECONDS;
    if (isOverdue && !running.has(second)) this.start(second, urgent);
  }

  private async start(decoder: Decoder, queue: Set<Task>): Promise<void> {
    const [task] = queue;
    if (!task) return;
    queue.delete(task);
    this.running.set(decoder, task);
    try {
      const job = await (task.isWanted() ? task.prepare() : null);
      task.resolve(job && task.isWanted() ? await decoder.run(job) : null);
    } catch (error) {
      task.reject(error);
      if (error instanceof Overrun && ++this.overruns >= MAX_OVERRUNS) {
        for (const other of this.urgent) other.reject(error);
        this.urgent.clear();
      }
    }
    this.running.delete(decoder);
    this.dispatch();
  }
}
