// Waiting that can be given up.
import { LIMITS } from "../lout/limits.ts";
import { after } from "../lout/timer.ts";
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
  private lastSign = 0;
  private pauses = 0;
  private cancelTimer: (() => void) | null = null;

  constructor(private readonly seconds: number, private readonly makeError: () => Error) {}

  guard<Value>(work: Promise<Value>): Promise<Value> {
    if (this.waits.size === 0) this.lastSign = performance.now();
    this.cancelTimer ??= after(this.seconds * 1000, () => this.check());
    return new Promise((resolve, reject) => {
      this.waits.add(reject);
      work.finally(() => {
        this.waits.delete(reject);
        this.lastSign = performance.now();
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
      this.lastSign = performance.now();
    }
  }

  /** Fails every wait now. */
  interrupt(error: unknown): void {
    this.cancelTimer?.();
    this.cancelTimer = null;
    for (const reject of this.waits) reject(error);
    this.waits.clear();
  }

  private check(): void {
    this.cancelTimer = null;
    if (this.waits.size === 0) return;
    const silence = this.pauses > 0 ? 0 : performance.now() - this.lastSign;
    const left = this.seconds * 1000 - silence;
    if (left > 0) this.cancelTimer = after(left, () => this.check());
    else this.interrupt(this.makeError());
  }
}

/** Null if `work` takes longer. */
export function within<Value>(milliseconds: number, work: Promise<Value>): Promise<Value | null> {
  return new Promise((resolve, reject) => {
    const cancel = Number.isFinite(milliseconds)
      ? after(milliseconds, () => resolve(null))
      : undefined;
    work.then(resolve, reject).finally(cancel);
  });
}
