// The text of annotations follows the paragraph's own, so that the bases read as one text.
import type { Canvas } from "../../graphics/canvas.ts";
import type { Color } from "../../graphics/color.ts";
import type { Font } from "../../graphics/font.ts";
import type { Style } from "../../style/style.ts";
import type { Box } from "../../tree/box.ts";
import type { TextFragment } from "../../tree/fragment_items.ts";
import type { InlineContent } from "../content.ts";

/** Gives each annotation its `textOffset`. Answers the text of them all, which starts at `offset`. */
export function joinAnnotations({ ruby }: InlineContent, offset: number): string {
  let text = "";
  for (const { annotation } of ruby?.all ?? []) {
    annotation.textOffset = offset + text.length + 1;
    text += "\n" + annotation.text;
    text += joinAnnotations(annotation, offset + text.length);
  }
  return text;
}

/** Text of an annotation, with the offsets that it has in the paragraph. */
export class AnnotationText implements TextFragment {
  readonly kind = "text";
  readonly box: Box;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly baseline: number;
  readonly font: Font;
  readonly start: number;
  readonly end: number;
  readonly hangs: boolean;

  constructor(private readonly placed: TextFragment, private readonly shift: number) {
    this.box = placed.box;
    this.x = placed.x;
    this.y = placed.y;
    this.width = placed.width;
    this.height = placed.height;
    this.baseline = placed.baseline;
    this.font = placed.font;
    this.hangs = placed.hangs;
    this.start = placed.start + shift;
    this.end = placed.end + shift;
  }

  get style(): Style {
    return this.placed.style;
  }

  draw(canvas: Canvas, x: number, y: number, color: Color, strokeWidth?: number): void {
    this.placed.draw(canvas, x, y, color, strokeWidth);
  }

  xOf(offset: number): number {
    return this.placed.xOf(offset - this.shift);
  }

  offsetAt(x: number): number {
    return this.placed.offsetAt(x) + this.shift;
  }
}
