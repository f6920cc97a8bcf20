// Deno's first `setTimeout` loads Node's timers, which costs about 8 ms and 3 MB, so nothing on the
// way to the first page may call it. These timers do without.
import type { Disconnect } from "./signal.ts";

/** More than it takes Deno to pass on an answer that it already has. */
const PROMISE_STEPS = 8;

/**
 * Resolves after pending events, by the cheapest request to another thread. A timer waits 2 ms, which
 * adds 3 to 5% to a large page's load, and with `setImmediate` or a `MessageChannel` sockets go
 * unheard for 30 to 60 turns. On a busy or single core, the thread may answer before the event loop
 * has run. A timer must then do.
 */
export async function nextTurn(): Promise<void> {
  let isAnswered = false;
  const answer = Deno.realPath("/").then(() => isAnswered = true);
  for (let step = 0; step < PROMISE_STEPS; step++) await null;
  if (!isAnswered) await answer;
  else await pause(1);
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

export function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => after(milliseconds, resolve));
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
