import type { Platform } from "../../dw/tree/platform.ts";
import type { MemoryAccount } from "../../lout/memory_budget.ts";
import type { FetchClient } from "../policy/fetch_client.ts";

/** The document, as its fonts see it. */
export interface FontContext extends FetchClient {
  readonly layout: { readonly platform: Platform };
  readonly memory: MemoryAccount;
  readonly sheets: { await(loading: Promise<void>, blocks: boolean): void };
  readonly fonts: { readonly announced: ReadonlySet<string> };
  /** Nobody watches it load, so it waits for its fonts however long they take. */
  readonly isHeadless: boolean;
  /** Family lists resolve differently now. */
  fontsChanged(): void;
}
