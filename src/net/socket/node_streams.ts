// Between our transports and Node's streams, which its TLS and the SSH library work on.
import { Duplex } from "node:stream";
import { NO_BYTES } from "../bytes.ts";
import type { Transport } from "./connection.ts";

export function duplexOf(transport: Transport): Duplex {
  return new Duplex({
    allowHalfOpen: true,
    read() {
      transport.read().then((chunk) => this.push(chunk), (error) => this.destroy(error));
    },
    write(chunk: Uint8Array, _encoding, done) {
      transport.write(chunk).then(() => done(), done);
    },
    destroy(error, done) {
      transport.close();
      done(error);
    },
  });
}

/**
 * Puts a layer such as TLS over `plain`. Deno's TLS takes all that it is given in either direction,
 * so here `plain` is read only while `wanted` work waits, and a write waits until it has gone out.
 */
export function layered<Layer extends Duplex>(
  plain: Transport,
  wrap: (beneath: Duplex) => Layer,
): Layered<Layer> {
  let waiting = 0;
  let open = (): void => {};
  const beneath = duplexOf({
    ...plain,
    async read() {
      while (waiting === 0) await new Promise<void>((resolve) => open = resolve);
      return plain.read();
    },
  });
  function wanted<Value>(work: Promise<Value>): Promise<Value> {
    waiting++;
    open();
    return work.finally(() => waiting--);
  }
  const layer = wrap(beneath);
  const above = transportOf(layer);
  const transport: Transport = {
    read: () => wanted(above.read()),
    async write(bytes) {
      await above.write(bytes);
      await new Promise((resolve, reject) =>
        beneath.write(NO_BYTES, (error) => error ? reject(error) : resolve(null))
      );
    },
    close() {
      above.close();
      beneath.destroy();
    },
  };
  return { layer, transport, wanted };
}

interface Layered<Layer> {
  readonly layer: Layer;
  readonly transport: Transport;
  wanted<Value>(work: Promise<Value>): Promise<Value>;
}

function transportOf(stream: Duplex): Transport {
  const chunks: Uint8Array[] = [];
  const writes = new Set<(error: unknown) => void>();
  let isEnded = false;
  let failure: unknown = null;
  let wake = (): void => {};
  const end = (error: unknown = null): void => {
    if (!isEnded) failure = error;
    isEnded = true;
    wake();
  };
  stream.on("data", (chunk: Uint8Array) => {
    chunks.push(new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.length));
    stream.pause();
    wake();
  });
  stream.on("end", end).on("error", end).on("close", () => {
    end();
    for (const reject of writes) reject(failure ?? new Error("it is closed"));
  });
  return {
    async read() {
      while (chunks.length === 0 && !isEnded) {
        await new Promise<void>((resolve) => (wake = resolve, stream.resume()));
      }
      if (chunks.length === 0 && failure !== null) throw failure;
      return chunks.shift() ?? null;
    },
    write: (bytes) =>
      new Promise((resolve, reject) => {
        writes.add(reject);
        stream.write(bytes, (error) => {
          writes.delete(reject);
          if (error) reject(error);
          else resolve();
        });
      }),
    close: () => void stream.destroy(),
  };
}
