import type { HostServices } from "../host.ts";
import type { Activity } from "../work/activity.ts";
import type { LimitReporter } from "../work/limit_reporter.ts";
import type { ContentPolicy } from "./content_policy.ts";

/** The document on whose behalf a request is made: Fetch's "client". */
export interface FetchClient extends LimitReporter {
  readonly host: HostServices;
  readonly url: URL;
  /** For queries, and for sheets that name none. */
  readonly encoding: string;
  /** The URL whose rights it has. */
  readonly initiator: URL;
  /** The `initiator` of the page in the tab. */
  readonly topLevel: URL;
  readonly policy: ContentPolicy;
  readonly activity: Activity;
  readonly isDisposed: boolean;
}
