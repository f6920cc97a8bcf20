// What SVG needs from the page that it is in.
import type { ComputedStyle, Steps, StyleEngine } from "../../css/mod.ts";
import type { ImageSource } from "../../dw/graphics/image_source.ts";
import type { Layout } from "../../dw/layout.ts";
import type { Size } from "../../lout/geometry.ts";
import type { MemoryAccount } from "../../lout/memory_budget.ts";
import type { Element } from "../dom/node.ts";
import type { Tree } from "../dom/tree.ts";
import type { Motion } from "../motion/motion.ts";
import type { UrlResolver } from "../navigation/links.ts";
import type { FetchClient } from "../policy/fetch_client.ts";

/** A file shown as a document of its own, which loads nothing. */
export interface SealedDocument {
  readonly layout: Layout;
  loaded(): Promise<void>;
  dispose(): void;
}

export interface SvgContext extends FetchClient {
  readonly tree: Tree;
  readonly engine: StyleEngine;
  readonly layout: Layout;
  readonly memory: MemoryAccount;
  readonly links: UrlResolver;
  readonly images: { forElement(href: string): ImageSource | null };
  readonly motion: Pick<Motion, "shapeStyle">;
  readonly isParsed: boolean;
  /** Gives the children of a `<foreignObject>` their boxes, in a layout of that size. */
  renderForeign(holder: Element, style: ComputedStyle, size: Size): Steps<Layout>;
  openSealed(markup: string, colorScheme: "light" | "dark"): SealedDocument | null;
}

/** The id that a URL's fragment names. */
export function idIn(url: string): string {
  const fragment = url.includes("#") ? url.slice(url.indexOf("#") + 1) : "";
  try {
    return decodeURIComponent(fragment);
  } catch {
    return fragment;
  }
}
