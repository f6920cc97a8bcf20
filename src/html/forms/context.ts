import type { Layout } from "../../dw/layout.ts";
import type { Element } from "../dom/node.ts";
import type { StyledTree } from "../dom/styled_tree.ts";
import type { Images } from "../embedded/images.ts";
import type { Links } from "../navigation/links.ts";
import type { DocumentState } from "../page_info.ts";
import type { FetchClient } from "../policy/fetch_client.ts";
import type { Forms } from "./forms.ts";

/** What buttons and forms do to popovers and dialogs. */
export interface PopupControl {
  /** Carries out the button's `command`, or acts on its `popovertarget`. */
  invoke(button: Element): void;
  closeDialog(dialog: Element): void;
}

/** What a form and its controls use of their document. */
export interface FormContext extends FetchClient, StyledTree {
  readonly layout: Layout;
  readonly links: Links;
  readonly images: Images;
  readonly forms: Forms;
  readonly popups: PopupControl;
  /** From an earlier visit. */
  readonly savedState: DocumentState | null;
}
