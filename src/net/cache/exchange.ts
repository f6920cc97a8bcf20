import { asLoadError, LoadError, type Request, type Response, type Transfer } from "../message.ts";
import { onAbort, orAbort } from "../waiting.ts";
import { type Cursor, SharedBody } from "./shared_body.ts";

export type Head = Omit<Response, "body">;
export type Fetch = (request: Request) => Promise<Response>;

/** One request and its answer, shared by its readers. It is given up when the last one leaves. */
export class Exchange {
  readonly body: SharedBody;
  /** Null until the headers have come. */
  head: Head | null = null;
  receivedAt = 0;
  private readonly controller = new AbortController();
  private readonly arrival: Promise<Head>;

  /** `changed` is called when the headers or bytes come, and when the exchange ends. */
  constructor(request: Request, fetch: Fetch, private readonly changed: () => void = () => {}) {
    this.body = new SharedBody(() => this.body.state === "open" ? changed() : this.end());
    this.arrival = this.start({ ...request, signal: this.controller.signal }, fetch);
  }

  /** Whether it ended without a whole answer. */
  get isBroken(): boolean {
    return this.controller.signal.aborted && this.body.state !== "complete";
  }

  async join(request: Request): Promise<Transfer> {
    const cursor = this.body.openCursor();
    const leave = (): void => {
      this.body.closeCursor(cursor);
      if (!this.body.hasReaders) this.end();
    };
    const reader = new AbortController();
    const released = reader.signal;
    const outliveRequest = onAbort(request.signal, () => reader.abort(request.signal.reason));
    onAbort(released, () => (outliveRequest(), leave()));
    const cancel = (): void => reader.abort(stopped());
    try {
      const head = await orAbort(this.arrival, released);
      const body = this.readFrom(cursor, released, leave);
      return { ...head, body, request, released, cancel, outliveRequest };
    } catch (error) {
      cancel();
      throw error;
    }
  }

  private async start(request: Request, fetch: Fetch): Promise<Head> {
    const { body, ...head } = await fetch(request);
    this.body.connect(body);
    this.head = head;
    this.receivedAt = Date.now();
    this.changed();
    return this.head;
  }

  private async *readFrom(
    cursor: Cursor,
    signal: AbortSignal,
    leave: () => void,
  ): AsyncGenerator<Uint8Array> {
    try {
      while (true) {
        signal.throwIfAborted();
        const chunk = await orAbort(this.body.read(cursor), signal);
        if (chunk === null) return;
        yield chunk;
      }
    } catch (error) {
      throw signal.aborted ? signal.reason : asLoadError(error);
    } finally {
      leave();
    }
  }

  private end(): void {
    this.controller.abort(stopped());
    this.changed();
  }
}

const stopped = (): LoadError => new LoadError("the load was stopped");
