import { runningTimeout } from "../../lout/running_time.ts";
import { noteTransfer } from "../../lout/transfers.ts";
import { ByteReader } from "../byte_reader.ts";
import { encodeUtf8, readChunk, writeAll } from "../bytes.ts";
import { causeOf, LoadError, Unreachable } from "../message.ts";
import { describeEndpoint, type Endpoint } from "../urls.ts";
import { onAbort, SilenceWatch } from "../waiting.ts";

/** Bytes both ways: a socket, or TLS over one. */
export interface Transport {
  /** Null at the end. */
  read(): Promise<Uint8Array | null>;
  write(bytes: Uint8Array): Promise<void>;
  /** May be called more than once. */
  close(): void;
  /** The socket, if it may be taken over as it is. */
  readonly socket?: Deno.TcpConn;
  /** What TLS has agreed to carry (ALPN), such as "h2". */
  readonly protocol?: string;
}

/** A transport with a reader, a watch for stalls, and errors in words for the user. */
export class Connection {
  readonly reader: ByteReader;
  readonly watch: SilenceWatch;
  private readAhead: Promise<Uint8Array | null> | null = null;

  /** `peer` is "the server" or "the proxy". */
  constructor(
    private readonly transport: Transport,
    silenceSeconds: number,
    private readonly peer = "the server",
  ) {
    this.watch = watchForStalls(silenceSeconds, peer);
    this.reader = new ByteReader(() => {
      const reading = this.readAhead ?? transport.read();
      this.readAhead = null;
      return this.guard(reading);
    });
  }

  /** Resolves when the other side next sends, closes or fails. The reader still gets all of it. */
  async stirs(): Promise<void> {
    await (this.readAhead ??= this.transport.read()).catch(() => {});
  }

  write(data: Uint8Array | string): Promise<void> {
    return this.guard(this.transport.write(typeof data === "string" ? encodeUtf8(data) : data));
  }

  close(): void {
    this.watch.interrupt(new LoadError("the connection was closed"));
    this.transport.close();
  }

  /** Returns a way to undo it. */
  closeOn(signal: AbortSignal): () => void {
    return onAbort(signal, () => this.close());
  }

  /** Gives up the transport to another layer. What was read ahead is not lost. */
  unwrap(): Transport {
    const { reader, transport } = this;
    this.watch.interrupt(null);
    return {
      read: () => reader.hasBuffered ? reader.read() : transport.read(),
      write: (bytes) => transport.write(bytes),
      close: () => transport.close(),
      socket: reader.hasBuffered ? undefined : transport.socket,
    };
  }

  private guard<Value>(work: Promise<Value>): Promise<Value> {
    return this.watch.guard(work).catch((error) => {
      throw error instanceof LoadError ? error : asConnectionLost(error, this.peer);
    });
  }
}

export function watchForStalls(seconds: number, peer: string): SilenceWatch {
  const message = `the connection stalled: ${peer} was silent for ${seconds} seconds`;
  return new SilenceWatch(seconds, () => new LoadError(message));
}

/** The other side went away, as opposed to answering badly or stalling. */
export class ConnectionLost extends LoadError {}

export function asConnectionLost(error: unknown, peer: string): ConnectionLost {
  const isReset = error instanceof Deno.errors.ConnectionReset ||
    error instanceof Deno.errors.BrokenPipe;
  return new ConnectionLost(
    isReset ? `${peer} reset the connection` : `the connection failed: ${causeOf(error)}`,
  );
}

export function socketTransport(socket: Deno.Conn): Transport {
  const scratch = new Uint8Array(65_536);
  let isOpen = true;
  return {
    read: () => readChunk(socket, scratch),
    write: (bytes) => writeAll(socket, bytes),
    close() {
      if (isOpen) socket.close();
      isOpen = false;
    },
  };
}

export async function connectTcp(
  endpoint: Endpoint,
  signal: AbortSignal,
  silenceSeconds: number,
): Promise<Transport> {
  const [timeout, cancelTimeout] = runningTimeout(silenceSeconds * 1000);
  try {
    const { host: hostname, port } = endpoint;
    const socket = await Deno.connect({
      hostname,
      port,
      signal: AbortSignal.any([signal, timeout]),
    });
    noteTransfer();
    socket.setNoDelay(true);
    return { ...socketTransport(socket), socket };
  } catch (error) {
    signal.throwIfAborted();
    const name = describeEndpoint(endpoint);
    if (timeout.aborted) throw new Unreachable(`connecting to ${name} timed out`);
    if (error instanceof Deno.errors.ConnectionRefused) {
      throw new Unreachable(`connection refused by ${name}`);
    }
    if (/lookup address|ENOTFOUND|EAI_|no resolved/i.test(String(error))) {
      throw new LoadError(`unknown host: the name ${endpoint.host} was not found`, causeOf(error));
    }
    throw new Unreachable(`cannot connect to ${name}: ${causeOf(error)}`);
  } finally {
    cancelTimeout();
  }
}
