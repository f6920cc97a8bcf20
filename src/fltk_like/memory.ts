import { LIBC, openLibrary } from "./library.ts";

/** A larger heap would take too long to compact in one go. */
const QUICKLY_COMPACTED_BYTES = 80_000_000;

/** Present in the executable, whose flags ask V8 for it. */
const { gc } = globalThis as { gc?: (options: { type: "major"; flavor: "last-resort" }) => void };

const libc = openLibrary(LIBC, {
  malloc_trim: { parameters: ["usize"], result: "i32", nonblocking: true, optional: true },
});

let isFirstTime = true;

/**
 * Hands back to the system what the C allocator no longer uses. The first call also compacts V8's
 * heap, to be rid of what start-up left. That stops the thread for about 100 ms, so afterwards the
 * heap is left to V8, which shrinks it in small steps.
 */
export async function giveMemoryBack(): Promise<void> {
  if (isFirstTime && Deno.memoryUsage().heapUsed < QUICKLY_COMPACTED_BYTES) {
    gc?.({ type: "major", flavor: "last-resort" });
  }
  isFirstTime = false;
  await libc.malloc_trim?.(0n);
}
