import { concat } from "../../lout/concat.ts";
import type { Transport } from "../socket/connection.ts";
import { encodeFrame, ErrorCode, Flag, FrameType, MAX_PAYLOAD, ProtocolError } from "./frames.ts";

/** A server that asks for this many replies and reads none would have them pile up for ever. */
const MOST_UNREAD_REPLIES = 10_000;

/** Sends frames in order. Those of one turn go in one write. */
export class FrameWriter {
  /** Resolves when all that was given so far is written, or has failed to be. */
  flushed: Promise<void> = Promise.resolve();
  private queue: Uint8Array[] = [];
  private queuedReplies = 0;

  constructor(private readonly transport: Transport) {}

  send(type: number, flags: number, streamId: number, payload: ArrayLike<number>): void {
    this.sendBytes(encodeFrame(type, flags, streamId, payload));
  }

  /** For a frame that one of the server's calls for. */
  reply(...frame: Parameters<FrameWriter["send"]>): void {
    if (++this.queuedReplies > MOST_UNREAD_REPLIES) {
      throw new ProtocolError("it floods the connection", ErrorCode.ENHANCE_YOUR_CALM);
    }
    this.send(...frame);
  }

  sendHeaders(flags: number, streamId: number, block: Uint8Array): void {
    for (let at = 0; at < block.length; at += MAX_PAYLOAD) {
      const end = at + MAX_PAYLOAD >= block.length ? Flag.END_HEADERS : 0;
      const part = block.subarray(at, at + MAX_PAYLOAD);
      if (at === 0) this.send(FrameType.HEADERS, flags | end, streamId, part);
      else this.send(FrameType.CONTINUATION, end, streamId, part);
    }
  }

  sendBytes(bytes: Uint8Array): void {
    if (this.queue.push(bytes) > 1) return;
    this.flushed = this.flushed.then(() => {
      const batch = concat(this.queue);
      this.queue = [];
      this.queuedReplies = 0;
      // When writing fails, the reading side has the better account of why.
      return this.transport.write(batch).catch(() => {});
    });
  }
}
