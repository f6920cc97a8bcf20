// A server plugin inherits a listening socket. Deno does not give out the descriptors of its own,
// which are non-blocking besides, so this one is made through the C library.
import { LoadError } from "../../net/message.ts";

const [AF_INET, SOCK_STREAM, SOCK_CLOEXEC] = [2, 1, 0o2000000];

/** Calls `use` with a socket that listens on a free loopback port, then closes our copy of it. */
export function withListeningSocket<Result>(
  use: (descriptor: number, port: number) => Result,
): Result {
  const library = Deno.dlopen("libc.so.6", {
    socket: { parameters: ["i32", "i32", "i32"], result: "i32" },
    bind: { parameters: ["i32", "buffer", "u32"], result: "i32" },
    listen: { parameters: ["i32", "i32"], result: "i32" },
    getsockname: { parameters: ["i32", "buffer", "buffer"], result: "i32" },
    close: { parameters: ["i32"], result: "i32" },
  });
  const c = library.symbols;
  // struct sockaddr_in: the family, then the port and the address in network order.
  const address = new Uint8Array(16);
  new Uint16Array(address.buffer)[0] = AF_INET;
  address.set([127, 0, 0, 1], 4);
  const descriptor = c.socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
  try {
    const isListening = descriptor >= 0 && c.bind(descriptor, address, address.length) === 0 &&
      c.listen(descriptor, 64) === 0 &&
      c.getsockname(descriptor, address, Uint32Array.of(address.length)) === 0;
    if (!isListening) throw new LoadError("cannot listen on a loopback port for the plugin");
    return use(descriptor, address[2] * 256 + address[3]);
  } finally {
    if (descriptor >= 0) c.close(descriptor);
    library.close();
  }
}
