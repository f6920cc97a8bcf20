// Between our transports and Node's streams, which its TLS and the SSH library work on.
import { Duplex } from "node:stream";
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

export function transportOf(stream: Duplex, closeBeneath: () => void): Transport {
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
    chunks.push(new Uint8Array(chunk));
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
    close() {
      stream.destroy();
      closeBeneath();
    },
  };
}
