import type { Canvas } from "../../dw/graphics/canvas.ts";
import type { Color } from "../../dw/graphics/color.ts";
import type { Imgbuf } from "../../dw/graphics/imgbuf.ts";
import type { Rect } from "../../lout/geometry.ts";
import { drawIcon, type IconName } from "../icons.ts";

/** A site's own picture, or one of the toolkit's. */
export type TabIcon = Imgbuf | IconName;

const TAB_ICON_SIZE = 16;

/** Draws it at the left of `row`, and returns what is left of the row for text. */
export function drawTabIcon(canvas: Canvas, icon: TabIcon, row: Rect, color: Color): Rect {
  const [width, height] = [TAB_ICON_SIZE, TAB_ICON_SIZE];
  const place = { x: row.x, y: row.y + Math.floor((row.height - height) / 2), width, height };
  if (typeof icon === "string") drawIcon(canvas, icon, place, width, color);
  else canvas.drawImage(icon, place);
  return { ...row, x: row.x + width + 6, width: row.width - width - 6 };
}
