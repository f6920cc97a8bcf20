// A request from its headers to the end of its answer, on a connection that it shares.
import { LIMITS } from "../../lout/limits.ts";
import { streamOf } from "../bytes.ts";
import type { Field } from "../headers.ts";
import { framingOf, ShortBody } from "../http/framing.ts";
import type { LeasedBody } from "../http/leased_body.ts";
import type { Message } from "../http/outgoing.ts";
import { NotProcessed } from "../http/resending.ts";
import type { ResponseHead } from "../http/response_head.ts";
import { LoadError, type Request } from "../message.ts";
import { ConnectionLost } from "../socket/connection.ts";
import type { Upload } from "../upload.ts";
import { onAbort, within } from "../waiting.ts";
import { requestFields } from "./messages.ts";
import type { Session } from "./session.ts";
import type { Stream } from "./stream.ts";

/** The stream lasts until its body ends or the request's signal is aborted. */
export async function converse(
  session: Session,
  request: Request,
  { method, target, headers, upload }: Message,
  sending: (fields: readonly Field[]) => void,
): Promise<ResponseHead & LeasedBody> {
  const stream = await session.open(request, (kind) => {
    const fields = requestFields(method, target, headers, kind);
    sending(fields);
    return fields;
  });
  onAbort(request.signal, () => stream.cancel(request.signal.reason));
  const waiting = (): void => request.onStatus?.(`Waiting for ${request.url.host}…`);
  const answer = stream.answer();
  if (upload === null) waiting();
  else {
    sendBody(stream, upload, request).then(() => {
      if (stream.isClosed) return;
      waiting();
      // A post cannot simply be tried again, so the server gets longer to act on it.
      return stream.watch.excuse(within(LIMITS.postSeconds.value * 1000, answer));
    }).catch((error) => stream.cancel(error));
  }
  try {
    const head = await answer;
    const framing = framingOf(head.status, head.headers);
    const discard = (): void => stream.cancel();
    if (framing !== 0) {
      const length = typeof framing === "number" ? framing : null;
      return { ...head, body: bodyOf(stream, length), discard };
    }
    discard();
    return { ...head, body: streamOf([]), discard };
  } catch (error) {
    stream.cancel(error);
    // As in HTTP/1.1, a server may close a connection that it has used, just as a request sets out.
    const mayRepeat = error instanceof ConnectionLost && session.hasAnswered && upload === null;
    throw mayRepeat ? new NotProcessed(error.message) : error;
  }
}

async function sendBody(stream: Stream, upload: Upload, { onUpload }: Request): Promise<void> {
  for await (const chunk of upload.chunks(onUpload)) if (!await stream.write(chunk)) return;
  stream.endWriting();
}

async function* bodyOf(stream: Stream, length: number | null): AsyncGenerator<Uint8Array> {
  try {
    let count = 0;
    for (let chunk; (chunk = await stream.read()) !== null;) {
      count += chunk.length;
      if (length !== null && count > length) {
        throw new LoadError(`the body is longer than the ${length} bytes that it says`);
      }
      yield chunk;
    }
    if (length !== null && count < length) {
      throw new ShortBody(`the body is incomplete: it ends after ${count} of ${length} bytes`);
    }
  } finally {
    stream.cancel();
  }
}
