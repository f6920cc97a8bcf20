import type { Limit } from "../../lout/limits.ts";

export interface LimitReporter {
  /** Tells the user that the page passes `limit`, once. */
  limitReached(limit: Limit): void;
}
