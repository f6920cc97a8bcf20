// What each side tells the other of its limits (RFC 9113, section 6.5.2).
import { LIMITS } from "../../lout/limits.ts";
import { ErrorCode, MAX_INT31, ProtocolError, uint32At, uint32Bytes } from "./frames.ts";
import { DEFAULT_TABLE_BYTES } from "./hpack.ts";

const Setting = {
  HEADER_TABLE_SIZE: 1,
  ENABLE_PUSH: 2,
  MAX_CONCURRENT_STREAMS: 3,
  INITIAL_WINDOW_SIZE: 4,
  MAX_HEADER_LIST_SIZE: 6,
  NO_RFC7540_PRIORITIES: 9,
} as const;

export const DEFAULT_WINDOW = 65_535;
/** How much of an answer may come before anyone reads it. */
export const FIRST_STREAM_WINDOW = 1 << 19;

export function ownSettings(): number[] {
  return [
    [Setting.ENABLE_PUSH, 0],
    [Setting.INITIAL_WINDOW_SIZE, FIRST_STREAM_WINDOW],
    [Setting.MAX_HEADER_LIST_SIZE, LIMITS.headerBytes.value],
  ].flatMap(([id, value]) => [0, id, ...uint32Bytes(value)]);
}

export class ServerSettings {
  haveCome = false;
  maxStreams: number;
  streamWindow = DEFAULT_WINDOW;
  /** The next block of headers must acknowledge it (RFC 7541, section 4.2). */
  hasShrunkTable = false;
  /** Whether it goes by RFC 9218's urgencies alone, and not by weights. */
  ignoresWeights = false;

  /** Requests set out before the settings come, and those past the server's limit are refused. */
  constructor(earlier?: ServerSettings) {
    this.maxStreams = earlier?.maxStreams || LIMITS.streams.value;
  }

  read(payload: Uint8Array): void {
    if (!this.haveCome) this.maxStreams = LIMITS.streams.value;
    this.haveCome = true;
    for (let at = 0; at < payload.length; at += 6) {
      this.set(payload[at] << 8 | payload[at + 1], uint32At(payload, at + 2));
    }
  }

  private set(id: number, value: number): void {
    if (id === Setting.HEADER_TABLE_SIZE) this.hasShrunkTable ||= value < DEFAULT_TABLE_BYTES;
    else if (id === Setting.NO_RFC7540_PRIORITIES) this.ignoresWeights = value === 1;
    else if (id === Setting.INITIAL_WINDOW_SIZE) this.streamWindow = checkedWindow(value);
    else if (id === Setting.MAX_CONCURRENT_STREAMS) {
      this.maxStreams = Math.min(value, LIMITS.streams.value);
    }
  }
}

export function checkedWindow(size: number): number {
  if (size <= MAX_INT31) return size;
  throw new ProtocolError("a window is too large", ErrorCode.FLOW_CONTROL_ERROR);
}
