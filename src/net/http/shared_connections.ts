import type { ServerSettings, Session } from "../http2/mod.ts";
import { isEmbedded, partitionOf, type Request } from "../message.ts";
import type { Transport } from "../socket/connection.ts";
import { orAbort } from "../waiting.ts";

/** Past this many, it is found out anew what each server speaks. */
const MOST_REMEMBERED = 1000;

/**
 * The HTTP/2 connections, each for one origin and one partition. None serves another origin that
 * its certificate also names: trust is granted for one host, by a handshake with that host.
 */
export class SharedConnections {
  private readonly sessions = new Map<string, Set<Session>>();
  /** Each gives whether HTTP/2 was agreed on. */
  private readonly handshakes = new Map<string, Promise<boolean>>();
  /** By server: it chose HTTP/1.1 when last asked, or chose HTTP/2 and then refused to use it. */
  private readonly http1 = new Map<string, "chosen" | "required">();
  private readonly lastSettings = new Map<string, ServerSettings>();
  private isClosed = false;

  constructor(private readonly silenceSeconds: () => number) {}

  /** A connection to share, or else a new one for HTTP/1.1. `server` is the pool's key. */
  async obtain(
    server: string,
    request: Request,
    connect: (offersHttp2: boolean) => Promise<Transport>,
  ): Promise<Session | Transport> {
    if (this.http1.get(server) === "required") return connect(false);
    const key = `${server} ${partitionOf(request)}`;
    let session = this.choose(key, request);
    // A hundred images need one handshake. What the user asks for waits for no other request.
    while (!session && isEmbedded(request) && !this.http1.has(server)) {
      const handshake = this.handshakes.get(key);
      if (!handshake || !await orAbort(handshake, request.signal)) break;
      session = this.choose(key, request);
    }
    if (session) return session;
    const opening = this.open(server, key, connect);
    const handshake = opening.then((opened) => "retire" in opened, () => false).finally(() => {
      if (this.handshakes.get(key) === handshake) this.handshakes.delete(key);
    });
    this.handshakes.set(key, handshake);
    return opening;
  }

  requireHttp1(server: string): void {
    remember(this.http1, server, "required");
  }

  close(): void {
    this.isClosed = true;
    this.retireAll();
  }

  retireAll(): void {
    for (const sessions of this.sessions.values()) for (const one of sessions) one.retire();
  }

  /** If all are full, the parts of a page wait their turn, and a page or download gets a new one. */
  private choose(key: string, request: Request): Session | undefined {
    const sessions = [...this.sessions.get(key) ?? []];
    return sessions.find(({ hasRoom }) => hasRoom) ??
      (isEmbedded(request) ? sessions.at(-1) : undefined);
  }

  private async open(
    server: string,
    key: string,
    connect: (offersHttp2: boolean) => Promise<Transport>,
  ): Promise<Session | Transport> {
    const transport = await connect(!this.isClosed);
    if (transport.protocol !== "h2") {
      if (!this.http1.has(server)) remember(this.http1, server, "chosen");
      return transport;
    }
    if (this.http1.get(server) === "chosen") this.http1.delete(server);
    const { ServerSettings, Session } = await import("../http2/mod.ts");
    const settings = new ServerSettings(this.lastSettings.get(server));
    remember(this.lastSettings, server, settings);
    const sessions = this.sessions.get(key) ?? new Set();
    const session: Session = new Session(transport, settings, this.silenceSeconds(), () => {
      sessions.delete(session);
      if (sessions.size === 0) this.sessions.delete(key);
    });
    this.sessions.set(key, sessions.add(session));
    if (this.isClosed) session.retire();
    return session;
  }
}

function remember<Fact>(facts: Map<string, Fact>, server: string, fact: Fact): void {
  if (facts.size >= MOST_REMEMBERED) facts.clear();
  facts.set(server, fact);
}
