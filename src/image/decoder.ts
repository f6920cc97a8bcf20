import { describeLimit, type Limit, LIMITS } from "../lout/limits.ts";
import { Timer } from "../lout/timer.ts";
import type { Job, Picture } from "./jobs.ts";

export type Reply =
  | { readonly picture: Picture }
  /** After a fatal error the worker's WebAssembly memory cannot be trusted. */
  | { readonly message: string; readonly isFatal: boolean };

interface Task extends PromiseWithResolvers<Picture> {
  readonly job: Job;
}

export interface TimeLimits {
  readonly svgTime: Limit;
  readonly imageDecodingTime: Limit;
}

/** A worker that has had nothing to do for this long is ended, which gives its memory back. */
const IDLE_MILLISECONDS = 8000;

/** A page may hold any number of endless pictures, so after this many the rest are not tried. */
const MAX_OVERRUNS = 2;

/** Runs jobs one at a time on another thread, and ends any that takes too long. */
export class Decoder {
  private worker: Worker | null = null;
  private running: Task | null = null;
  private readonly queue: Task[] = [];
  /** How many jobs have run out of time since the queue was last empty. */
  private overruns = 0;
  private readonly timer = new Timer();

  constructor(private readonly limits: TimeLimits = LIMITS) {}

  run(job: Job): Promise<Picture> {
    const task = { job, ...Promise.withResolvers<Picture>() };
    // Jobs are asked for while a frame is drawn, which must not wait for a worker to start.
    if (this.queue.push(task) === 1) queueMicrotask(() => this.running || this.startNext());
    return task.promise;
  }

  /** Ends the worker once it has nothing to do, without the usual wait. */
  rest(): void {
    if (!this.running) this.stopWorker();
  }

  private startNext(): void {
    // The newest request is the likeliest to be still in sight.
    const task = this.running = this.queue.pop() ?? null;
    if (!task) {
      this.overruns = 0;
      if (this.worker) this.timer.start(IDLE_MILLISECONDS, () => this.stopWorker());
      return;
    }
    const limit = task.job.kind === "svg" ? this.limits.svgTime : this.limits.imageDecodingTime;
    this.timer.start(limit.value, () => this.giveUp(`it is past ${describeLimit(limit)}`));
    (this.worker ??= this.startWorker()).postMessage(task.job);
  }

  private startWorker(): Worker {
    const worker = new Worker(new URL("./decoder_worker.ts", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (worker === this.worker) this.finish(data);
    };
    worker.onerror = (event) => {
      event.preventDefault();
      if (worker === this.worker) this.finish({ message: event.message, isFatal: true });
    };
    return worker;
  }

  private stopWorker(): void {
    this.timer.cancel();
    this.worker?.terminate();
    this.worker = null;
  }

  private giveUp(message: string): void {
    if (++this.overruns >= MAX_OVERRUNS) {
      for (const task of this.queue.splice(0)) task.reject(new Error(message));
    }
    this.finish({ message, isFatal: true });
  }

  private finish(reply: Reply): void {
    if ("picture" in reply) this.running?.resolve(reply.picture);
    else {
      if (reply.isFatal) this.stopWorker();
      this.running?.reject(new Error(reply.message));
    }
    this.startNext();
  }
}
