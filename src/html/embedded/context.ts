import type { StyleEngine } from "../../css/mod.ts";
import type { Style } from "../../dw/style/style.ts";
import type { Box } from "../../dw/tree/box.ts";
import type { Element } from "../dom/node.ts";
import type { Tree } from "../dom/tree.ts";
import type { DocumentSettings } from "../host.ts";
import type { UrlResolver } from "../navigation/links.ts";
import type { Images } from "./images.ts";
import type { Svgs } from "./svgs.ts";

/** What the box of an image is made from. */
export interface ImageBoxContext {
  readonly host: { readonly settings: DocumentSettings };
  readonly tree: Tree;
  readonly images: Images;
}

/** What the boxes of all replaced elements are made from. */
export interface ReplacedContext extends ImageBoxContext {
  readonly engine: StyleEngine;
  readonly links: UrlResolver;
  readonly svgs: Svgs;
  readonly frames: {
    frameOf(element: Element): { readonly hasFailed: boolean; createBox(style: Style): Box };
  };
  readonly forms: {
    controlOf(element: Element): { createBox(style: Style): Box | null } | undefined;
  };
}
