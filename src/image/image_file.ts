import { describeLimit, LIMITS } from "../lout/limits.ts";
import { Blocks } from "./blocks.ts";
import type { FileShelf } from "./file_shelf.ts";
import { noRoom } from "./pixel_cache.ts";

/** Asks for an image's file once more. */
export type Refetch = (signal: AbortSignal) => Promise<AsyncIterable<Uint8Array>>;

/** An image's bytes, charged to its page. If they can be fetched again, they may be let go. */
export class ImageFile {
  /** Null while it is let go. */
  bytes: Blocks | null = new Blocks();
  /** What the page has been charged for it. */
  length = 0;
  /** Whether its first transfer has ended. */
  isComplete = false;
  /** Whether the bytes are from a later transfer, which may have brought another picture. */
  isRefetched = false;
  private lending: Promise<unknown> = Promise.resolve();
  private isDisposed = false;

  constructor(private readonly shelf: FileShelf, private readonly refetch?: Refetch) {}

  /** Whether that many more bytes are worth keeping. Older files give way to one that is wanted. */
  makeRoom(count: number, isWanted: boolean): boolean {
    const { shelf } = this;
    if (isWanted) shelf.evict(() => !shelf.hasRoomFor(count));
    return !this.refetch || shelf.hasRoomFor(count);
  }

  /** Throws if they are past a limit. */
  append(chunk: Uint8Array): void {
    if (this.length + chunk.length > LIMITS.imageBytes.value) {
      throw new Error(`it is past ${describeLimit(LIMITS.imageBytes)}`);
    }
    if (!this.shelf.take(chunk.length)) throw noRoom();
    (this.bytes ??= new Blocks()).append(chunk);
    this.length += chunk.length;
  }

  end(): void {
    this.isComplete = true;
    this.bytes?.trim();
    this.offer();
  }

  letGo(): void {
    this.shelf.spare.delete(this);
    this.shelf.release(this.length);
    this.length = 0;
    this.bytes = null;
  }

  dispose(): void {
    this.isDisposed = true;
    this.letGo();
  }

  /** Keeps the bytes for `use`, fetching them if need be. Null if they ceased to be wanted first. */
  lend<Result>(isWanted: () => boolean, use: () => Promise<Result>): Promise<Result | null> {
    const result = this.lending.then(async () => {
      this.shelf.spare.delete(this);
      try {
        if (this.bytes) return await use();
        return await this.shelf.inTurn(async () => await this.restore(isWanted) ? use() : null);
      } finally {
        this.offer();
      }
    });
    // The result is not kept, as it holds pixels.
    this.lending = result.then(() => {}, () => {});
    return result;
  }

  private offer(): void {
    if (this.refetch && this.isComplete && this.bytes) this.shelf.spare.add(this);
  }

  private async restore(isWanted: () => boolean): Promise<boolean> {
    const { signal } = this.shelf;
    const goesOn = (): boolean => isWanted() && !this.isDisposed && !signal.aborted;
    if (!this.refetch || !goesOn()) return false;
    this.isRefetched = true;
    try {
      for await (const chunk of await this.refetch(signal)) {
        if (!goesOn()) break;
        this.makeRoom(chunk.length, true);
        this.append(chunk);
      }
      if (goesOn() && !this.bytes) throw new Error("its file has become empty");
    } catch (error) {
      this.letGo();
      if (goesOn()) throw error;
    }
    if (goesOn()) this.bytes?.trim();
    else this.letGo();
    return this.bytes !== null;
  }
}
