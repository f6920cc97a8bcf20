// Deno names files only in UTF-8. Other names, here as byte strings, go through the C library.
import { fromByteString, toByteString } from "../../net/bytes.ts";

const [O_PATH, O_CLOEXEC, ENOENT] = [0o10000000, 0o2000000, 2];
/** In struct dirent64: the length of the record, and its name. */
const [LENGTH_OFFSET, NAME_OFFSET] = [16, 19];

const { symbols: c } = Deno.dlopen("libc.so.6", {
  open: { parameters: ["buffer", "i32"], result: "i32" },
  close: { parameters: ["i32"], result: "i32" },
  opendir: { parameters: ["buffer"], result: "pointer" },
  readdir64: { parameters: ["pointer"], result: "pointer" },
  closedir: { parameters: ["pointer"], result: "i32" },
  strerror: { parameters: ["i32"], result: "pointer" },
  __errno_location: { parameters: [], result: "pointer" },
});
const errno = new Deno.UnsafePointerView(c.__errno_location()!);

function lastError(): Error {
  const code = errno.getInt32();
  const message = Deno.UnsafePointerView.getCString(c.strerror(code)!);
  return code === ENOENT ? new Deno.errors.NotFound(message) : new Error(message);
}

function cString(path: string): Uint8Array<ArrayBuffer> {
  if (path.includes("\0")) throw new Error("a file's name cannot hold a null");
  return fromByteString(`${path}\0`);
}

/** Gives `use` another name for the file, which Deno takes. It is good until `use` has ended. */
export async function withAlias<Result>(
  path: string,
  use: (alias: string) => Promise<Result>,
): Promise<Result> {
  const descriptor = c.open(cString(path), O_PATH | O_CLOEXEC);
  if (descriptor < 0) throw lastError();
  try {
    return await use(`/proc/self/fd/${descriptor}`);
  } finally {
    c.close(descriptor);
  }
}

export function* rawNamesIn(path: string): Generator<string> {
  const folder = c.opendir(cString(path));
  if (folder === null) throw lastError();
  try {
    for (let entry; (entry = c.readdir64(folder)) !== null;) {
      const view = new Deno.UnsafePointerView(entry);
      const bytes = new Uint8Array(view.getUint16(LENGTH_OFFSET) - NAME_OFFSET);
      view.copyInto(bytes, NAME_OFFSET);
      const name = toByteString(bytes.subarray(0, bytes.indexOf(0)));
      if (name !== "." && name !== "..") yield name;
    }
  } finally {
    c.closedir(folder);
  }
}
