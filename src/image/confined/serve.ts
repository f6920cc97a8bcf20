// The confined decoder's process. It reads no file from the browser until it has shut itself in.
import { openLibraries } from "./libraries.ts";
import { DECLINED, DECODED, decodeHead, HEAD_BYTES, READY } from "./protocol.ts";
import { confine } from "./seccomp.ts";
import { decodeStill } from "./stills.ts";

const LIBC = {
  read: { parameters: ["i32", "buffer", "u64"], result: "i64" },
  write: { parameters: ["i32", "buffer", "u64"], result: "i64" },
  fcntl: { parameters: ["i32", "i32", "i32"], result: "i32" },
  _exit: { parameters: ["i32"], result: "void" },
} as const;
const F_SETPIPE_SZ = 1031;
/** The browser takes a pipeful between two slices of its own work, so a small pipe is slow. */
const PIPE_BYTES = 1 << 20;
const [INPUT, OUTPUT] = [0, 1];

export function serve(): never {
  const libc = Deno.dlopen("libc.so.6", LIBC).symbols;
  const transfer = (call: "read" | "write", pipe: number, bytes: Uint8Array): Uint8Array => {
    for (let done = 0; done < bytes.length;) {
      const count = Number(libc[call](pipe, bytes.subarray(done), BigInt(bytes.length - done)));
      if (count <= 0) libc._exit(0);
      done += count;
    }
    return bytes;
  };
  const receive = (length: number): Uint8Array => transfer("read", INPUT, new Uint8Array(length));
  const send = (bytes: Uint8Array): unknown => transfer("write", OUTPUT, bytes);

  for (const pipe of [INPUT, OUTPUT]) libc.fcntl(pipe, F_SETPIPE_SZ, PIPE_BYTES);
  const libraries = openLibraries();
  if (!confine()) libc._exit(1);
  send(Uint8Array.of(READY));
  for (;;) {
    const { header, fileLength, size } = decodeHead(receive(HEAD_BYTES));
    const file = receive(fileLength);
    let picture = null;
    try {
      picture = decodeStill(libraries, header, file, size);
    } catch {
      // The worker says what is wrong with the file, or shows what it can of it.
    }
    send(Uint8Array.of(picture ? DECODED : DECLINED));
    if (picture) send(new Uint8Array(picture.pixels.buffer));
  }
}
