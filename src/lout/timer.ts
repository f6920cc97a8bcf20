// Timers that do not keep the process alive. Deno's first `setTimeout` loads Node's timers, which
// costs about 8 ms and 3 MB, so nothing on the way to the first page may call it.
import type { Disconnect } from "./signal.ts";

export function after(milliseconds: number, action: () => void): Disconnect {
  const signal = AbortSignal.timeout(Math.max(0, Math.ceil(milliseconds)));
  signal.addEventListener("abort", action, { once: true });
  return () => signal.removeEventListener("abort", action);
}

/** Has at most one action pending. */
export class Timer {
  private disconnect: Disconnect | null = null;

  start(milliseconds: number, action: () => void): void {
    this.cancel();
    this.disconnect = after(milliseconds, () => action());
  }

  cancel(): void {
    this.disconnect?.();
    this.disconnect = null;
  }
}
