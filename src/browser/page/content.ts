import type { Content as Presented } from "../../dpi/content.ts";
import type { Content, UserSheet } from "../../html/mod.ts";
import type { Request } from "../../net/message.ts";

export interface PageContent extends Content, Pick<Presented, "needs" | "original"> {
  readonly userSheets?: readonly UserSheet[];
  /** The last one, after redirects. Content that the browser made has none. */
  readonly request?: Request;
}
