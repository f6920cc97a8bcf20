import { afterRunning } from "../../lout/running_time.ts";
import { nextTurn } from "../../lout/timer.ts";
import type { Request } from "../message.ts";
import type { Connection } from "../socket/connection.ts";
import { onAbort } from "../waiting.ts";

const IDLE_MILLISECONDS = 30_000;
const FRESH_MILLISECONDS = 100;

/** Lower goes first: nothing can be shown until the style sheets have come. */
const PRIORITIES = { navigation: 0, download: 0, stylesheet: 1, frame: 2, image: 3 } as const;

/** The right to use one connection to a server. */
export interface Slot {
  /** An open connection left by an earlier request, if any. */
  takeIdle(): Promise<Connection | null>;
  /** Ends the right. A connection that is passed is kept for the next request. */
  release(reusable?: Connection): void;
}

interface Server {
  busy: number;
  readonly idle: { connection: Connection; cancelTimer: () => void; since: number }[];
  /** One queue for each priority. */
  readonly waiting: Set<() => void>[];
}

/** Limits the connections to each server, and keeps them between requests. */
export class ConnectionPool {
  private readonly servers = new Map<string, Server>();
  private isClosed = false;

  constructor(private readonly maxConnections: () => number) {}

  acquire(key: string, { purpose, signal }: Request): Promise<Slot> {
    const server = this.servers.get(key) ??
      { busy: 0, idle: [], waiting: [new Set(), new Set(), new Set(), new Set()] };
    this.servers.set(key, server);
    return new Promise((resolve, reject) => {
      const queue = server.waiting[PRIORITIES[purpose]];
      const grant = (): void => {
        undo();
        resolve(this.newSlot(key, server));
      };
      queue.add(grant);
      const undo = onAbort(signal, () => {
        queue.delete(grant);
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
    for (const queue of server.waiting) {
      for (const grant of queue) {
        if (server.busy >= this.maxConnections()) return;
        queue.delete(grant);
        server.busy++;
        grant();
      }
    }
    if (server.busy === 0 && server.idle.length === 0) this.servers.delete(key);
  }

  private newSlot(key: string, server: Server): Slot {
    let isHeld = true;
    return {
      async takeIdle() {
        // The thread may have been too busy to hear what came meanwhile.
        if (performance.now() - (server.idle.at(-1)?.since ?? Infinity) > FRESH_MILLISECONDS) {
          await nextTurn();
        }
        return server.idle.length > 0 ? takeIdle(server, server.idle.length - 1) : null;
      },
      release: (reusable) => {
        if (!isHeld) return;
        isHeld = false;
        server.busy--;
        if (this.isClosed) reusable?.close();
        else if (reusable) this.keep(key, server, reusable);
        this.serve(key, server);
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
