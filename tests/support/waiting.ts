// Every wait in a test has a deadline, so that a fault fails the test and does not hang the suite.

const PATIENCE_MS = 60_000;

/** Waits until `condition` gives something truthy, and returns that. */
export async function waitFor<T>(
  what: string,
  condition: () => T | Promise<T>,
  { firstPauseMs = 5, longestPauseMs = 100 } = {},
) {
  const deadline = performance.now() + Number(Deno.env.get("TEST_PATIENCE_MS") ?? PATIENCE_MS);
  for (let pause = firstPauseMs;; pause = Math.min(longestPauseMs, pause * 1.5)) {
    const value = await condition();
    if (value) return value;
    if (performance.now() > deadline) throw new Error(`Gave up waiting for ${what}`);
    await new Promise((resolve) => setTimeout(resolve, pause));
  }
}

/** For a condition that is cheap to check, and whose source says what is awaited. */
export const until = (condition: () => unknown) =>
  waitFor(String(condition), condition, { firstPauseMs: 1, longestPauseMs: 5 });
