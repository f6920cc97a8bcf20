import { Signal } from "../lout/signal.ts";
import { Timer } from "../lout/timer.ts";

/** A whole frame takes several times as long as a step of scrolling. */
const USUAL_REST_MILLISECONDS = 500;

/**
 * Knows which of a page's pictures are out of sight. Most frames repaint only a part of the view,
 * so that is sure only of a picture that was left out of a whole frame and has not been drawn since.
 */
export class Sight {
  /** The receiver sees to it that the next frame repaints the whole view. */
  readonly wholeFrameWanted = new Signal();
  readonly frameEnded = new Signal();
  private frame = 0;
  private lastWholeFrame = 1;
  private isInFrame = false;
  /** Of the frame in hand, or else the next. */
  private isWhole = true;
  private wantsSurvey = false;
  private lastWholeTime = -Infinity;
  private readonly timer = new Timer();

  /** The number of the frame being drawn, which is all that is drawn in one go. */
  stamp(): number {
    if (this.isInFrame) return this.frame;
    this.isInFrame = true;
    queueMicrotask(() => this.endFrame());
    return ++this.frame;
  }

  /** Whether a picture that was last drawn in `frame` may still be in sight. */
  includes(frame: number): boolean {
    return frame >= this.lastWholeFrame;
  }

  /** Finds out anew, by the end of the next frame. */
  survey(): void {
    if (this.isWhole) return;
    this.wantsSurvey = this.isInFrame;
    if (this.isInFrame) return;
    this.isWhole = true;
    this.wholeFrameWanted.emit();
  }

  /** The same, but not within moments of the last time. */
  surveySoon(): void {
    const rest = this.lastWholeTime + USUAL_REST_MILLISECONDS - performance.now();
    if (rest <= 0) this.survey();
    else this.timer.start(rest, () => this.survey());
  }

  /** The page is not on show any more. */
  lose(): void {
    this.timer.cancel();
    this.lastWholeFrame = this.frame + 1;
  }

  private endFrame(): void {
    if (this.isWhole) {
      this.lastWholeFrame = Math.max(this.lastWholeFrame, this.frame);
      this.lastWholeTime = performance.now();
      this.timer.cancel();
    }
    this.isInFrame = this.isWhole = false;
    if (this.wantsSurvey) this.survey();
    this.frameEnded.emit();
  }
}
