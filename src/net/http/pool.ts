import { afterRunning } from "../../lout/running_time.ts";
import { nextTurn } from "../../lout/timer.ts";
import { partitionOf, type Request } from "../message.ts";
import type { Connection } from "../socket/connection.ts";
import { type Kind, type Ticket, WaitingLine } from "./waiting_line.ts";

export const IDLE_MILLISECONDS = 30_000;
const FRESH_MILLISECONDS = 100;

/** The right to use one connection to a server. */
export interface Slot {
  /** An open connection left by an earlier request of the same partition, if any. */
  takeIdle(): Promise<Connection | null>;
  /** The head of the answer has come. */
  answered(): void;
  /** Ends the right. A connection that is passed is kept for the next request. */
  release(reusable?: Connection): void;
}

interface Idle {
  readonly connection: Connection;
  readonly partition: string;
  readonly since: number;
  readonly cancelTimer: () => void;
}

class Server {
  /** The oldest first. */
  readonly idle: Idle[] = [];
  readonly line = new WaitingLine();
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

/** Limits the HTTP/1.1 connections to each server, and keeps them between requests. */
export class ConnectionPool {
  private readonly servers = new Map<string, Server>();
  private isClosed = false;

  constructor(private readonly maxConnections: () => number) {}

  acquire(key: string, request: Request): Promise<Slot> {
    const server = this.servers.get(key) ?? new Server();
    this.servers.set(key, server);
    const partition = partitionOf(request);
    const slot = server.line.join(
      request,
      (ticket) => this.newSlot(key, server, ticket, partition),
    );
    this.serve(key, server);
    return slot;
  }

  close(): void {
    this.isClosed = true;
    this.closeIdle();
  }

  closeIdle(): void {
    for (const server of this.servers.values()) {
      while (server.idle.length > 0) takeIdle(server, 0).close();
    }
  }

  private serve(key: string, server: Server): void {
    server.line.serve((ticket) => server.hasRoomFor(ticket, this.maxConnections()));
    if (server.held === 0 && server.idle.length === 0) this.servers.delete(key);
  }

  private newSlot(key: string, server: Server, ticket: Ticket, partition: string): Slot {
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
        const index = server.idle.findLastIndex((idle) => idle.partition === partition);
        return index < 0 ? null : takeIdle(server, index);
      },
      // A page may stream for ever, or turn out to be a download.
      answered: () => void (isHeld && !isPart(ticket.kind) && stopCounting()),
      release: (reusable) => {
        if (!isHeld) return;
        isHeld = false;
        server.held--;
        if (this.isClosed) reusable?.close();
        else if (reusable) this.keep(key, server, reusable, partition);
        stopCounting();
      },
    };
  }

  /** What comes while no request is out, such as a 408, must not pass for the next one's answer. */
  private keep(key: string, server: Server, connection: Connection, partition: string): void {
    while (server.idle.length >= this.maxConnections()) takeIdle(server, 0).close();
    const drop = (): void => {
      const index = server.idle.indexOf(idle);
      if (index < 0) return;
      takeIdle(server, index).close();
      this.serve(key, server);
    };
    const idle = {
      connection,
      partition,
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
