import { afterRunning } from "../../lout/running_time.ts";
import { streamOf } from "../bytes.ts";
import { listOf } from "../headers.ts";
import type { Connection } from "../socket/connection.ts";
import { onAbort } from "../waiting.ts";
import { framingOf, readBody } from "./framing.ts";
import type { Slot } from "./pool.ts";
import type { ResponseHead } from "./response_head.ts";

/** An unwanted body that is this small and this quick is read, to save the connection. */
const DRAIN_BYTES = 16_384;
const DRAIN_MILLISECONDS = 1000;

export interface LeasedBody {
  /** Still compressed. */
  readonly body: AsyncIterable<Uint8Array>;
  /** Instead of reading it. */
  discard(): void;
}

/** The body holds the connection and the slot until it ends or the signal is aborted. */
export function leaseBody(
  { status, headers, fields, isHttp10 }: ResponseHead,
  signal: AbortSignal,
  connection: Connection,
  slot: Slot,
  mayReuse: boolean,
): LeasedBody {
  const framing = framingOf(status, headers);
  const options = listOf(headers, "connection");
  // RFC 9112, section 6.1: with two ways to tell the end, what follows may be of this answer.
  const isAmbiguous = headers.has("content-length") &&
    fields.some(([name]) => name === "transfer-encoding");
  const isPersistent = mayReuse && !isAmbiguous && framing !== "close" &&
    (isHttp10 ? options.includes("keep-alive") : !options.includes("close"));
  let isOver = false;
  let undo = (): void => {};
  const finish = (isWhole: boolean): void => {
    if (isOver) return;
    isOver = true;
    undo();
    const isReusable = isWhole && isPersistent && !connection.reader.hasBuffered;
    if (!isReusable) connection.close();
    slot.release(isReusable ? connection : undefined);
  };
  if (framing === 0) {
    finish(true);
    return { body: streamOf([]), discard: () => {} };
  }
  undo = onAbort(signal, () => finish(false));

  async function* body(): AsyncGenerator<Uint8Array> {
    try {
      yield* readBody(connection.reader, framing);
      finish(true);
    } finally {
      finish(false);
    }
  }
  async function drain(): Promise<void> {
    undo();
    const cancelTimer = afterRunning(DRAIN_MILLISECONDS, () => finish(false));
    let size = 0;
    try {
      for await (const chunk of body()) if ((size += chunk.length) > DRAIN_BYTES) break;
    } finally {
      cancelTimer();
    }
  }
  return {
    body: body(),
    discard: () => isPersistent ? void drain().catch(() => {}) : finish(false),
  };
}
