import { noteSecret } from "../../lout/secrets.ts";
import { encodeUtf8, percentDecodeText } from "../../net/bytes.ts";
import {
  isEmbedded,
  LoadError,
  type Request,
  type Response,
  UnsureEnd,
} from "../../net/message.ts";
import { redirectResponse, streamResponse } from "../../net/responses.ts";
import type { Connection } from "../../net/socket/connection.ts";
import type { OpenSslStream } from "../../net/tls/openssl_stream.ts";
import { postedFields } from "../../net/upload.ts";
import { authorityOf, endpointOf, queryOf } from "../../net/urls.ts";
import { promptResponse, SECRET_FIELD } from "../filters/html_page.ts";
import type { Services } from "../services.ts";
import { identityFor, offerIdentity } from "./gemini_identity.ts";
import { PinFile } from "./gemini_pins.ts";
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
  const answer = body && postedFields(body);
  // The answer to a prompt becomes the query. A secret one does so only on the wire.
  const query = answer
    ? `?${encodeURIComponent(answer.get(SECRET_FIELD) ?? answer.get("input") ?? "")}`
    : queryOf(url);
  if (answer && !answer.has(SECRET_FIELD)) {
    return { ...redirectResponse(url, query), isOwnRedirect: true };
  }
  noteSecret(url, answer?.get(SECRET_FIELD) ?? "");
  const authority = authorityOf(url, GEMINI_PORT);
  const address = encodeUtf8(`gemini://${authority}${url.pathname || "/"}${query}`);
  if (address.length > MAX_ADDRESS_BYTES) {
    throw new LoadError(`a Gemini address has at most ${MAX_ADDRESS_BYTES} bytes`);
  }
  const stream = await connect(request, services);
  const connection = services.loader.dialer.watchedUntil(stream, request.signal);
  await connection.write(requestLine(address));
  const line = await connection.reader.readLine();
  const secret = answer && query !== "?" ? query : null;
  // A server may quote the address in a message.
  const mayQuote = secret && line && !/^[23]/.test(line);
  const header = parseGeminiHeader(mayQuote ? line.replaceAll(secret, "") : line);
  // Half of an address or of a type would be taken for another.
  if (stream.wasCut) throw new LoadError("the answer is cut off in its first line");
  switch (Math.floor(header.status / 10)) {
    case 1:
      return promptResponse(url, metaText(header) || "Input", header.status === 11);
    case 2:
      return streamResponse(url, bodyOf(connection, stream), withDefaultCharset(header.meta));
    case 3:
      return redirectKeeping(secret, url, header.meta);
  }
  connection.close();
  const mayOffer = header.status === 60 && !isEmbedded(request);
  if (mayOffer && await offerIdentity(request, metaText(header), services.setup)) {
    return fetchGemini(request, services);
  }
  throw failureOf(header);
}

/** Where the server passes a secret query on, as when it adds a "/", it is posted there instead. */
function redirectKeeping(secret: string | null, url: URL, location: string): Response {
  const target = URL.parse(location, url);
  const isPassedOn = secret !== null && target?.protocol === "gemini:" &&
    percentDecodeText(target.search) === percentDecodeText(secret);
  if (!isPassedOn) return redirectResponse(url, location);
  target.search = "";
  return { ...redirectResponse(url, target), status: 307 };
}

async function connect(
  request: Request,
  { setup, loader: { dialer } }: Services,
): Promise<OpenSslStream> {
  const endpoint = endpointOf(request.url, GEMINI_PORT);
  const server = { endpoint, request, open: () => dialer.open(endpoint, request) };
  const keeper = new PinFile(setup, endpoint, request);
  const identity = identityFor(request, setup);
  return (await (await dialer.trust()).pinned(server, keeper, identity)).transport;
}

/** Gemini gives no length, so only TLS tells the end of an answer from a cut. */
async function* bodyOf(connection: Connection, stream: OpenSslStream): AsyncGenerator<Uint8Array> {
  yield* connection.reader.rest();
  if (!stream.wasCut) return;
  throw new UnsureEnd("the answer is possibly incomplete: the server did not mark its end");
}
