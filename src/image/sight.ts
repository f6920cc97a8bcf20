import { Signal } from "../lout/signal.ts";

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

  /** The page is not on show any more. */
  lose(): void {
    this.lastWholeFrame = this.frame + 1;
  }

  private endFrame(): void {
    if (this.isWhole) this.lastWholeFrame = Math.max(this.lastWholeFrame, this.frame);
    this.isInFrame = this.isWhole = false;
    if (this.wantsSurvey) this.survey();
    this.frameEnded.emit();
  }
}
