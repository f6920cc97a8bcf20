// What stands for an image that cannot be had (HTML §15.4.2), in the sizes that Chromium gives it:
// an ordinary box around an icon and the alternative text.
import { Textblock } from "../../dw/block/textblock.ts";
import type { Canvas } from "../../dw/graphics/canvas.ts";
import { rgba } from "../../dw/graphics/color.ts";
import type { ImageSource } from "../../dw/graphics/image_source.ts";
import { Image } from "../../dw/image/image.ts";
import { ICON_SIZE, paintOutline } from "../../dw/image/placeholder.ts";
import { areaOf, shapeOf } from "../../dw/paint/box_shape.ts";
import { isInlineLevel } from "../../dw/style/queries.ts";
import { createStyle, modifyStyle, type Style, type StyleAttrs } from "../../dw/style/style.ts";
import { type Box, InlineBox } from "../../dw/tree/box.ts";
import type { Fragment } from "../../dw/tree/fragment.ts";
import { appendWidget, Element, NO_ATTRIBUTES, PSEUDO, Pseudos } from "../dom/node.ts";
import { NO_ROOM, Placeholder } from "./placeholder.ts";

const UNSIZED = { width: "auto", height: "auto", aspectRatio: null } as const;
/** The icon, with the frame and the gap on one side of it. */
const LEAST_FRAMED_SIZE = ICON_SIZE + 2;
const FRAME: Partial<StyleAttrs> = Object.fromEntries(
  ["Top", "Right", "Bottom", "Left"].flatMap((side) => [
    [`padding${side}`, 1],
    [`border${side}Width`, 1],
    [`border${side}Style`, "solid"],
    [`border${side}Color`, rgba(192, 192, 192)],
  ]),
);

/** It knows its picture, so that a menu can offer the address. */
export class BrokenImage extends Textblock {
  constructor(style: Style, readonly imageSource: ImageSource | null) {
    super(style);
  }
}

/** An `<img>` that names neither a picture nor a text. Given a size, it is outlined. */
export class EmptyImage extends Placeholder {
  constructor(style: Style) {
    super(style, NO_ROOM);
  }

  override drawContent(canvas: Canvas, fragment: Fragment, x: number, y: number): void {
    const content = areaOf(shapeOf(fragment, x, y), "content-box");
    if (Math.min(content.width, content.height) > 2) paintOutline(canvas, content);
  }
}

/** Null if the element has no attribute that gives one. */
export function alternativeText(element: Element): string | null {
  return element.attribute("alt") ?? element.attribute("title") ??
    (element.tag === "input" ? element.attribute("value") ?? "Submit" : null);
}

export function isSized({ width, height, aspectRatio }: Style): boolean {
  const given = Number(width !== "auto") + Number(height !== "auto");
  return given === 2 || (given === 1 && aspectRatio !== null);
}

/** In quirks mode, a missing image with only one size has it both ways. */
function squared(style: Style): Style {
  const { width, height } = style;
  if ((width === "auto") === (height === "auto")) return style;
  return modifyStyle(style, width === "auto" ? { width: height } : { height: width });
}

function createIcon(parent: Style): Image {
  const float = parent.direction === "rtl" ? "right" : "left";
  return new Image(createStyle({ display: "block", float, pointerEvents: "none" }, parent));
}

/** It repeats the image's sizes, but not its ratio, and cuts off what does not fit. */
function createFrame(outer: Style, text: string): Textblock {
  const { width, height, maxWidth, maxHeight } = outer;
  const hasRoom = [width, height].every((size) =>
    typeof size !== "number" || size >= LEAST_FRAMED_SIZE
  );
  const frame = new Textblock(createStyle({
    display: "flow-root",
    width,
    height,
    maxWidth,
    maxHeight,
    boxSizing: "border-box",
    overflowX: "hidden",
    overflowY: "hidden",
    pointerEvents: "none",
    ...hasRoom && FRAME,
  }, outer));
  if (hasRoom) frame.addWidget(createIcon(frame.style));
  if (text !== "") frame.addText(text);
  frame.flush();
  return frame;
}

export function createBrokenImage(
  element: Element,
  given: Style,
  source: ImageSource | null,
  isQuirky: boolean,
): Box {
  let style = isQuirky ? squared(given) : given;
  const text = alternativeText(element);
  const holder = new Element("alt", PSEUDO, NO_ATTRIBUTES);
  (element.pseudos = new Pseudos()).replacement = holder;
  if (isSized(style) && (isQuirky || !element.attribute("alt"))) {
    appendWidget(holder, createFrame(style, text ?? ""));
  } else {
    if (text ?? element.attribute("src")) appendWidget(holder, createIcon(style));
    if (text) holder.insertText(text);
    if (style.display === "inline") {
      if (element.tag === "input") return new InlineBox(style);
      style = modifyStyle(style, UNSIZED);
    }
  }
  const display = isInlineLevel(style) ? "inline-block" : "flow-root";
  return new BrokenImage(modifyStyle(style, { display }), source);
}
