import { pause } from "../../lout/timer.ts";

/** How long no window must have drawn before the user is taken to be reading. */
const QUIET_MS = 300;
/** A page with something that keeps moving is never quiet. */
const LONGEST_WAIT_MS = 10_000;

/** Gives memory back after work that leaves much garbage, once the user would not notice. */
export class Housekeeping {
  private isWaiting = false;
  private lastFrameTime = 0;

  constructor(private readonly isLoading: () => boolean) {}

  /** A page has been loaded or dropped. */
  request(): void {
    this.frameShown();
    if (!this.isWaiting) this.waitForQuiet();
  }

  frameShown(): void {
    this.lastFrameTime = performance.now();
  }

  private async waitForQuiet(): Promise<void> {
    this.isWaiting = true;
    const latest = performance.now() + LONGEST_WAIT_MS;
    for (let left = QUIET_MS; left > 0;) {
      await pause(left);
      left = Math.min(this.lastFrameTime + QUIET_MS, latest) - performance.now();
    }
    this.isWaiting = false;
    // The end of the load will ask again.
    if (!this.isLoading()) await (await import("../../fltk_like/memory.ts")).giveMemoryBack();
  }
}
