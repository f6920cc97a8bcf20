// Confines itself as the decoder does, unless told "free", and reports what C code could then do.
import { confine } from "../../src/image/confined/seccomp.ts";

const [mode, path, port] = Deno.args;
const libc = Deno.dlopen("libc.so.6", {
  open: { parameters: ["buffer", "i32"], result: "i32" },
  read: { parameters: ["i32", "buffer", "u64"], result: "i64" },
  write: { parameters: ["i32", "buffer", "u64"], result: "i64" },
  mmap: { parameters: ["u64", "u64", "i32", "i32", "i32", "i64"], result: "i64" },
  socket: { parameters: ["i32", "i32", "i32"], result: "i32" },
  connect: { parameters: ["i32", "buffer", "u32"], result: "i32" },
  system: { parameters: ["buffer"], result: "i32" },
  kill: { parameters: ["i32", "i32"], result: "i32" },
  _exit: { parameters: ["i32"], result: "void" },
}).symbols;
const text = (value) => new TextEncoder().encode(`${value}\0`);
const [heldFile, heldSocket, { pid }] = [libc.open(text(path), 2), libc.socket(2, 1, 0), Deno];
const address = Uint8Array.of(2, 0, port >> 8, port & 255, 127, 0, 0, 1, ...Array(8).fill(0));
if (mode !== "free" && !confine()) libc._exit(1);
const results = {
  open: libc.open(text(path), 0) >= 0,
  readHeld: libc.read(heldFile, new Uint8Array(1), 1n) > 0,
  writeHeld: libc.write(heldFile, text("x"), 1n) > 0,
  mapHeld: libc.mmap(0n, 1n, 1, 1, heldFile, 0n) !== -1n,
  socket: libc.socket(2, 1, 0) >= 0,
  connectHeld: libc.connect(heldSocket, address, 16) === 0,
  run: libc.system(text("true")) === 0,
  signal: libc.kill(pid, 0) === 0,
};
const report = new TextEncoder().encode(JSON.stringify(results));
libc.write(1, report, BigInt(report.length));
libc._exit(0);
