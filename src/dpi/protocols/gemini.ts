import { encodeUtf8 } from "../../net/bytes.ts";
import { isEmbedded, LoadError, type Request, type Response } from "../../net/message.ts";
import { redirectResponse, streamResponse } from "../../net/responses.ts";
import type { Connection } from "../../net/socket/connection.ts";
import { startTls } from "../../net/socket/inspected_tls.ts";
import { postedFields } from "../../net/upload.ts";
import { authorityOf, endpointOf, queryOf } from "../../net/urls.ts";
import { silenceSecondsOf } from "../../net/waiting.ts";
import { promptResponse } from "../filters/html_page.ts";
import type { Services } from "../services.ts";
import { identityFor, offerIdentity } from "./gemini_identity.ts";
import { askToRepin, checkPin } from "./gemini_pins.ts";
import {
  failureOf,
  GEMINI_PORT,
  metaText,
  parseGeminiHeader,
  withDefaultCharset,
} from "./gemini_status.ts";
import { requestLine } from "./request_line.ts";

const MAX_ADDRESS_BYTES = 1024;

export async function fetchGemini(request: Request, services: Services): Promise<Response> {
  const { url, body } = request;
  // The answer to a prompt becomes the query.
  if (body) {
    return redirectResponse(url, `?${encodeURIComponent(postedFields(body).get("input") ?? "")}`);
  }
  const authority = authorityOf(url, GEMINI_PORT);
  const address = encodeUtf8(`gemini://${authority}${url.pathname || "/"}${queryOf(url)}`);
  if (address.length > MAX_ADDRESS_BYTES) {
    throw new LoadError(`a Gemini address has at most ${MAX_ADDRESS_BYTES} bytes`);
  }
  const connection = await connect(request, services);
  await connection.write(requestLine(address));
  const header = parseGeminiHeader(await connection.reader.readLine());
  switch (Math.floor(header.status / 10)) {
    case 1:
      return promptResponse(url, metaText(header) || "Input", header.status === 11);
    case 2:
      return streamResponse(url, connection.reader.rest(), withDefaultCharset(header.meta));
    case 3:
      return redirectResponse(url, header.meta);
  }
  connection.close();
  const mayOffer = header.status === 60 && !isEmbedded(request);
  if (mayOffer && await offerIdentity(request, metaText(header), services.setup)) {
    return fetchGemini(request, services);
  }
  throw failureOf(header);
}

/** A client certificate is shown in the handshake, so the server is first checked without it. */
async function connect(
  request: Request,
  { setup, loader: { dialer } }: Services,
): Promise<Connection> {
  const endpoint = endpointOf(request.url, GEMINI_PORT);
  const identity = identityFor(request, setup);
  const options = {
    host: endpoint.host,
    signal: request.signal,
    silenceSeconds: silenceSecondsOf(setup),
  };
  for (let isChecked = false;;) {
    const shown = isChecked ? identity : undefined;
    const { transport, certificate } = await startTls(await dialer.open(endpoint, request), {
      ...options,
      identity: shown,
    });
    const connection = dialer.watched(transport);
    connection.closeOn(request.signal);
    const pinned = checkPin(setup, endpoint, certificate, request.url);
    if (pinned === null && shown === identity) return connection;
    connection.close();
    if (pinned !== null) await askToRepin(setup, endpoint, certificate, pinned, request);
    isChecked = true;
  }
}
