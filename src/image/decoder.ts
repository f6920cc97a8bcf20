import type { Size } from "../lout/geometry.ts";
import { describeLimit, type Limit, LIMITS } from "../lout/limits.ts";
import { RunningTimer } from "../lout/running_time.ts";
import {
  type Codec,
  codecOf,
  inputBuffers,
  type Job,
  type Picture,
  type Supplies,
} from "./jobs.ts";
import { ConfinedDecoder } from "./confined/decoder.ts";
import { SIDE_FILES } from "./side_files.ts";
import { readCodec, readFonts } from "./supplies.ts";

export interface Request {
  readonly job: Job;
  readonly supplies: Supplies;
}

export type Reply =
  | { readonly picture: Picture }
  /** By the limit of SVG's script, which also counts time for which the process was stopped. */
  | { readonly wasInterrupted: true }
  /** After a fatal error the worker's WebAssembly memory cannot be trusted. */
  | { readonly message: string; readonly isFatal: boolean };

interface Task extends PromiseWithResolvers<Picture | null> {
  readonly job: Job;
}

export interface TimeLimits {
  readonly svgTime: Limit;
  readonly imageDecodingTime: Limit;
}

/** A worker that has had nothing to do for this long is ended, which gives its memory back. */
const IDLE_MILLISECONDS = 8000;

/** WebAssembly never gives memory back, so a worker is ended after a picture larger than this. */
const MAX_ORDINARY_PIXELS = 16_000_000;

export const isOrdinary = ({ width, height }: Size): boolean =>
  width * height <= MAX_ORDINARY_PIXELS;

/** A job took too long. */
export class Overrun extends Error {}

/**
 * Runs jobs one at a time, in the confined process or else on a thread without permissions, and
 * ends any that takes too long.
 */
export class Decoder {
  readonly confined = new ConfinedDecoder();
  private worker: Worker | null = null;
  /** Those that the worker has been sent. */
  private readonly codecs = new Set<Codec>();
  private running: Task | null = null;
  private readonly timer = new RunningTimer();

  constructor(private readonly limits: TimeLimits = LIMITS) {}

  /** Null if it was abandoned. */
  run(job: Job): Promise<Picture | null> {
    const task = this.running = { job, ...Promise.withResolvers<Picture | null>() };
    const limit = job.kind === "svg" ? this.limits.svgTime : this.limits.imageDecodingTime;
    this.timer.start(limit.value, () => {
      task.reject(new Overrun(`it is past ${describeLimit(limit)}`));
      this.abandon();
    });
    this.start(task);
    return task.promise;
  }

  /** Ends the worker, whatever it is doing. */
  abandon(): void {
    this.running?.resolve(null);
    this.running = null;
    this.timer.cancel();
    this.endWorker();
    this.confined.end();
  }

  private endWorker(): void {
    this.worker?.terminate();
    this.worker = null;
    this.codecs.clear();
  }

  private start(task: Task): void {
    this.send(task).catch((error: Error) => {
      if (task === this.running) this.finish({ message: error.message, isFatal: true });
    });
  }

  private async send(task: Task): Promise<void> {
    const { job } = task;
    const picture = job.kind === "raster" ? await this.confined.run(job) : null;
    if (task !== this.running) return;
    if (picture) return this.finish({ picture });
    const worker = this.worker ??= this.startWorker();
    const fonts: Supplies["fonts"] = job.kind === "svg" && job.fonts
      ? await readFonts(job.fonts.files)
      : new Map();
    if (task !== this.running) return;
    const name = codecOf(job);
    const codec = name && !this.codecs.has(name) ? readCodec(name) : null;
    if (name) this.codecs.add(name);
    const buffers = [codec, ...fonts.values()].flatMap((bytes) => bytes?.buffer ?? []);
    buffers.push(...inputBuffers(job));
    worker.postMessage({ job, supplies: { codec, fonts } } satisfies Request, buffers);
  }

  private startWorker(): Worker {
    const worker = new Worker(SIDE_FILES.worker, {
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

  private finish(reply: Reply): void {
    const { running } = this;
    if (!running) return this.abandon();
    if ("wasInterrupted" in reply) {
      // Our own timer goes on, and ends the job if its time is really up.
      this.endWorker();
      return this.start(running);
    }
    this.running = null;
    if ("picture" in reply) running.resolve(reply.picture);
    else running.reject(new Error(reply.message));
    const isExhausted = running.job.kind === "raster" && !isOrdinary(running.job.header);
    if (isExhausted || "isFatal" in reply && reply.isFatal) this.abandon();
    else this.timer.start(IDLE_MILLISECONDS, () => this.endWorker());
  }
}
