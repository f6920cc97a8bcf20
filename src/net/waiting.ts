// Waiting that can be given up.
import { LIMITS } from "../lout/limits.ts";
import { afterRunning, RunningTimer } from "../lout/running_time.ts";
import type { NetSetup } from "./settings.ts";

/** Calls `action` when the signal is aborted, or now if it has been. Returns a way to undo that. */
export function onAbort(signal: AbortSignal, action: () => void): () => void {
  if (signal.aborted) action();
  else signal.addEventListener("abort", action, { once: true });
  return () => signal.removeEventListener("abort", action);
}

/** Rejects with the signal's reason as soon as it is aborted. The work itself goes on. */
export function orAbort<Value>(work: Promise<Value>, signal: AbortSignal): Promise<Value> {
  return new Promise((resolve, reject) => {
    const undo = onAbort(signal, () => reject(signal.reason));
    work.then(resolve, reject).finally(undo);
  });
}

export function silenceSecondsOf(setup: NetSetup): number {
  return setup.silenceSeconds ?? LIMITS.silenceSeconds.value;
}

/** Fails the waits that it guards when none of them has ended for a number of seconds. */
export class SilenceWatch {
  private readonly waits = new Set<(error: unknown) => void>();
  private readonly timer = new RunningTimer();
  private isWatching = false;
  private pauses = 0;

  constructor(private readonly seconds: number, private readonly makeError: () => Error) {}

  guard<Value>(work: Promise<Value>): Promise<Value> {
    if (!this.isWatching) this.watch();
    else if (this.waits.size === 0) this.timer.renew();
    return new Promise((resolve, reject) => {
      this.waits.add(reject);
      work.finally(() => {
        this.waits.delete(reject);
        this.timer.renew();
      }).then(resolve, reject);
    });
  }

  /** Silence is not the other side's fault while it waits for `work` of ours. */
  async excuse<Value>(work: Promise<Value>): Promise<Value> {
    this.pauses++;
    try {
      return await work;
    } finally {
      this.pauses--;
      this.timer.renew();
    }
  }

  /** The other side has shown in some other way that it is at work. */
  renew(): void {
    this.timer.renew();
  }

  /** Fails every wait now. */
  interrupt(error: unknown): void {
    this.timer.cancel();
    this.isWatching = false;
    for (const reject of this.waits) reject(error);
    this.waits.clear();
  }

  private watch(): void {
    this.isWatching = true;
    this.timer.start(this.seconds * 1000, () => {
      if (this.waits.size === 0) this.isWatching = false;
      else if (this.pauses > 0) this.watch();
      else this.interrupt(this.makeError());
    });
  }
}

/** Null if `work` takes longer. */
export function within<Value>(milliseconds: number, work: Promise<Value>): Promise<Value | null> {
  return new Promise((resolve, reject) => {
    const cancel = afterRunning(milliseconds, () => resolve(null));
    work.then(resolve, reject).finally(cancel);
  });
}
