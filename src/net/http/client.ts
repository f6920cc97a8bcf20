import { LIMITS } from "../../lout/limits.ts";
import { encodeUtf8, fromByteString } from "../bytes.ts";
import { formatFields } from "../headers.ts";
import type { Request } from "../message.ts";
import { type NetSetup, siteSettingsFor } from "../settings.ts";
import { type Connection, ConnectionLost } from "../socket/connection.ts";
import type { Dialer } from "../socket/dialer.ts";
import { type Proxy, proxyFor } from "../socket/proxy.ts";
import type { Upload } from "../upload.ts";
import { endpointOf, queryOf } from "../urls.ts";
import { within } from "../waiting.ts";
import { leaseBody, type LeasedBody } from "./leased_body.ts";
import { ConnectionPool, type Slot } from "./pool.ts";
import { readHead, type ResponseHead } from "./response_head.ts";

export type WireResponse = ResponseHead & LeasedBody;

interface Message {
  /** A byte string. */
  readonly head: string;
  readonly upload: Upload | null;
}

/**
 * HTTP/1.1 on our own sockets. `fetch` cannot give a streamed upload a length or make an exception
 * for one certificate, and it takes longer to load than a small page takes to arrive.
 */
export class HttpClient {
  private readonly pool: ConnectionPool;

  /** A host that `isStrict` gets no exception for its certificate (RFC 6797, section 12.1). */
  constructor(
    private readonly setup: NetSetup,
    private readonly dialer: Dialer,
    private readonly isStrict: (host: string) => boolean,
  ) {
    this.pool = new ConnectionPool(() => setup.config.settings.http_max_conns);
  }

  /** One request with the headers that it has, and its answer. */
  async send(request: Request): Promise<WireResponse> {
    const proxy = proxyFor(this.setup, request);
    if (proxy?.kind !== "http" || request.url.protocol !== "http:") {
      const message = await this.compose(request, targetOf(request.url));
      return this.transmit(request, message, proxy, () => this.connect(request));
    }
    const tunneler = await this.dialer.tunneler();
    const target = request.url.origin + targetOf(request.url);
    const connect = (): Promise<Connection> => this.dialer.openToProxy(proxy, request.signal);
    while (true) {
      const sent = tunneler.credentialsOf(proxy);
      const login = await sent?.header(methodOf(request), target);
      const message = await this.compose(request, target, login);
      const response = await this.transmit(request, message, proxy, connect);
      if (response.status !== 407) return response;
      response.discard();
      await tunneler.logIn(proxy, response.headers, sent, request.signal);
    }
  }

  close(): void {
    this.pool.close();
  }

  private async compose(request: Request, target: string, proxyLogin?: string): Promise<Message> {
    const { url, body } = request;
    const fields = new Map([["host", url.host], ...request.headers ?? []]);
    fields.set(
      "connection",
      this.setup.config.settings.http_persistent_conns ? "keep-alive" : "close",
    );
    if (proxyLogin) fields.set("proxy-authorization", proxyLogin);
    const upload = body ? await (await import("../upload.ts")).Upload.measure(body) : null;
    if (body && upload) {
      fields.set("content-type", body.contentType).set("content-length", String(upload.length));
    }
    return {
      head: `${methodOf(request)} ${target} HTTP/1.1\r\n${formatFields(fields)}\r\n`,
      upload,
    };
  }

  private async connect(request: Request): Promise<Connection> {
    const isSecure = request.url.protocol === "https:";
    const endpoint = endpointOf(request.url, isSecure ? 443 : 80);
    const open = () => this.dialer.open(endpoint, request);
    if (!isSecure) return this.dialer.watched(await open());
    const trust = await this.dialer.trust();
    const transport = await trust.https({ endpoint, request, open }, !this.isStrict(endpoint.host));
    return this.dialer.watched(transport);
  }

  private poolKey({ url }: Request, proxy: Proxy | null): string {
    if (proxy?.kind === "http" && url.protocol === "http:") return proxy.url.href;
    const { skipCertificateCheck = false } = siteSettingsFor(this.setup, url);
    return `${url.origin} ${proxy?.url.href} ${skipCertificateCheck}`;
  }

  private async transmit(
    request: Request,
    message: Message,
    proxy: Proxy | null,
    connect: () => Promise<Connection>,
  ): Promise<WireResponse> {
    const slot = await this.pool.acquire(this.poolKey(request, proxy), request);
    try {
      // The server may have closed an idle connection. A GET can then be sent again, a POST not.
      const idle = await slot.takeIdle();
      if (message.upload) idle?.close();
      else if (idle) {
        try {
          return await this.converse(request, message, idle, slot, true);
        } catch (error) {
          if (!(error instanceof ConnectionLost)) throw error;
        }
      }
      return await this.converse(request, message, await connect(), slot);
    } catch (error) {
      slot.release();
      throw error;
    }
  }

  private async converse(
    request: Request,
    message: Message,
    connection: Connection,
    slot: Slot,
    wasIdle = false,
  ): Promise<WireResponse> {
    const undo = connection.closeOn(request.signal);
    try {
      this.trace(">", message.head);
      const { head, isSent } = await sendAndAwaitHead(request, message, connection);
      this.trace("<", `${head.status} ${head.reason}\r\n${formatFields(head.fields)}`);
      // RFC 9110, section 15.5.9: the server gave the connection up as the request was on its way.
      if (wasIdle && head.status === 408) throw new ConnectionLost("the connection timed out");
      slot.answered();
      const mayReuse = isSent && this.setup.config.settings.http_persistent_conns;
      return { ...head, ...leaseBody(head, request.signal, connection, slot, mayReuse) };
    } catch (error) {
      connection.close();
      throw error;
    } finally {
      undo();
    }
  }

  private trace(direction: string, head: string): void {
    if (!this.setup.config.settings.trace_http) return;
    // A server's bytes must not steer the terminal.
    const escape = (byte: string): string => `\\x${fromByteString(byte).toHex()}`;
    const lines = head.trim().split("\r\n").map((line) =>
      `${direction} ${line.replace(/[^\t -~]/g, escape)}\n`
    );
    Deno.stderr.writeSync(encodeUtf8(lines.join("")));
  }
}

export function methodOf(request: Request): string {
  return request.body ? "POST" : "GET";
}

export function targetOf(url: URL): string {
  return url.pathname + queryOf(url);
}

/** Listens while it sends, since a server may refuse an upload before it has all of it. */
async function sendAndAwaitHead(
  request: Request,
  { head, upload }: Message,
  connection: Connection,
): Promise<{ head: ResponseHead; isSent: boolean }> {
  await connection.write(fromByteString(head));
  const waiting = (): void => request.onStatus?.(`Waiting for ${request.url.host}…`);
  if (upload === null) {
    waiting();
    return { head: await readHead(connection.reader), isSent: true };
  }
  let isSent = false;
  const answer = readHead(connection.reader);
  const sending = (async () => {
    for await (const chunk of upload.chunks(request.onUpload)) {
      // When writing fails, the reading side has the better account of why.
      if (await connection.write(chunk).then(() => false, () => true)) return answer;
    }
    isSent = true;
    waiting();
    // A post cannot simply be tried again, so the server gets longer to act on it.
    await connection.watch.excuse(within(LIMITS.postSeconds.value * 1000, answer));
    return answer;
  })();
  return { head: await Promise.race([answer, sending]), isSent };
}
