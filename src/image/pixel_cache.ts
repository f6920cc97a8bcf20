// Bounds the memory of decoded pictures. An image decodes its file again if need be.
import type { Imgbuf } from "../dw/graphics/imgbuf.ts";
import { describeLimit, LIMITS } from "../lout/limits.ts";
import type { MemoryBudget } from "../lout/memory_budget.ts";
import type { Sight } from "./sight.ts";

/** The page that a picture is in. */
export interface Owner {
  readonly budget: MemoryBudget;
  readonly sight: Sight;
}

interface Weighed {
  readonly byteLength: number;
}

export const noRoom = (): Error => new Error(`it is past ${describeLimit(LIMITS.pageMemory)}`);

/** A place for one decoded picture. */
export class Slot<Extra extends Weighed = Weighed> {
  buffer: Imgbuf | null = null;
  /** What is kept, counted and dropped with the pixels: the rest of an animation. */
  extra: Extra | null = null;
  /** What its owner's budget has been charged. */
  bytes = 0;
  /** Once closed, it is not wanted or filled again. */
  isClosed = false;
  private frame = 0;

  /** `refused` is called when the owner's budget has no room for it. */
  constructor(readonly owner: Owner, readonly refused: (error: Error) => void) {}

  get isInSight(): boolean {
    return !this.isClosed && this.owner.sight.includes(this.frame);
  }

  /** What it holds, for the frame being drawn. */
  use(): Imgbuf | null {
    this.frame = this.owner.sight.stamp();
    return this.buffer;
  }
}

export class PixelCache {
  /** The filled slots, least recently drawn first. */
  private readonly slots = new Set<Slot>();
  /** Those that were drawn since they were last weighed. */
  private readonly drawn = new Set<Slot>();
  private total = 0;

  constructor(private readonly maxBytes: number) {}

  /** A frame's scaled copies count from its end. */
  get byteLength(): number {
    return this.total;
  }

  get isOverfull(): boolean {
    return this.total > this.maxBytes;
  }

  use(slot: Slot): Imgbuf | null {
    if (this.slots.delete(slot)) {
      this.slots.add(slot);
      this.drawn.add(slot);
    }
    return slot.use();
  }

  fill(slot: Slot, buffer: Imgbuf): void {
    slot.buffer?.unref();
    slot.buffer = buffer;
    this.slots.add(slot);
    this.weigh(slot);
  }

  close(slot: Slot): void {
    slot.isClosed = true;
    this.empty(slot);
  }

  /** Drawing adds scaled copies to a buffer, so this follows each frame. */
  settle(): void {
    for (const slot of this.drawn) this.weigh(slot);
    this.drawn.clear();
    this.evict(() => this.isOverfull);
  }

  /** Evicting what is on show would only have it decoded again, without end. */
  evict(isNeeded: () => boolean, owner?: Owner): void {
    for (const slot of this.slots) {
      if (!isNeeded()) return;
      if (!slot.isInSight && (!owner || slot.owner === owner)) this.empty(slot);
    }
  }

  private empty(slot: Slot): void {
    slot.buffer?.unref();
    slot.buffer = slot.extra = null;
    slot.owner.budget.release(slot.bytes);
    this.total -= slot.bytes;
    slot.bytes = 0;
    this.slots.delete(slot);
  }

  private weigh(slot: Slot): void {
    const { buffer, extra, owner: { budget } } = slot;
    const growth = (buffer?.byteLength ?? 0) + (extra?.byteLength ?? 0) - slot.bytes;
    if (growth <= 0) budget.release(-growth);
    else if (!slot.isInSight) return this.empty(slot);
    else if (!budget.take(growth)) {
      this.empty(slot);
      return slot.refused(noRoom());
    }
    slot.bytes += growth;
    this.total += growth;
  }
}
