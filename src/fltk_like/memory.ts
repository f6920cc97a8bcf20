import { LIBC, openLibrary } from "./library.ts";

/** A larger heap would take too long to compact in one go. */
const QUICKLY_COMPACTED_BYTES = 100_000_000;
/** With less to gain, the pause is not worth it. */
const LEAST_GROWTH_BYTES = 12_000_000;

/** Present in the executable, whose flags ask V8 for it. */
const { gc } = globalThis as { gc?: (options: { type: "major"; flavor: "last-resort" }) => void };

const libc = openLibrary(LIBC, {
  malloc_trim: { parameters: ["usize"], result: "i32", nonblocking: true, optional: true },
});

let compactedSize = 0;

/**
 * Hands back to the system what the C allocator no longer uses, and compacts V8's heap if that has
 * grown. This stops the thread for about 100 ms, so a larger heap is left to V8, which shrinks it
 * later and in small steps.
 */
export async function giveMemoryBack(): Promise<void> {
  const { heapTotal, heapUsed } = Deno.memoryUsage();
  compactedSize = Math.min(compactedSize, heapTotal);
  if (heapUsed < QUICKLY_COMPACTED_BYTES && heapTotal > compactedSize + LEAST_GROWTH_BYTES) {
    gc?.({ type: "major", flavor: "last-resort" });
    compactedSize = Deno.memoryUsage().heapTotal;
  }
  await libc.malloc_trim?.(0n);
}
