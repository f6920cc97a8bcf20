// <video> and <audio> do not play: they show their poster, and link to their source.
import type { Canvas, Path } from "../../dw/graphics/canvas.ts";
import { rgba, WHITE } from "../../dw/graphics/color.ts";
import type { Fragment } from "../../dw/tree/fragment.ts";
import type { NaturalSize } from "../../dw/graphics/image_source.ts";
import type { Style } from "../../dw/style/style.ts";
import { contentBoxOf } from "../../dw/ui/layout_frame.ts";
import { Image } from "../../dw/image/image.ts";
import { type Rect, translate } from "../../lout/geometry.ts";
import type { Element } from "../dom/node.ts";
import { childElements } from "../dom/traversal.ts";
import type { ReplacedContext } from "./context.ts";
import { NO_SIZE } from "./placeholder.ts";

const BADGE_SIZE = 36;
const BACKDROP = rgba(128, 128, 128, 40);
const BADGE = rgba(0, 0, 0, 170);

function drawPlayBadge(canvas: Canvas, box: Rect): void {
  const size = Math.min(BADGE_SIZE, box.width, box.height);
  const x = box.x + (box.width - size) / 2;
  const y = box.y + (box.height - size) / 2;
  const triangle: Path = [
    ["move", x + size * 0.36, y + size * 0.25],
    ["line", x + size * 0.76, y + size * 0.5],
    ["line", x + size * 0.36, y + size * 0.75],
    ["close"],
  ];
  canvas.fillRect(x, y, size, size, BADGE);
  canvas.fillPath(triangle, WHITE);
}

class Poster extends Image {
  override get naturalSize(): NaturalSize {
    return this.imageSource?.size ? super.naturalSize : NO_SIZE;
  }

  override drawContent(canvas: Canvas, fragment: Fragment, x: number, y: number): void {
    const box = translate(contentBoxOf(fragment), x, y);
    if (this.imageSource?.size) super.drawContent(canvas, fragment, x, y);
    else if (this.link) canvas.fillRect(box.x, box.y, box.width, box.height, BACKDROP);
    if (this.link) drawPlayBadge(canvas, box);
  }
}

export function createMediaBox(page: ReplacedContext, element: Element, style: Style): Image {
  const poster = element.tag === "video" && page.images.forElement(element.attribute("poster"));
  const widget = new Poster(style, poster || null);
  const href = [element, ...childElements(element).filter(({ tag }) => tag === "source")]
    .map((source) => source.attribute("src")?.trim()).find(Boolean);
  const url = href && page.links.resolve(href);
  if (url) widget.link = { url: url.href };
  return widget;
}
