import { describeLimit, LIMITS } from "../../lout/limits.ts";
import { encodeUtf8, fromByteString } from "../bytes.ts";
import { formatFields } from "../headers.ts";
import type { Session } from "../http2/mod.ts";
import { LoadError, type Request } from "../message.ts";
import { type NetSetup, siteSettingsFor } from "../settings.ts";
import { Connection, ConnectionLost, type Transport } from "../socket/connection.ts";
import type { Dialer } from "../socket/dialer.ts";
import { type Proxy, proxyFor } from "../socket/proxy.ts";
import type { Upload } from "../upload.ts";
import { endpointOf } from "../urls.ts";
import { silenceSecondsOf, within } from "../waiting.ts";
import { leaseBody, type LeasedBody } from "./leased_body.ts";
import { compose, type Message, methodOf, targetOf } from "./outgoing.ts";
import { ConnectionPool, type Slot } from "./pool.ts";
import { Http1Required, NotProcessed } from "./resending.ts";
import { readHead, type ResponseHead } from "./response_head.ts";
import { SharedConnections } from "./shared_connections.ts";

export type WireResponse = ResponseHead & LeasedBody;

/**
 * HTTP on our own sockets. `fetch` cannot give a streamed upload a length or make an exception
 * for one certificate, and it takes longer to load than a small page takes to arrive.
 */
export class HttpClient {
  private readonly pool: ConnectionPool;
  private readonly shared: SharedConnections;

  /** A host that `isStrict` gets no exception for its certificate (RFC 6797, section 12.1). */
  constructor(
    private readonly setup: NetSetup,
    private readonly dialer: Dialer,
    private readonly isStrict: (host: string) => boolean,
  ) {
    this.pool = new ConnectionPool(() => setup.config.settings.http_max_conns);
    this.shared = new SharedConnections(() => silenceSecondsOf(setup));
  }

  /** One request with the headers that it has, and its answer. */
  async send(request: Request): Promise<WireResponse> {
    const proxy = proxyFor(this.setup, request);
    if (proxy?.kind !== "http" || request.url.protocol !== "http:") {
      const message = await this.compose(request, targetOf(request.url));
      return this.transmit(request, message, proxy, (key) => this.connect(request, key));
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
    this.shared.close();
  }

  /** Later requests get new connections. */
  closeIdle(): void {
    this.pool.closeIdle();
    this.shared.retireAll();
  }

  private compose(request: Request, target: string, proxyLogin?: string): Promise<Message> {
    return compose(request, target, this.setup.config.settings.http_persistent_conns, proxyLogin);
  }

  /** One that is shared, if the server speaks HTTP/2. */
  private async connect(request: Request, key: string): Promise<Connection | Session> {
    const isSecure = request.url.protocol === "https:";
    const endpoint = endpointOf(request.url, isSecure ? 443 : 80);
    const open = () => this.dialer.open(endpoint, request);
    if (!isSecure) return this.dialer.watched(await open());
    const secure = async (offersHttp2: boolean): Promise<Transport> => {
      const protocols = offersHttp2 ? ["h2", "http/1.1"] : undefined;
      const trust = await this.dialer.trust();
      const firstContact = request.triesHttps && !request.via
        ? await (await import("./https_trial.ts")).trialThrough(this.dialer)
        : undefined;
      const server = { endpoint, request, open, protocols, firstContact };
      return trust.https(server, !this.isStrict(endpoint.host));
    };
    const { http2, http_persistent_conns } = this.setup.config.settings;
    const opened =
      await (http2 && http_persistent_conns
        ? this.shared.obtain(key, request, secure)
        : secure(false));
    return "retire" in opened ? opened : this.dialer.watched(opened);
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
    connect: (key: string) => Promise<Connection | Session>,
  ): Promise<WireResponse> {
    const key = this.poolKey(request, proxy);
    for (let refusals = 0;;) {
      try {
        return await this.attempt(request, message, key, connect);
      } catch (error) {
        if (!(error instanceof NotProcessed)) throw error;
        if (error instanceof Http1Required) this.shared.requireHttp1(key);
        if (!error.isRoutine && ++refusals >= LIMITS.refusals.value) {
          throw new LoadError(`${error.message}, up to ${describeLimit(LIMITS.refusals)}`);
        }
      }
    }
  }

  private async attempt(
    request: Request,
    message: Message,
    key: string,
    connect: (key: string) => Promise<Connection | Session>,
  ): Promise<WireResponse> {
    const slot = await this.pool.acquire(key, request);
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
      const opened = await connect(key);
      if (opened instanceof Connection) return await this.converse(request, message, opened, slot);
      // A stream takes up no connection. Its session has a limit of its own.
      slot.release();
      return await this.converseShared(request, message, opened);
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
      const text = `${message.method} ${message.target} HTTP/1.1\r\n${
        formatFields(message.headers)
      }\r\n`;
      this.trace(">", text);
      const { head, isSent } = await sendAndAwaitHead(request, text, message.upload, connection);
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

  private async converseShared(
    request: Request,
    message: Message,
    session: Session,
  ): Promise<WireResponse> {
    const { converse } = await import("../http2/mod.ts");
    const isTraced = this.setup.config.settings.trace_http;
    const response = await converse(session, request, message, (fields) => {
      if (!isTraced) return;
      const headers = formatFields(fields.filter(([name]) => name[0] !== ":"));
      this.trace(
        ">",
        `${message.method} ${message.target} HTTP/2\r\nHost: ${request.url.host}\r\n${headers}`,
      );
    });
    if (isTraced) this.trace("<", `${response.status}\r\n${formatFields(response.fields)}`);
    return response;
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

/** Listens while it sends, since a server may refuse an upload before it has all of it. */
async function sendAndAwaitHead(
  request: Request,
  head: string,
  upload: Upload | null,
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
