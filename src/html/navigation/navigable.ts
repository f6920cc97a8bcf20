import type { ResourceRequest } from "../host.ts";

export type LoadDetails = Pick<ResourceRequest, "userActivated" | "body" | "rules">;

/** A frame, as a place that links and forms can lead to (HTML §7.3.1). */
export interface Navigable {
  /** Null for a frame of the page in the tab. */
  readonly parent: Navigable | null;
  /** That of the page around it. */
  readonly outerBaseUrl: URL;
  navigate(url: URL, initiator: URL, details: LoadDetails): void;
}
