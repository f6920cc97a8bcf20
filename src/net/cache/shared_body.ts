/** One stream of bytes for any number of readers, pulled at the pace of the fastest. */
export class SharedBody {
  size = 0;
  state: "open" | "complete" | "failed" = "open";
  private chunks: Uint8Array[] = [];
  /** How many chunks have been dropped from the front. */
  private dropped = 0;
  private isRetained = true;
  private error: unknown;
  private pulling: Promise<void> | null = null;
  private readonly cursors = new Set<Cursor>();
  private source: AsyncIterator<Uint8Array> | null = null;

  /** `changed` is called after each chunk, and at the end. */
  constructor(private readonly changed: () => void = () => {}) {}

  /** Must come before the first read. */
  connect(source: AsyncIterable<Uint8Array>): void {
    this.source = source[Symbol.asyncIterator]();
  }

  /** Registers a reader at the start. Possible only while the body is retained. */
  openCursor(): Cursor {
    const cursor = { position: 0 };
    this.cursors.add(cursor);
    return cursor;
  }

  closeCursor(cursor: Cursor): void {
    this.cursors.delete(cursor);
  }

  get hasReaders(): boolean {
    return this.cursors.size > 0;
  }

  /** No more readers will come, so what all have read can go. */
  stopRetaining(): void {
    this.isRetained = false;
  }

  /** Null at the end. What arrived before a failure is read first. */
  async read(cursor: Cursor): Promise<Uint8Array | null> {
    while (cursor.position - this.dropped >= this.chunks.length) {
      if (this.state === "failed") throw this.error;
      if (this.state === "complete") return null;
      await (this.pulling ??= this.pull().finally(() => this.pulling = null));
    }
    const chunk = this.chunks[cursor.position++ - this.dropped];
    if (!this.isRetained) this.dropWhatAllHaveRead();
    return chunk;
  }

  /** The whole of a complete, retained body. */
  get content(): readonly Uint8Array[] {
    return this.chunks;
  }

  private async pull(): Promise<void> {
    try {
      const next = await this.source!.next();
      if (next.done) this.state = "complete";
      else {
        this.chunks.push(next.value);
        this.size += next.value.length;
      }
    } catch (error) {
      this.state = "failed";
      this.error = error;
    }
    if (this.state !== "open") this.source = null;
    this.changed();
  }

  private dropWhatAllHaveRead(): void {
    let slowest = this.dropped + this.chunks.length;
    for (const { position } of this.cursors) slowest = Math.min(slowest, position);
    // Only once half can go, or a reader far behind would copy the list for each chunk.
    if (2 * (slowest - this.dropped) < this.chunks.length) return;
    this.chunks = this.chunks.slice(slowest - this.dropped);
    this.dropped = slowest;
  }
}

export interface Cursor {
  position: number;
}
