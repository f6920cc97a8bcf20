// One HTTP/2 connection, and the streams that it carries (RFC 9113).
import { concat } from "../../lout/concat.ts";
import { RunningTimer } from "../../lout/running_time.ts";
import { nextTurn } from "../../lout/timer.ts";
import { ByteReader } from "../byte_reader.ts";
import { fromByteString } from "../bytes.ts";
import type { Field } from "../headers.ts";
import { IDLE_MILLISECONDS } from "../http/pool.ts";
import { Http1Required, NotProcessed } from "../http/resending.ts";
import { type Kind, WaitingLine } from "../http/waiting_line.ts";
import { LoadError, type Request } from "../message.ts";
import { asConnectionLost, ConnectionLost, type Transport } from "../socket/connection.ts";
import { within } from "../waiting.ts";
import { FrameWriter } from "./frame_writer.ts";
import {
  describeErrorCode,
  ErrorCode,
  Flag,
  type Frame,
  FrameType,
  MAX_INT31,
  ProtocolError,
  readFrame,
  uint32At,
  uint32Bytes,
  withoutPadding,
} from "./frames.ts";
import { encodeHeaders, HeaderDecoder } from "./hpack.ts";
import { priorityField, priorityWeight } from "./messages.ts";
import { checkedWindow, DEFAULT_WINDOW, ownSettings, type ServerSettings } from "./settings.ts";
import { type Carrier, Stream } from "./stream.ts";

const PREFACE = "PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n";
/** It is refilled as data comes, read or not, so that one slow reader holds up no other stream. */
const CONNECTION_WINDOW = 1 << 24;
/** Frames that are ready are read for this long before the window's events get a turn. */
const SLICE_MILLISECONDS = 10;
const GOODBYE_MILLISECONDS = 1000;

export class Session implements Carrier {
  readonly writer: FrameWriter;
  sendWindow = DEFAULT_WINDOW;
  /** Whether the server has answered anything on it. */
  hasAnswered = false;
  private readonly streams = new Map<number, Stream>();
  private readonly line = new WaitingLine();
  private readonly decoder = new HeaderDecoder();
  private readonly idleTimer = new RunningTimer();
  private nextId = 1;
  private received = 0;
  private lastProgress = 0;
  /** Once it is set, no stream starts: requests get this instead. */
  private refusal: LoadError | null = null;
  private isClosed = false;

  /** `retired` is called when it stops taking requests. */
  constructor(
    private readonly transport: Transport,
    readonly settings: ServerSettings,
    readonly silenceSeconds: number,
    private readonly retired: () => void,
  ) {
    const writer = this.writer = new FrameWriter(transport);
    writer.sendBytes(fromByteString(PREFACE));
    writer.send(FrameType.SETTINGS, 0, 0, ownSettings());
    writer.send(FrameType.WINDOW_UPDATE, 0, 0, uint32Bytes(CONNECTION_WINDOW - DEFAULT_WINDOW));
    this.serve();
    this.listen().catch((error) => this.close(error));
  }

  get hasRoom(): boolean {
    return this.streams.size < this.settings.maxStreams;
  }

  /** Waits for the request's turn, and sends its headers. */
  open(request: Request, fieldsFor: (kind: Kind) => readonly Field[]): Promise<Stream> {
    const opened = this.line.join(request, ({ kind }) => {
      if (this.refusal) throw this.refusal;
      return this.start(fieldsFor(kind), kind, request);
    });
    this.serve();
    return opened;
  }

  /** Takes no more requests, and closes once those under way have ended. */
  retire(refusal: LoadError = new NotProcessed("the connection was closed")): void {
    if (this.refusal) return;
    this.refusal = refusal;
    this.retired();
    this.serve();
  }

  streamClosed({ id }: Stream): void {
    this.streams.delete(id);
    this.serve();
  }

  streamStalled(): void {
    this.retire(new NotProcessed("the connection stalled"));
  }

  private serve(): void {
    this.line.serve(() => this.refusal !== null || this.hasRoom);
    if (this.streams.size > 0) this.idleTimer.cancel();
    else if (this.refusal) this.close(this.refusal);
    else this.idleTimer.start(IDLE_MILLISECONDS, () => this.retire());
  }

  private start(fields: readonly Field[], kind: Kind, request: Request): Stream {
    const stream = new Stream(this, this.nextId, request.body !== undefined);
    const block = encodeHeaders(fields, this.settings.hasShrunkTable);
    this.settings.hasShrunkTable = false;
    this.streams.set(stream.id, stream);
    this.writer.sendHeaders(
      Flag.PRIORITY | (request.body ? 0 : Flag.END_STREAM),
      stream.id,
      concat([Uint8Array.from(priorityWeight(kind)), block]),
    );
    if (kind === "image") request.cameIntoView?.then(() => this.hasten(stream));
    if ((this.nextId += 2) > MAX_INT31) this.retire();
    return stream;
  }

  private hasten({ id, isClosed }: Stream): void {
    if (isClosed) return;
    if (this.settings.ignoresWeights) {
      const update = [...uint32Bytes(id), ...fromByteString(priorityField("imageInView"))];
      this.writer.send(FrameType.PRIORITY_UPDATE, 0, 0, update);
    } else this.writer.send(FrameType.PRIORITY, 0, id, priorityWeight("imageInView"));
  }

  private async listen(): Promise<never> {
    const reader = new ByteReader(() =>
      this.transport.read().catch((error) => Promise.reject(asConnectionLost(error, "the server")))
    );
    for (let sliceEnd = performance.now() + SLICE_MILLISECONDS;;) {
      const frame = await readFrame(reader);
      if (frame === null || this.isClosed) {
        throw new ConnectionLost("the connection was closed before the answer was whole");
      }
      this.receive(frame);
      if (performance.now() < sliceEnd) continue;
      await nextTurn();
      sliceEnd = performance.now() + SLICE_MILLISECONDS;
    }
  }

  /** What it throws ends the connection. */
  private receive(frame: Frame): void {
    const { type, flags, streamId, payload } = frame;
    const isLast = (flags & Flag.END_STREAM) !== 0;
    if (!this.settings.haveCome && type !== FrameType.SETTINGS && type !== FrameType.GOAWAY) {
      throw new ProtocolError("it does not begin with its settings");
    }
    switch (type) {
      case FrameType.DATA: {
        const data = withoutPadding(frame);
        this.refillWindow(payload.length);
        return this.onStream(streamId, (stream) => {
          if (data.length > 0) this.noteProgress();
          stream.receiveData(data, payload.length, isLast);
        });
      }
      case FrameType.HEADERS: {
        // Even those of a cancelled stream change the table.
        const fields = this.decoder.decode(payload);
        this.hasAnswered = true;
        return this.onStream(streamId, (stream) => stream.receiveHeaders(fields, isLast));
      }
      case FrameType.RST_STREAM:
        return this.onStream(streamId, (stream) => stream.fail(resetError(uint32At(payload, 0))));
      case FrameType.WINDOW_UPDATE:
        return this.receiveGrant(streamId, uint32At(payload, 0) & MAX_INT31);
      case FrameType.SETTINGS:
        return flags & Flag.ACK ? undefined : this.receiveSettings(payload);
      case FrameType.PING:
        return flags & Flag.ACK ? undefined : this.writer.reply(type, Flag.ACK, 0, payload);
      case FrameType.GOAWAY:
        return this.receiveGoodbye(uint32At(payload, 0) & MAX_INT31, uint32At(payload, 4));
      case FrameType.PUSH_PROMISE:
        throw new ProtocolError("it pushes what was not asked for");
    }
  }

  /** What `act` throws ends that stream alone. Frames may still come for one that is closed. */
  private onStream(id: number, act: (stream: Stream) => void): void {
    if (id >= this.nextId || id % 2 === 0) throw new ProtocolError("it answers what nobody asked");
    const stream = this.streams.get(id);
    try {
      if (stream) act(stream);
    } catch (error) {
      stream?.cancel(error);
    }
  }

  private refillWindow(bytes: number): void {
    if (2 * (this.received += bytes) < CONNECTION_WINDOW) return;
    this.writer.reply(FrameType.WINDOW_UPDATE, 0, 0, uint32Bytes(this.received));
    this.received = 0;
  }

  /** A server that is busy with some streams is not silent to the others. */
  private noteProgress(): void {
    const now = performance.now();
    // A hundredth of the limit is exact enough, and spares a step for each stream in each frame.
    if (now - this.lastProgress < this.silenceSeconds * 10) return;
    this.lastProgress = now;
    for (const stream of this.streams.values()) stream.watch.renew();
  }

  private receiveGrant(streamId: number, bytes: number): void {
    if (bytes === 0) throw new ProtocolError("it widens a window by nothing");
    if (streamId !== 0) return this.onStream(streamId, (stream) => stream.grant(bytes));
    this.sendWindow = checkedWindow(this.sendWindow + bytes);
    for (const stream of this.streams.values()) stream.windowGrew();
  }

  private receiveSettings(payload: Uint8Array): void {
    const { settings } = this;
    const { streamWindow } = settings;
    settings.read(payload);
    this.writer.reply(FrameType.SETTINGS, Flag.ACK, 0, []);
    if (settings.streamWindow > streamWindow) {
      for (const stream of this.streams.values()) stream.windowGrew();
    }
    if (settings.maxStreams === 0) this.retire(new NotProcessed("the server takes no requests"));
    else if (this.streams.size > 0) this.serve();
  }

  /** Section 6.8: the server has not acted on the streams after `lastId`, and never will. */
  private receiveGoodbye(lastId: number, code: number): void {
    const message = `the server ended the connection (${describeErrorCode(code)})`;
    const isOrderly = code === ErrorCode.NO_ERROR;
    // Each connection must have served something, or else asking again could go on for ever.
    const unprocessed = code === ErrorCode.HTTP_1_1_REQUIRED
      ? new Http1Required()
      : new NotProcessed(message, isOrderly && lastId > 0 && this.nextId > 1);
    this.retire(unprocessed);
    for (const stream of this.streams.values()) if (stream.id > lastId) stream.fail(unprocessed);
    if (!isOrderly) this.close(new LoadError(message));
  }

  private close(error: unknown): void {
    if (this.isClosed) return;
    this.isClosed = true;
    this.idleTimer.cancel();
    this.retire(error instanceof LoadError ? new NotProcessed(error.message) : undefined);
    for (const stream of this.streams.values()) stream.fail(error);
    const code = error instanceof ProtocolError ? error.code : ErrorCode.NO_ERROR;
    this.writer.send(FrameType.GOAWAY, 0, 0, [...uint32Bytes(0), ...uint32Bytes(code)]);
    within(GOODBYE_MILLISECONDS, this.writer.flushed).then(() => this.transport.close());
  }
}

function resetError(code: number): LoadError {
  if (code === ErrorCode.HTTP_1_1_REQUIRED) return new Http1Required();
  if (code === ErrorCode.REFUSED_STREAM) return new NotProcessed("the server refused the request");
  return new LoadError(`the server broke the answer off (${describeErrorCode(code)})`);
}
