// Bounds the memory of decoded pictures. An image keeps its file, and decodes it again if need be.
import type { Imgbuf } from "../dw/core/imgbuf.ts";

/** A place for one decoded picture. It holds nothing else, so the cache keeps no page alive. */
export class Slot {
  buffer: Imgbuf | null = null;
  /** The last frame that wanted it. */
  frame = 0;
  /** The buffer's size when the cache last counted it. */
  bytes = 0;
  owner: symbol | undefined;
}

export class PixelCache {
  /** The filled slots, least recently drawn first. */
  private readonly slots = new Set<Slot>();
  private total = 0;
  private frame = 0;
  private isInFrame = false;

  constructor(private readonly maxBytes: number) {}

  /** A frame's scaled copies count from its end. */
  get byteLength(): number {
    return this.total;
  }

  /** What the slot holds. Filled or not, it is safe from eviction until another frame is drawn. */
  use(slot: Slot): Imgbuf | null {
    if (!this.isInFrame) {
      this.isInFrame = true;
      this.frame++;
      queueMicrotask(() => {
        this.isInFrame = false;
        this.recount();
        this.trim();
      });
    }
    slot.frame = this.frame;
    if (this.slots.delete(slot)) this.slots.add(slot);
    return slot.buffer;
  }

  fill(slot: Slot, buffer: Imgbuf): void {
    this.empty(slot);
    slot.buffer = buffer;
    this.total += slot.bytes = buffer.byteLength;
    // It is about to be drawn, even if another frame has come in between.
    slot.frame = this.frame;
    this.slots.add(slot);
    this.trim();
  }

  empty(slot: Slot): void {
    slot.buffer?.unref();
    slot.buffer = null;
    this.total -= slot.bytes;
    slot.bytes = 0;
    this.slots.delete(slot);
  }

  release(owner: symbol): void {
    for (const slot of this.slots) if (slot.owner === owner) this.empty(slot);
  }

  /** Evicting what is on show would only have it decoded again, without end. */
  private trim(): void {
    for (const slot of this.slots) {
      if (this.total <= this.maxBytes || slot.frame === this.frame) return;
      this.empty(slot);
    }
  }

  /** Drawing adds scaled copies to a buffer. */
  private recount(): void {
    this.total = 0;
    for (const slot of this.slots) this.total += slot.bytes = slot.buffer?.byteLength ?? 0;
  }
}
