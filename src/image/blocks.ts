import { concat } from "../lout/concat.ts";
import { nextTurn } from "../lout/timer.ts";

const MAX_BLOCK_BYTES = 1 << 20;
const BYTES_PER_TURN = 2 << 20;

/** Joins `parts` in a buffer of their own. */
export async function copyBetweenEvents(
  parts: readonly Uint8Array[],
): Promise<Uint8Array<ArrayBuffer>> {
  const whole = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0, nextPause = BYTES_PER_TURN;
  for (const part of parts) {
    for (let start = 0; start < part.length; start += BYTES_PER_TURN) {
      if (at >= nextPause) {
        nextPause = at + BYTES_PER_TURN;
        await nextTurn();
      }
      const piece = part.subarray(start, start + BYTES_PER_TURN);
      whole.set(piece, at);
      at += piece.length;
    }
  }
  return whole;
}

/** Bytes that grow without being moved, since moving a large file would hold the window up. */
export class Blocks {
  length = 0;
  private readonly full: Uint8Array[] = [];
  private last = new Uint8Array(0);
  private used = 0;

  append(bytes: Uint8Array): void {
    const fitting = Math.min(bytes.length, this.last.length - this.used);
    this.last.set(bytes.subarray(0, fitting), this.used);
    this.used += fitting;
    if (fitting < bytes.length) {
      if (this.used > 0) this.full.push(this.last);
      this.used = bytes.length - fitting;
      this.last = new Uint8Array(Math.max(this.used, Math.min(this.length, MAX_BLOCK_BYTES)));
      this.last.set(bytes.subarray(fitting));
    }
    this.length += bytes.length;
  }

  /** Gives up the room that was kept for more. */
  trim(): void {
    if (this.used < this.last.length) this.last = this.last.slice(0, this.used);
  }

  /** At least the first `count` bytes, if there are so many. Nobody may change them. */
  start(count: number): Uint8Array {
    let sum = 0;
    return concat(this.parts.filter(({ length }) => (sum += length) - length < count));
  }

  /** Of what there is now. */
  copy(): Promise<Uint8Array<ArrayBuffer>> {
    return copyBetweenEvents(this.parts);
  }

  private get parts(): Uint8Array[] {
    return [...this.full, this.last.subarray(0, this.used)];
  }
}
