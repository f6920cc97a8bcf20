import { copyBetweenEvents } from "./blocks.ts";
import type { Header } from "./header.ts";
import { type Animation, type FrameJob, type Picture, type Pixels, withData } from "./jobs.ts";

/** For a frame's description and its palette. */
const FRAME_OVERHEAD = 1500;

/** How far an animation has got. */
export class Playback {
  readonly byteLength: number;
  /** Counts on through the repeats. */
  private shown = 0;
  private backdrop: Pixels | null;
  /** When the next frame is due, on `performance.now`'s clock. */
  private due: number;
  private hasEnded = false;

  constructor(private readonly animation: Animation, first: Picture) {
    const { frames } = animation;
    this.backdrop = first.backdrop ?? null;
    this.due = performance.now() + frames[0].duration;
    this.byteLength = frames.reduce(
      (sum, frame) => sum + frame.source.data.length + FRAME_OVERHEAD,
      this.backdrop?.byteLength ?? 0,
    );
  }

  /** Whether there is a frame to come. */
  get isRunning(): boolean {
    const { frames, plays } = this.animation;
    return !this.hasEnded && this.shown + 1 < frames.length * plays;
  }

  untilDue(): Promise<void> {
    return new Promise((resolve) => setTimeout(resolve, Math.max(0, this.due - performance.now())));
  }

  /** The backdrop goes with the job. If its picture never `arrived`, the play starts again. */
  async nextJob(header: Header, reduction: number): Promise<FrameJob> {
    const { frames, colors } = this.animation;
    const { backdrop } = this;
    this.shown += backdrop ? 1 : -(this.shown % frames.length);
    this.backdrop = null;
    const index = this.shown % frames.length;
    const frame = withData(frames[index], await copyBetweenEvents([frames[index].source.data]));
    this.due = performance.now() + frame.duration;
    return { kind: "frame", header, frame, colors, backdrop: index ? backdrop : null, reduction };
  }

  arrived(picture: Picture): void {
    this.backdrop = picture.backdrop ?? null;
  }

  end(): void {
    this.hasEnded = true;
  }
}
