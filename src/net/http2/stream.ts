// One request and its answer on an HTTP/2 connection (RFC 9113, sections 5 and 8.1).
import { concat } from "../../lout/concat.ts";
import { checkHeaderSize } from "../byte_reader.ts";
import type { Field } from "../headers.ts";
import type { ResponseHead } from "../http/response_head.ts";
import { LoadError } from "../message.ts";
import { watchForStalls } from "../socket/connection.ts";
import type { SilenceWatch } from "../waiting.ts";
import type { FrameWriter } from "./frame_writer.ts";
import { ErrorCode, Flag, FrameType, MAX_PAYLOAD, ProtocolError, uint32Bytes } from "./frames.ts";
import { responseHead } from "./messages.ts";
import { checkedWindow, FIRST_STREAM_WINDOW, type ServerSettings } from "./settings.ts";

/** A window doubles up to this while its reader keeps up, so that distance does not cap the speed. */
const LARGEST_WINDOW = 1 << 23;
/** Smaller chunks that wait are joined, since each costs memory of its own. */
const SMALL_CHUNK = 1024;

/** What a stream needs of its connection. */
export interface Carrier {
  readonly writer: FrameWriter;
  readonly settings: ServerSettings;
  readonly silenceSeconds: number;
  /** How many bytes of bodies the server will take, over all streams. */
  sendWindow: number;
  streamClosed(stream: Stream): void;
  /** The server has let a stream wait for too long, so the connection may be dead. */
  streamStalled(): void;
}

export class Stream {
  readonly watch: SilenceWatch;
  /** Closed, it takes no more frames, but what has come can still be read. */
  isClosed = false;
  private head: ResponseHead | null = null;
  private interimBytes = 0;
  private failure: { error: unknown } | null = null;
  private readonly chunks: Uint8Array[] = [];
  private change: PromiseWithResolvers<void> | null = null;
  private window = FIRST_STREAM_WINDOW;
  /** Of the window: what the server has used, and how much of that is not read yet. */
  private used = 0;
  private unread = 0;
  /** What the server has granted beyond its settings, less what we have sent. */
  private sendCredit = 0;

  constructor(
    private readonly carrier: Carrier,
    readonly id: number,
    private isSending: boolean,
  ) {
    this.watch = watchForStalls(carrier.silenceSeconds, "the server");
  }

  async answer(): Promise<ResponseHead> {
    while (!this.head) {
      if (this.failure) throw this.failure.error;
      await this.changed();
    }
    return this.head;
  }

  /** Null at the end. What arrived before a failure is read first. */
  async read(): Promise<Uint8Array | null> {
    while (this.chunks.length === 0) {
      if (this.failure) throw this.failure.error;
      if (this.isClosed) return null;
      await this.changed();
    }
    const chunk = this.chunks.shift()!;
    this.unread -= chunk.length;
    this.refillWindow();
    return chunk;
  }

  /** Goes at the server's pace. False if the stream has closed, and so wants no more. */
  async write(bytes: Uint8Array): Promise<boolean> {
    const { carrier } = this;
    for (let at = 0; at < bytes.length && !this.isClosed;) {
      const own = carrier.settings.streamWindow + this.sendCredit;
      const size = Math.min(bytes.length - at, MAX_PAYLOAD, own, carrier.sendWindow);
      if (size <= 0) {
        await this.changed();
        continue;
      }
      carrier.writer.send(FrameType.DATA, 0, this.id, bytes.subarray(at, at += size));
      carrier.sendWindow -= size;
      this.sendCredit -= size;
    }
    if (!this.isClosed) await this.guarded(carrier.writer.flushed);
    return !this.isClosed;
  }

  endWriting(): void {
    if (!this.isClosed) this.carrier.writer.send(FrameType.DATA, Flag.END_STREAM, this.id, []);
    this.isSending = false;
  }

  /** Tells the server to stop, and fails whoever waits. */
  cancel(error: unknown = new LoadError("the load was stopped")): void {
    if (this.isClosed) return;
    this.reset(error instanceof ProtocolError ? error.code : ErrorCode.CANCEL);
    this.fail(error);
  }

  /** For a stream that the server has given up already. */
  fail(error: unknown): void {
    if (this.isClosed) return;
    this.failure = { error };
    this.close();
  }

  receiveHeaders(fields: readonly Field[], isLast: boolean): void {
    if (this.head) {
      // Trailers say nothing that a browser uses.
      if (!isLast) throw new ProtocolError("headers come in the middle of a body");
      return this.finish();
    }
    const head = responseHead(fields);
    if (head.status >= 200) {
      this.head = head;
      return isLast ? this.finish() : this.wake();
    }
    if (isLast) throw new ProtocolError("the answer ends after an interim status");
    checkHeaderSize(this.interimBytes += fields.flat().join().length);
  }

  /** `size` includes the padding. */
  receiveData(data: Uint8Array, size: number, isLast: boolean): void {
    if (!this.head) throw new ProtocolError("a body comes before its headers");
    if ((this.used += size) > this.window) {
      throw new ProtocolError("it sends more than was asked for", ErrorCode.FLOW_CONTROL_ERROR);
    }
    if (data.length > 0) this.keep(data);
    if (isLast) this.finish();
    else if (data.length === 0) this.refillWindow();
    else this.wake();
  }

  grant(bytes: number): void {
    checkedWindow(this.carrier.settings.streamWindow + (this.sendCredit += bytes));
    this.windowGrew();
  }

  windowGrew(): void {
    if (this.isSending) this.wake();
  }

  private keep(data: Uint8Array): void {
    const { chunks } = this;
    this.unread += data.length;
    if ((chunks.at(-1)?.length ?? Infinity) < SMALL_CHUNK) {
      chunks.push(concat([chunks.pop()!, data]));
    } else {
      // A view would keep all that was read from the socket with it.
      chunks.push(2 * data.length < data.buffer.byteLength ? data.slice() : data);
    }
  }

  private refillWindow(): void {
    const freed = this.used - this.unread;
    if (this.isClosed || 2 * freed < this.window) return;
    const growth = this.unread === 0 ? Math.min(this.window, LARGEST_WINDOW - this.window) : 0;
    this.window += growth;
    this.used = this.unread;
    this.carrier.writer.send(FrameType.WINDOW_UPDATE, 0, this.id, uint32Bytes(freed + growth));
  }

  private finish(): void {
    if (this.isSending) this.reset(ErrorCode.CANCEL);
    this.close();
  }

  private reset(code: number): void {
    this.carrier.writer.send(FrameType.RST_STREAM, 0, this.id, uint32Bytes(code));
  }

  private close(): void {
    this.isClosed = true;
    this.watch.interrupt(null);
    this.carrier.streamClosed(this);
  }

  private wake(): void {
    this.change?.resolve();
    this.change = null;
  }

  private changed(): Promise<void> {
    return this.guarded((this.change ??= Promise.withResolvers()).promise);
  }

  /** Ends early if the stream closes, as a stall makes it do. */
  private guarded(work: Promise<void>): Promise<void> {
    return this.watch.guard(work).catch((stall) => {
      if (this.isClosed) return;
      this.carrier.streamStalled();
      this.cancel(stall);
    });
  }
}
