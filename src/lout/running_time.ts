// Time limits that leave out the time for which the process was stopped or the machine asleep.
import type { Disconnect } from "./signal.ts";
import { Timer } from "./timer.ts";

/** No step counts for more than its planned length, so a stop takes at most one from the limit. */
const STEPS = 10;

/** A `Timer` for giving up on something, which can have done nothing while we were stopped. */
export class RunningTimer {
  private readonly timer = new Timer();
  private spent = 0;
  private countedUntil = 0;

  start(milliseconds: number, action: () => void): void {
    const step = (): void => {
      const length = Math.min(milliseconds / STEPS, milliseconds - this.spent);
      this.timer.start(length, () => {
        const now = performance.now();
        this.spent += Math.min(now - this.countedUntil, length);
        this.countedUntil = now;
        if (this.spent < milliseconds) step();
        else action();
      });
    };
    this.renew();
    step();
  }

  /** Counts from now. It is cheap enough for every chunk of a stream. */
  renew(): void {
    this.spent = 0;
    this.countedUntil = performance.now();
  }

  cancel(): void {
    this.timer.cancel();
  }
}

export function afterRunning(milliseconds: number, action: () => void): Disconnect {
  const timer = new RunningTimer();
  if (Number.isFinite(milliseconds)) timer.start(milliseconds, action);
  return () => timer.cancel();
}

/** As `AbortSignal.timeout`. */
export function runningTimeout(milliseconds: number): [timeout: AbortSignal, cancel: Disconnect] {
  const controller = new AbortController();
  return [controller.signal, afterRunning(milliseconds, () => controller.abort())];
}
