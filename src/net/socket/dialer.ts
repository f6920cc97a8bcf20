import { causeOf, LoadError, type Request } from "../message.ts";
import { type NetSetup, siteSettingsFor } from "../settings.ts";
import type { FetchIssuer } from "../tls/examiner.ts";
import type { Trust } from "../tls/trust.ts";
import { describeEndpoint, type Endpoint, endpointOf } from "../urls.ts";
import { silenceSecondsOf } from "../waiting.ts";
import { Connection, connectTcp, type Transport } from "./connection.ts";
import { type Proxy, proxyFor } from "./proxy.ts";
import type { Tunneler } from "./tunneler.ts";

/** Every connection of every protocol starts here, so none can miss the proxy. */
export class Dialer {
  private loadedTunneler: Promise<Tunneler> | undefined;
  private loadedTrust: Promise<Trust> | undefined;
  private readyTrust: Trust | undefined;

  constructor(private readonly setup: NetSetup, private readonly fetchIssuer: FetchIssuer) {}

  /** A way to `endpoint`, through the request's proxy if it has one. */
  async open(endpoint: Endpoint, request: Request): Promise<Transport> {
    const proxy = proxyFor(this.setup, request);
    request.onStatus?.(`Connecting to ${endpoint.host}…`);
    if (proxy !== null) return (await this.tunneler()).open(proxy, endpoint, request.signal);
    return connectTcp(endpoint, request.signal, silenceSecondsOf(this.setup));
  }

  async openToProxy(proxy: Proxy, signal: AbortSignal): Promise<Connection> {
    const seconds = silenceSecondsOf(this.setup);
    try {
      return new Connection(await connectTcp(proxy, signal, seconds), seconds, "the proxy");
    } catch (error) {
      throw new LoadError(`the proxy ${describeEndpoint(proxy)} failed: ${causeOf(error)}`);
    }
  }

  /** A connection that is closed when the request is over. */
  async connect(endpoint: Endpoint, request: Request): Promise<Connection> {
    return this.watchedUntil(await this.open(endpoint, request), request.signal);
  }

  watchedUntil(transport: Transport, signal: AbortSignal): Connection {
    const connection = this.watched(transport);
    connection.closeOn(signal);
    return connection;
  }

  watched(transport: Transport): Connection {
    return new Connection(transport, silenceSecondsOf(this.setup));
  }

  tunneler(): Promise<Tunneler> {
    return this.loadedTunneler ??= import("./tunneler.ts")
      .then(({ Tunneler }) => new Tunneler(this.setup, this));
  }

  trust(): Promise<Trust> {
    return this.loadedTrust ??= import("../tls/trust.ts")
      .then(({ Trust }) => this.readyTrust = new Trust(this.setup, this.fetchIssuer));
  }

  /** Whether a faulty certificate is let through for the server of `url`. */
  isExcused(url: URL, defaultPort: number): boolean {
    return siteSettingsFor(this.setup, url).skipCertificateCheck === true ||
      (this.readyTrust?.hasException(endpointOf(url, defaultPort)) ?? false);
  }
}
