import { describeLimit, type Limit, LIMITS } from "../lout/limits.ts";
import { RunningTimer } from "../lout/running_time.ts";
import { type Codec, codecOf, type Job, type Picture, type Supplies } from "./jobs.ts";
import { readCodec, readFonts } from "./supplies.ts";

export interface Request {
  readonly job: Job;
  readonly supplies: Supplies;
}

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

/** WebAssembly never gives memory back, so a worker is ended after a picture larger than this. */
const MAX_ORDINARY_PIXELS = 16_000_000;

const isExhausting = (job: Job): boolean =>
  job.kind === "raster" && job.header.width * job.header.height > MAX_ORDINARY_PIXELS;

/** Runs jobs one at a time on a thread without permissions, and ends any that takes too long. */
export class Decoder {
  private worker: Worker | null = null;
  /** Those that the worker has been sent. */
  private readonly codecs = new Set<Codec>();
  private running: Task | null = null;
  private readonly queue: Task[] = [];
  /** How many jobs have run out of time since the queue was last empty. */
  private overruns = 0;
  private readonly timer = new RunningTimer();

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
    this.send(task).catch((error: Error) => {
      if (task === this.running) this.finish({ message: error.message, isFatal: true });
    });
  }

  private async send(task: Task): Promise<void> {
    const { job } = task;
    const worker = this.worker ??= this.startWorker();
    const fonts: Supplies["fonts"] = job.kind === "svg" && job.fonts
      ? await readFonts(job.fonts.files)
      : new Map();
    if (task !== this.running) return;
    const name = codecOf(job);
    const codec = name && !this.codecs.has(name) ? readCodec(name) : null;
    if (name) this.codecs.add(name);
    const buffers = [codec, ...fonts.values()].flatMap((bytes) => bytes?.buffer ?? []);
    worker.postMessage({ job, supplies: { codec, fonts } } satisfies Request, buffers);
  }

  private startWorker(): Worker {
    const worker = new Worker(new URL("./decoder_worker.ts", import.meta.url), {
      type: "module",
      deno: { permissions: "none" },
    });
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
    this.codecs.clear();
  }

  private giveUp(message: string): void {
    if (++this.overruns >= MAX_OVERRUNS) {
      for (const task of this.queue.splice(0)) task.reject(new Error(message));
    }
    this.finish({ message, isFatal: true });
  }

  private finish(reply: Reply): void {
    const { running } = this;
    if (!running) return this.stopWorker();
    if ("picture" in reply) running.resolve(reply.picture);
    else running.reject(new Error(reply.message));
    if (isExhausting(running.job) || "isFatal" in reply && reply.isFatal) this.stopWorker();
    this.startNext();
  }
}
