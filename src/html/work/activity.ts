import { Signal } from "../../lout/signal.ts";

/** The loads that a document waits for. */
export class Activity {
  readonly changed = new Signal();
  readonly failed = new Signal<[error: Error]>();
  private controller = new AbortController();
  private outstanding = 0;
  private waiters: (() => void)[] = [];

  /** For a load that starts now. */
  get signal(): AbortSignal {
    return this.controller.signal;
  }

  get count(): number {
    return this.outstanding;
  }

  get isBusy(): boolean {
    return this.outstanding > 0;
  }

  /** A rejection is a fault of ours, and is reported by `failed`. */
  track(work: Promise<unknown>): void {
    if (++this.outstanding === 1) this.changed.emit();
    work.catch((error) => this.fail(error)).finally(() => {
      if (--this.outstanding > 0) return;
      this.changed.emit();
      for (const wake of this.waiters.splice(0)) wake();
    });
  }

  fail(error: unknown): void {
    this.failed.emit(error instanceof Error ? error : new Error(String(error)));
  }

  async idle(): Promise<void> {
    while (this.isBusy) await new Promise<void>((resolve) => this.waiters.push(resolve));
  }

  /** Aborts the loads so far. Others may start afterwards. */
  abort(): void {
    const { controller } = this;
    this.controller = new AbortController();
    controller.abort();
  }
}

/** Settles as `work` does, or with null as soon as `signal` is aborted. */
export function unlessAborted<T>(work: Promise<T>, signal: AbortSignal): Promise<T | null> {
  return new Promise((resolve, reject) => {
    const giveUp = (): void => resolve(null);
    if (signal.aborted) giveUp();
    signal.addEventListener("abort", giveUp, { once: true });
    work.then(resolve, reject).finally(() => signal.removeEventListener("abort", giveUp));
  });
}
