// The box of an <img>: the picture, or else its alternative text (HTML §15.4.2).
import { Textblock } from "../../dw/block/textblock.ts";
import { type Box, InlineBox } from "../../dw/core/box.ts";
import { rgba } from "../../dw/core/color.ts";
import type { ImageSource } from "../../dw/core/image_source.ts";
import { createStyle, modifyStyle, type Style } from "../../dw/core/style.ts";
import { Image } from "../../dw/image.ts";
import { Element, NO_ATTRIBUTES, PSEUDO, Pseudos } from "../dom/node.ts";
import type { Page } from "../page.ts";
import { appendWidget } from "../render/generated.ts";
import { NO_ROOM, Placeholder } from "./placeholder.ts";

const ICON_SIZE = 16;

/** Reuses `old` if it is an Image. */
export function imageWidget(
  old: Box | null,
  style: Style,
  source: ImageSource | null,
  density = 1,
): Image {
  const image = old?.constructor === Image ? old as Image : new Image(style);
  if (image.style !== style) image.setStyle(style);
  image.setSource(source, density);
  return image;
}

function isSized({ width, height, aspectRatio }: Style, isQuirky: boolean): boolean {
  const given = Number(width !== "auto") + Number(height !== "auto");
  return given === 2 || (given === 1 && (isQuirky || aspectRatio !== null));
}

function alternativeText(element: Element, style: Style, text: string): Box {
  const holder = new Element("alt", PSEUDO, NO_ATTRIBUTES);
  const iconStyle = createStyle(
    { width: ICON_SIZE, height: ICON_SIZE, verticalAlign: "text-bottom" },
    style,
  );
  appendWidget(holder, new Image(iconStyle));
  if (text !== "") holder.insertText(text);
  (element.pseudos = new Pseudos()).replacement = holder;
  return style.display === "inline" ? new InlineBox(style) : new Textblock(style);
}

export function createImageBox(page: Page, element: Element, style: Style): Box {
  const { image, density } = page.images.choose(element);
  if (image) page.images.rebuildIfBroken(image, element);
  element.pseudos = null;
  const alt = element.attribute("alt") ?? element.attribute("title") ??
    (element.tag === "input" ? element.attribute("value") ?? "Submit" : null);
  const state = image?.state ?? "broken";
  if (state === "deferred" && page.host.settings.markUnloadedImages) {
    const outlineColor = rgba(128, 128, 128);
    style = modifyStyle(style, { outlineWidth: 1, outlineStyle: "dashed", outlineColor });
  }
  const isQuirky = page.tree.quirksMode === "full";
  if (state === "broken" && !(isSized(style, isQuirky) && (isQuirky || !alt))) {
    if (alt || (alt === null && image)) return alternativeText(element, style, alt ?? "");
    const isInline = style.display === "inline";
    return new Placeholder(isInline ? modifyStyle(style, { width: 0, height: 0 }) : style, NO_ROOM);
  }
  if (!image && !alt) return new Placeholder(style, NO_ROOM);
  const widget = imageWidget(element.box, style, image, density);
  widget.altText = alt ?? "";
  return widget;
}
