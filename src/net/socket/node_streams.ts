// A transport as a Node stream, which the SSH library works on.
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
