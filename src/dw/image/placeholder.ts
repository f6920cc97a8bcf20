// What shows in place of an image that is broken or not yet asked for.
import type { Rect } from "../../lout/geometry.ts";
import type { Canvas } from "../graphics/canvas.ts";
import type { Style } from "../style/style.ts";
import { TextLine } from "../inline/text_line.ts";
import { paintFrame } from "../paint/border.ts";
import { SIDES } from "../paint/border_ring.ts";
import { inflate, polygonPath, rounded, uniformEdges } from "../paint/rounded_rect.ts";

export const ICON_SIZE = 16;
const FRAME = { styles: SIDES.map(() => "solid" as const), colors: SIDES.map(() => 0xc0c0c0ff) };
/** The frame's width and the gap inside it. */
const FRAME_INSET = 2;
const MAX_ALT_LINES = 200;
const MAX_LINE_LENGTH = 1000;

/** A small landscape; a broken one lacks its lower corner. */
function paintIcon(canvas: Canvas, x: number, y: number, isWhole: boolean): void {
  canvas.save();
  canvas.transform([1, 0, 0, 1, canvas.snapX(x), canvas.snapY(y)]);
  if (!isWhole) canvas.clipPath(polygonPath([0, 0, 16, 0, 16, 7, 7, 16, 0, 16]));
  canvas.fillRect(1, 0, 14, 16, 0xa3a3a3ff);
  canvas.fillRect(2, 1, 12, 14, 0xc5d6f3ff);
  canvas.fillRect(4, 3, 4, 2, 0xffffffff);
  canvas.fillPath(polygonPath([2, 15, 2, 13, 7, 8, 14, 14, 14, 15]), 0x58ae39ff);
  canvas.restore();
}

/** The first line starts after `indent`. Lines break at spaces. */
function paintAltText(
  canvas: Canvas,
  area: Rect,
  whole: TextLine,
  indent: number,
  style: Style,
): void {
  const { font, text } = whole;
  const { ascent, descent, lineGap } = font.metrics;
  const lineHeight = Math.round(ascent + descent + lineGap);
  const count = Math.min(MAX_ALT_LINES, area.height / lineHeight);
  let rest = text;
  for (let index = 0; index < count && rest !== ""; index++) {
    const room = area.width - (index * lineHeight < ICON_SIZE ? indent : 0);
    const fitting = new TextLine(font, rest.slice(0, MAX_LINE_LENGTH), style).fittingLength(
      room + 0.5,
    );
    const space = fitting >= rest.length
      ? -1
      : Math.max(rest.lastIndexOf(" ", fitting), rest.indexOf(" "));
    const line = new TextLine(font, rest.slice(0, space < 0 ? MAX_LINE_LENGTH : space), style);
    const x = style.direction === "rtl" ? area.x + room - line.width : area.x + area.width - room;
    line.draw(canvas, x, area.y + index * lineHeight + ascent, style.color);
    rest = space < 0 ? "" : rest.slice(space + 1);
  }
}

export function paintOutline(canvas: Canvas, content: Rect): void {
  paintFrame(canvas, rounded(content, null), uniformEdges(1), FRAME);
}

export function paintPlaceholder(
  canvas: Canvas,
  content: Rect,
  altText: TextLine | null,
  style: Style,
  isFramed: boolean,
  isDeferred: boolean,
): void {
  const hasRoom = Math.min(content.width, content.height) >= ICON_SIZE + FRAME_INSET;
  if (isFramed && hasRoom) paintOutline(canvas, content);
  const area = isFramed && hasRoom ? inflate(content, -FRAME_INSET) : content;
  const indent = hasRoom || !isFramed ? ICON_SIZE : 0;
  canvas.save();
  canvas.clipRect(content.x, content.y, content.width, content.height);
  const iconX = style.direction === "rtl" ? area.x + area.width - ICON_SIZE : area.x;
  if (indent > 0) paintIcon(canvas, iconX, area.y, isDeferred);
  if (altText) paintAltText(canvas, area, altText, indent, style);
  canvas.restore();
}
