// The box of an <img>: the picture, or else its alternative text (HTML §15.4.2).
import type { Box } from "../../dw/tree/box.ts";
import { rgba } from "../../dw/graphics/color.ts";
import type { ImageSource } from "../../dw/graphics/image_source.ts";
import { modifyStyle, type Style } from "../../dw/style/style.ts";
import { Image } from "../../dw/image/image.ts";
import type { Element } from "../dom/node.ts";
import { AutoSizedImage } from "./auto_sized_image.ts";
import { alternativeText, createBrokenImage, EmptyImage, isSized } from "./broken_image.ts";
import type { ImageBoxContext } from "./context.ts";
import { hasAutoSizes } from "../dom/srcset.ts";

/** Reuses `old` if it is an Image. */
export function imageWidget(
  old: Box | null,
  style: Style,
  source: ImageSource | null,
  density = 1,
): Image {
  const image = old?.constructor === Image || old instanceof AutoSizedImage
    ? old as Image
    : new Image(style);
  if (image.style !== style) image.setStyle(style);
  image.setSource(source, density);
  return image;
}

const autoSizedImage = (page: ImageBoxContext, element: Element, style: Style): Image =>
  new AutoSizedImage(style, (width) => page.images.noteWidth(element, width));

export function createImageBox(page: ImageBoxContext, element: Element, style: Style): Box {
  element.pseudos = null;
  if (page.images.awaitsWidth(element)) return autoSizedImage(page, element, style);
  const { image, density } = page.images.choose(element);
  if (image) page.images.rebuildIfBroken(image, element);
  const alt = alternativeText(element);
  const state = image?.state ?? "broken";
  if (state === "deferred" && page.host.settings.markUnloadedImages) {
    const outlineColor = rgba(128, 128, 128);
    style = modifyStyle(style, { outlineWidth: 1, outlineStyle: "dashed", outlineColor });
  }
  if (!alt && !image && !element.has("src")) return new EmptyImage(style);
  // The links of an image map lie in the picture's box, and still work without the picture.
  const isMap = (element.has("usemap") || element.has("ismap")) && isSized(style);
  if (state === "broken" && !isMap) {
    return createBrokenImage(element, style, image, page.tree.quirksMode === "full");
  }
  const old = hasAutoSizes(element) ? autoSizedImage(page, element, style) : element.box;
  const widget = imageWidget(old, style, image, density);
  widget.altText = alt ?? "";
  return widget;
}
