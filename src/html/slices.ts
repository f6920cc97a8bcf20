/** How long to work before input and painting get their turn. */
export const SLICE_MS = 20;

/**
 * Resolves after pending events, by way of the cheapest request to another thread. A timer waits
 * 2 ms, and like `setImmediate` and `MessageChannel` loads Node's modules on first use.
 */
export async function nextTurn(): Promise<void> {
  await Deno.realPath("/");
}
