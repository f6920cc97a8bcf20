// An answer as it is on the wire, made into what the loader hands on.
import { codingsOf, decodeContent, UnconfirmedBody } from "../content_coding.ts";
import { isSubresource, type Request, type Response } from "../message.ts";
import { isRedirect } from "../redirects.ts";
import type { WireResponse } from "./client.ts";
import { ShortBody } from "./framing.ts";

export function decodedResponse(request: Request, response: WireResponse): Response {
  const { url } = request;
  const { status } = response;
  const headers = new Map(response.headers);
  // Some servers call a .gz file "encoded". It is wanted as it is, or its name would be wrong.
  const isArchive = /\.t?gz$/.test(url.pathname) &&
    /gzip|tar\b/.test(headers.get("content-type") ?? "");
  if (isArchive) headers.delete("content-encoding");
  if (isRedirect(response)) response.discard();
  if (codingsOf(headers).length === 0) return { url, status, headers, body: response.body };

  const length = headers.get("content-length");
  async function* forgiven(body: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    let size = 0;
    try {
      for await (const chunk of body) {
        size += chunk.length;
        yield chunk;
      }
    } catch (error) {
      // Some servers give the length that the body had before they packed it.
      if (error instanceof ShortBody && String(size) === length) return;
      // A page can be shown and marked. These could only be dropped, and other browsers use them.
      if (!isSubresource(request) || !(error instanceof UnconfirmedBody)) throw error;
    }
  }
  return { url, status, headers, body: forgiven(decodeContent(headers, response.body)) };
}
