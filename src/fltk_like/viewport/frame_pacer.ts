import type { Layout } from "../../dw/layout.ts";
import { SLICE_MS } from "./layout_pacer.ts";

/** Lays out the frames of a page that have been in sight. They share one slice for each picture. */
export class FramePacer {
  private readonly waiting = new Set<Layout>();
  private room = 0;
  private hasGivenWay = false;

  constructor(private readonly requestPicture: () => void) {}

  /** Before each picture. The answer to input goes first, but never twice in a row. */
  work(answersInput: boolean): void {
    this.hasGivenWay = answersInput && this.waiting.size > 0 && !this.hasGivenWay;
    this.room = this.hasGivenWay ? 0 : SLICE_MS / 2;
    for (const frame of this.waiting) this.update(frame);
  }

  update(frame: Layout): void {
    if (frame.needsUpdate && this.room > 0) {
      const start = performance.now();
      frame.update(start + this.room);
      this.room -= performance.now() - start;
    }
    if (!frame.needsUpdate) return void this.waiting.delete(frame);
    this.waiting.add(frame);
    this.requestPicture();
  }

  /** The page has left the window. */
  clear(): void {
    this.waiting.clear();
  }
}
