// One fragment of text: highlights, shadows, decorations, glyphs and the caret.
import type { Canvas } from "../core/canvas.ts";
import type { Color } from "../core/color.ts";
import type { TextFragment } from "../core/fragment.ts";
import type { Layout } from "../core/layout.ts";
import type { Widget } from "../core/widget.ts";
import { shadowsToPaint } from "./box_shadow.ts";
import { inflate } from "./rounded_rect.ts";
import { paintDecorations } from "./text_decoration.ts";

/** `color` overrides those of the glyphs and their decorations. */
function paintMarks(
  canvas: Canvas,
  text: TextFragment,
  x: number,
  y: number,
  color: Color | null,
): void {
  const isDecorated = text.style.textDecorations.length > 0;
  if (isDecorated) paintDecorations(canvas, text, x, y, false, color);
  text.draw(canvas, x, y, color ?? text.style.color);
  if (isDecorated) paintDecorations(canvas, text, x, y, true, color);
}

function paintShadows(canvas: Canvas, text: TextFragment, x: number, y: number): void {
  const { width, height, style } = text;
  for (const shadow of shadowsToPaint(style.textShadow, false)) {
    const place = { x: x + shadow.x, y: y + shadow.y, width, height };
    const blur = { kind: "blur", amount: shadow.blur / 2 } as const;
    if (shadow.blur > 0) canvas.pushGroup(inflate(place, style.fontSize / 2), [blur]);
    paintMarks(canvas, text, place.x, place.y, shadow.color);
    if (shadow.blur > 0) canvas.popGroup(1);
  }
}

export function paintText(
  canvas: Canvas,
  _layout: Layout,
  _paragraph: Widget,
  text: TextFragment,
  x: number,
  y: number,
): void {
  if (text.style.textShadow.length > 0) paintShadows(canvas, text, x, y);
  paintMarks(canvas, text, x, y, null);
}
