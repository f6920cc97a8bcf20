// Timers that do not keep the process alive. Deno's first `setTimeout` loads Node's timers, which
// costs about 8 ms and 3 MB, so nothing on the way to the first page may call it.
import type { Disconnect } from "./signal.ts";

/** Resolves after pending events, by the cheapest request to another thread. A timer waits 2 ms. */
export async function nextTurn(): Promise<void> {
  await Deno.realPath("/");
}

export function after(milliseconds: number, action: () => void): Disconnect {
  if (milliseconds <= 0) {
    let isWanted = true;
    nextTurn().then(() => isWanted && action());
    return () => isWanted = false;
  }
  const signal = AbortSignal.timeout(Math.ceil(milliseconds));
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
