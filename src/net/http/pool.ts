import { afterRunning } from "../../lout/running_time.ts";
import { nextTurn } from "../../lout/timer.ts";
import { type Request, topLevelOf } from "../message.ts";
import type { Connection } from "../socket/connection.ts";
import { onAbort } from "../waiting.ts";

const IDLE_MILLISECONDS = 30_000;
const FRESH_MILLISECONDS = 100;

/** In the order of their turns: nothing can be shown until the style sheets have come. */
const KINDS = [
  "navigation",
  "download",
  "stylesheet",
  "font",
  "frame",
  "imageInView",
  "image",
] as const;
type Kind = typeof KINDS[number];

/** The right to use one connection to a server. */
export interface Slot {
  /** An open connection left by an earlier request, if any. */
  takeIdle(): Promise<Connection | null>;
  /** The head of the answer has come. */
  answered(): void;
  /** Ends the right. A connection that is passed is kept for the next request. */
  release(reusable?: Connection): void;
}

/** A request's wish for a slot, and then its hold on one. */
interface Ticket {
  kind: Kind;
  /** The address of the page in the tab. */
  readonly page: string;
  grant(): void;
}

class Server {
  readonly idle: { connection: Connection; cancelTimer: () => void; since: number }[] = [];
  readonly waiting = new Map(KINDS.map((kind) => [kind, new Set<Ticket>()]));
  /** The slots that count against a limit. */
  readonly counted = new Set<Ticket>();
  /** All slots, counted or not. */
  held = 0;

  /**
   * The parts of pages share one limit. Pages and downloads have one each, so that what the user
   * asks for never waits for what they are leaving. For the same reason, a page's sheets may go one
   * at a time past the limit, up to as many again.
   */
  hasRoomFor({ kind, page }: Ticket, limit: number): boolean {
    const rivals = [...this.counted].filter((other) =>
      isPart(kind) ? isPart(other.kind) : other.kind === kind
    );
    if (rivals.length < limit) return true;
    return kind === "stylesheet" && rivals.length < 2 * limit &&
      !rivals.some((other) => other.kind === kind && other.page === page);
  }
}

function isPart(kind: Kind): boolean {
  return kind !== "navigation" && kind !== "download";
}

/** Limits the connections to each server, and keeps them between requests. */
export class ConnectionPool {
  private readonly servers = new Map<string, Server>();
  private isClosed = false;

  constructor(private readonly maxConnections: () => number) {}

  acquire(key: string, request: Request): Promise<Slot> {
    const { purpose, signal, cameIntoView } = request;
    const server = this.servers.get(key) ?? new Server();
    this.servers.set(key, server);
    return new Promise((resolve, reject) => {
      const grant = (): void => {
        undo();
        resolve(this.newSlot(key, server, ticket));
      };
      const ticket: Ticket = { kind: purpose, page: topLevelOf(request).href, grant };
      const queue = (): Set<Ticket> => server.waiting.get(ticket.kind)!;
      queue().add(ticket);
      cameIntoView?.then(() => {
        if (!queue().delete(ticket)) return;
        ticket.kind = "imageInView";
        queue().add(ticket);
      });
      const undo = onAbort(signal, () => {
        queue().delete(ticket);
        reject(signal.reason);
      });
      this.serve(key, server);
    });
  }

  close(): void {
    this.isClosed = true;
    for (const server of this.servers.values()) {
      while (server.idle.length > 0) takeIdle(server, 0).close();
    }
  }

  private serve(key: string, server: Server): void {
    for (const [kind, queue] of server.waiting) {
      for (const ticket of queue) {
        if (server.hasRoomFor(ticket, this.maxConnections())) {
          queue.delete(ticket);
          ticket.grant();
        } else if (kind !== "stylesheet") break;
      }
    }
    if (server.held === 0 && server.idle.length === 0) this.servers.delete(key);
  }

  private newSlot(key: string, server: Server, ticket: Ticket): Slot {
    let isHeld = true;
    server.held++;
    server.counted.add(ticket);
    const stopCounting = (): void => {
      server.counted.delete(ticket);
      this.serve(key, server);
    };
    return {
      async takeIdle() {
        // The thread may have been too busy to hear what came meanwhile.
        if (performance.now() - (server.idle.at(-1)?.since ?? Infinity) > FRESH_MILLISECONDS) {
          await nextTurn();
        }
        return server.idle.length > 0 ? takeIdle(server, server.idle.length - 1) : null;
      },
      // A page may stream for ever, or turn out to be a download.
      answered: () => void (isHeld && !isPart(ticket.kind) && stopCounting()),
      release: (reusable) => {
        if (!isHeld) return;
        isHeld = false;
        server.held--;
        if (this.isClosed || server.idle.length >= this.maxConnections()) reusable?.close();
        else if (reusable) this.keep(key, server, reusable);
        stopCounting();
      },
    };
  }

  /** What comes while no request is out, such as a 408, must not pass for the next one's answer. */
  private keep(key: string, server: Server, connection: Connection): void {
    const drop = (): void => {
      const index = server.idle.indexOf(idle);
      if (index < 0) return;
      takeIdle(server, index).close();
      this.serve(key, server);
    };
    const idle = {
      connection,
      cancelTimer: afterRunning(IDLE_MILLISECONDS, drop),
      since: performance.now(),
    };
    server.idle.push(idle);
    connection.stirs().then(drop);
  }
}

function takeIdle(server: Server, index: number): Connection {
  const [{ connection, cancelTimer }] = server.idle.splice(index, 1);
  cancelTimer();
  return connection;
}
