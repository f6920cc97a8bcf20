// Answers that are made in the browser itself.
import { encodeUtf8, streamOf } from "./bytes.ts";
import type { Effect, Request, Response, Transfer } from "./message.ts";

/** Without a `type`, the body is sniffed. */
export function streamResponse(
  url: URL,
  body: AsyncIterable<Uint8Array>,
  type: string | null,
  length?: number,
): Response {
  const headers = new Map<string, string>();
  if (type !== null) headers.set("content-type", type);
  if (length !== undefined) headers.set("content-length", String(length));
  return { url, status: 200, headers, body };
}

export function textResponse(url: URL, text: string, type: string): Response {
  const bytes = encodeUtf8(text);
  return streamResponse(url, streamOf([bytes]), `${type}; charset=utf-8`, bytes.length);
}

/** A "303 See Other": the next request is a GET. */
export function redirectResponse(url: URL, location: URL | string): Response {
  return {
    url,
    status: 303,
    headers: new Map([["location", String(location)]]),
    body: streamOf([]),
  };
}

export function effectResponse(url: URL, effect: Effect): Response {
  return { url, status: 204, headers: new Map(), body: streamOf([]), effect };
}

/** A response that holds on to nothing, as if the loader had handed it out. */
export function madeTransfer(request: Request, response: Response): Transfer {
  return { request, released: request.signal, cancel() {}, outliveRequest() {}, ...response };
}
