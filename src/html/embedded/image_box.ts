// The box of an <img>: the picture, or else its alternative text (HTML §15.4.2).
import { Textblock } from "../../dw/block/textblock.ts";
import { type Box, InlineBox } from "../../dw/tree/box.ts";
import { rgba } from "../../dw/graphics/color.ts";
import type { ImageSource } from "../../dw/graphics/image_source.ts";
import { createStyle, modifyStyle, type Style } from "../../dw/style/style.ts";
import { Image } from "../../dw/image/image.ts";
import { appendWidget, Element, NO_ATTRIBUTES, PSEUDO, Pseudos } from "../dom/node.ts";
import { AutoSizedImage } from "./auto_sized_image.ts";
import type { ImageBoxContext } from "./context.ts";
import { NO_ROOM, Placeholder } from "./placeholder.ts";
import { hasAutoSizes } from "../dom/srcset.ts";

const SIZED_BY_TEXT = {
  display: "inline-block",
  width: "auto",
  height: "auto",
  aspectRatio: null,
} as const;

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

function isSized({ width, height, aspectRatio }: Style): boolean {
  const given = Number(width !== "auto") + Number(height !== "auto");
  return given === 2 || (given === 1 && aspectRatio !== null);
}

/** In quirks mode, a missing image with only one size has it both ways. */
function squared(style: Style): Style {
  const { width, height } = style;
  if ((width === "auto") === (height === "auto")) return style;
  return modifyStyle(style, width === "auto" ? { width: height } : { height: width });
}

/** The icon and the text. As in Chromium, an inline `<img>` keeps them together in a block. */
function alternativeText(element: Element, style: Style, text: string, hasIcon: boolean): Box {
  const holder = new Element("alt", PSEUDO, NO_ATTRIBUTES);
  const float = style.direction === "rtl" ? "right" : "left";
  if (hasIcon) appendWidget(holder, new Image(createStyle({ display: "block", float }, style)));
  if (text !== "") holder.insertText(text);
  (element.pseudos = new Pseudos()).replacement = holder;
  if (style.display === "inline") {
    return element.tag === "input"
      ? new InlineBox(style)
      : new Textblock(modifyStyle(style, SIZED_BY_TEXT));
  }
  return new Textblock(
    style.display === "block" ? modifyStyle(style, { display: "flow-root" }) : style,
  );
}

const autoSizedImage = (page: ImageBoxContext, element: Element, style: Style): Image =>
  new AutoSizedImage(style, (width) => page.images.noteWidth(element, width));

export function createImageBox(page: ImageBoxContext, element: Element, style: Style): Box {
  element.pseudos = null;
  if (page.images.awaitsWidth(element)) return autoSizedImage(page, element, style);
  const { image, density } = page.images.choose(element);
  if (image) page.images.rebuildIfBroken(image, element);
  const alt = element.attribute("alt") ?? element.attribute("title") ??
    (element.tag === "input" ? element.attribute("value") ?? "Submit" : null);
  const state = image?.state ?? "broken";
  if (state === "deferred" && page.host.settings.markUnloadedImages) {
    const outlineColor = rgba(128, 128, 128);
    style = modifyStyle(style, { outlineWidth: 1, outlineStyle: "dashed", outlineColor });
  }
  if (!alt && !image && !element.has("src")) return new Placeholder(style, NO_ROOM);
  if (state === "broken") {
    const isQuirky = page.tree.quirksMode === "full";
    if (isQuirky) style = squared(style);
    if (!isSized(style) || (!isQuirky && element.attribute("alt"))) {
      return alternativeText(element, style, alt ?? "", alt === null ? !!image : alt !== "");
    }
  }
  const old = hasAutoSizes(element) ? autoSizedImage(page, element, style) : element.box;
  const widget = imageWidget(old, style, image, density);
  widget.altText = alt ?? "";
  return widget;
}
