// The frames of HTTP/2 as bytes (RFC 9113, sections 4 and 6).
import { concat } from "../../lout/concat.ts";
import { type ByteReader, checkHeaderSize } from "../byte_reader.ts";
import { LoadError } from "../message.ts";

export const FrameType = {
  DATA: 0,
  HEADERS: 1,
  PRIORITY: 2,
  RST_STREAM: 3,
  SETTINGS: 4,
  PUSH_PROMISE: 5,
  PING: 6,
  GOAWAY: 7,
  WINDOW_UPDATE: 8,
  CONTINUATION: 9,
  /** RFC 9218. */
  PRIORITY_UPDATE: 16,
} as const;

export const Flag = { END_STREAM: 1, ACK: 1, END_HEADERS: 4, PADDED: 8, PRIORITY: 32 } as const;

export const ErrorCode = {
  NO_ERROR: 0,
  PROTOCOL_ERROR: 1,
  INTERNAL_ERROR: 2,
  FLOW_CONTROL_ERROR: 3,
  SETTINGS_TIMEOUT: 4,
  STREAM_CLOSED: 5,
  FRAME_SIZE_ERROR: 6,
  REFUSED_STREAM: 7,
  CANCEL: 8,
  COMPRESSION_ERROR: 9,
  CONNECT_ERROR: 10,
  ENHANCE_YOUR_CALM: 11,
  INADEQUATE_SECURITY: 12,
  HTTP_1_1_REQUIRED: 13,
} as const;

/** The size that every peer takes. We neither send nor ask for more. */
export const MAX_PAYLOAD = 16_384;
export const MAX_INT31 = 0x7fff_ffff;
const HEAD_BYTES = 9;

export interface Frame {
  readonly type: number;
  readonly flags: number;
  readonly streamId: number;
  readonly payload: Uint8Array;
}

export class ProtocolError extends LoadError {
  constructor(fault: string, readonly code: number = ErrorCode.PROTOCOL_ERROR) {
    super(
      `the server broke the rules of HTTP/2: ${fault}`,
      "With the option http2=NO, Mulita asks by HTTP/1.1.",
    );
  }
}

export function describeErrorCode(code: number): string {
  return Object.entries(ErrorCode).find(([, known]) => known === code)?.[0] ?? `error ${code}`;
}

export function uint32At(bytes: Uint8Array, at: number): number {
  return (bytes[at] << 24 | bytes[at + 1] << 16 | bytes[at + 2] << 8 | bytes[at + 3]) >>> 0;
}

export function uint32Bytes(value: number): number[] {
  return [24, 16, 8, 0].map((shift) => value >>> shift & 0xff);
}

export function encodeFrame(
  type: number,
  flags: number,
  streamId: number,
  payload: ArrayLike<number>,
): Uint8Array {
  const bytes = new Uint8Array(HEAD_BYTES + payload.length);
  bytes.set([...uint32Bytes(payload.length << 8 | type), flags, ...uint32Bytes(streamId)]);
  bytes.set(payload, HEAD_BYTES);
  return bytes;
}

/** Null at the end of the connection. A HEADERS frame comes joined with its continuations. */
export async function readFrame(reader: ByteReader): Promise<Frame | null> {
  const first = await readSingle(reader);
  if (first?.type === FrameType.CONTINUATION) throw new ProtocolError("headers come unannounced");
  if (first?.type !== FrameType.HEADERS) return first;
  const parts = [withoutPadding(first, first.flags & Flag.PRIORITY ? 5 : 0)];
  for (let last = first, size = first.payload.length; !(last.flags & Flag.END_HEADERS);) {
    const next = await readSingle(reader);
    if (next === null) return null;
    if (next.type !== FrameType.CONTINUATION || next.streamId !== first.streamId) {
      throw new ProtocolError("its headers are interrupted");
    }
    checkHeaderSize(size += HEAD_BYTES + next.payload.length);
    parts.push((last = next).payload);
  }
  return { ...first, payload: concat(parts) };
}

export function withoutPadding({ flags, payload }: Frame, skipped = 0): Uint8Array {
  const isPadded = flags & Flag.PADDED;
  const start = skipped + (isPadded ? 1 : 0);
  const end = payload.length - (isPadded ? payload[0] ?? 0 : 0);
  if (start > end) throw new ProtocolError("a frame is shorter than its padding");
  return payload.subarray(start, end);
}

async function readSingle(reader: ByteReader): Promise<Frame | null> {
  const head = await reader.readExactly(HEAD_BYTES);
  if (head.length < HEAD_BYTES) return null;
  const length = uint32At(head, 0) >>> 8;
  if (length > MAX_PAYLOAD) {
    throw new ProtocolError("a frame is too long", ErrorCode.FRAME_SIZE_ERROR);
  }
  const payload = await reader.readExactly(length);
  if (payload.length < length) return null;
  const frame = { type: head[3], flags: head[4], streamId: uint32At(head, 5) & MAX_INT31, payload };
  if (!isWellFormed(frame)) throw new ProtocolError(`a frame of type ${frame.type} is malformed`);
  return frame;
}

function isWellFormed({ type, flags, streamId, payload: { length } }: Frame): boolean {
  switch (type) {
    case FrameType.DATA:
    case FrameType.HEADERS:
      return streamId !== 0;
    case FrameType.RST_STREAM:
      return streamId !== 0 && length === 4;
    case FrameType.SETTINGS:
      return streamId === 0 && (flags & Flag.ACK ? length === 0 : length % 6 === 0);
    case FrameType.PING:
      return streamId === 0 && length === 8;
    case FrameType.GOAWAY:
      return streamId === 0 && length >= 8;
    case FrameType.WINDOW_UPDATE:
      return length === 4;
    default:
      return true;
  }
}
