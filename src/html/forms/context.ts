import type { Layout } from "../../dw/layout.ts";
import type { StyledTree } from "../dom/styled_tree.ts";
import type { Images } from "../embedded/images.ts";
import type { Links } from "../navigation/links.ts";
import type { DocumentState } from "../page_info.ts";
import type { FetchClient } from "../policy/fetch_client.ts";
import type { Forms } from "./forms.ts";

/** What a form and its controls use of their document. */
export interface FormContext extends FetchClient, StyledTree {
  readonly layout: Layout;
  readonly links: Links;
  readonly images: Images;
  readonly forms: Forms;
  /** From an earlier visit. */
  readonly savedState: DocumentState | null;
}
