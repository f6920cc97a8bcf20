import { pause } from "./timer.ts";

/** How long nothing must have happened before the user is taken to be reading. */
const QUIET_MS = 300;

/** Work that the user would notice while scrolling, put off until things are still. */
export class QuietTask {
  private isWaiting = false;
  private lastStir = 0;

  /** Something that keeps moving delays `work` by `longestWaitMs` at most. */
  constructor(private readonly longestWaitMs: number, private readonly work: () => void) {}

  request(): void {
    this.postpone();
    if (!this.isWaiting) this.waitForQuiet();
  }

  postpone(): void {
    this.lastStir = performance.now();
  }

  private async waitForQuiet(): Promise<void> {
    this.isWaiting = true;
    const latest = performance.now() + this.longestWaitMs;
    for (let left = QUIET_MS; left > 0;) {
      await pause(left);
      left = Math.min(this.lastStir + QUIET_MS, latest) - performance.now();
    }
    this.isWaiting = false;
    this.work();
  }
}
