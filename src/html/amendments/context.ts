import type { Layout } from "../../dw/layout.ts";
import type { Receiver } from "../../lout/signal.ts";
import type { StyledTree } from "../dom/styled_tree.ts";
import type { Images } from "../embedded/images.ts";
import type { UrlResolver } from "../navigation/links.ts";
import type { FetchClient } from "../policy/fetch_client.ts";
import type { Renderer } from "../render/renderer.ts";
import type { Sheets } from "../style/sheets.ts";

export interface AmendedPage extends FetchClient, StyledTree {
  readonly layout: Layout;
  readonly receiver: Receiver;
  readonly renderer: Renderer;
  readonly sheets: Sheets;
  readonly images: Images;
  readonly links: UrlResolver;
  readonly firstScreen: { whole(): Promise<void> };
  readonly isParsed: boolean;
  readonly isRendered: boolean;
}
