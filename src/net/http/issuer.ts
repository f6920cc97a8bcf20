// Fetches a certificate that a server left out. The request has no cookie, login or Referer.
import { concat } from "../../lout/concat.ts";
import { describeLimit, LIMITS } from "../../lout/limits.ts";
import { runningTimeout } from "../../lout/running_time.ts";
import { LoadError, type Request, topLevelOf } from "../message.ts";
import { followRedirect, isRedirect } from "../redirects.ts";
import type { NetSetup } from "../settings.ts";
import type { WireResponse } from "./client.ts";

/** `send` makes one request, if the policy allows it. */
export async function fetchIssuer(
  { config: { settings } }: NetSetup,
  url: URL,
  cause: Request,
  send: (request: Request) => Promise<WireResponse>,
): Promise<Uint8Array> {
  if (settings.http_force_https) throw new LoadError("http_force_https forbids plain HTTP");
  const seconds = LIMITS.issuerSeconds;
  const [timeout, cancelTimeout] = runningTimeout(seconds.value * 1000);
  let request: Request = {
    url,
    purpose: "download",
    initiator: null,
    // To the policy and the proxy rules, it is the server that asks.
    via: [...cause.via ?? [], cause.url],
    topLevel: topLevelOf(cause),
    headers: new Map([["user-agent", settings.http_user_agent]]),
    signal: AbortSignal.any([cause.signal, timeout]),
  };
  try {
    while (true) {
      // Over HTTPS, that server's certificate could need the same again.
      if (request.url.protocol !== "http:") {
        throw new LoadError("it redirects away from plain HTTP");
      }
      const response = await send(request);
      if (response.status === 200) return await readBounded(response.body);
      response.discard();
      if (!isRedirect(response)) throw new LoadError(`the answer has status ${response.status}`);
      request = followRedirect(request, response);
    }
  } catch (error) {
    throw timeout.aborted ? new LoadError(`it went past ${describeLimit(seconds)}`) : error;
  } finally {
    cancelTimeout();
  }
}

async function readBounded(body: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of body) {
    if ((size += chunk.length) > LIMITS.issuerBytes.value) {
      throw new LoadError(`the answer is over ${describeLimit(LIMITS.issuerBytes)}`);
    }
    chunks.push(chunk);
  }
  return concat(chunks);
}
