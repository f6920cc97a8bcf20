import { LIBC, openLibrary } from "./library.ts";

/** A larger heap would take too long to collect in one go, and is left to V8's own pace. */
const QUICKLY_COLLECTED_BYTES = 72_000_000;

/** Present in the executable, whose flags ask V8 for it. */
const { gc } = globalThis as { gc?: (options: { type: "major"; flavor: "last-resort" }) => void };

const libc = openLibrary(LIBC, {
  malloc_trim: { parameters: ["usize"], result: "i32", nonblocking: true, optional: true },
});

/** Hands back to the system what V8's heap and the C allocator hold but no longer use. */
export async function giveMemoryBack(): Promise<void> {
  if (Deno.memoryUsage().heapUsed < QUICKLY_COLLECTED_BYTES) {
    gc?.({ type: "major", flavor: "last-resort" });
  }
  await libc.malloc_trim?.(0n);
}
